package org.hushwatt.bridge.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A serial port: 8 data bits, no parity, 1 stop bit, no flow control. */
final class SerialConnection implements BlockingStream {
  // Closing discards what the other end of a pseudo-terminal or a USB adapter has yet to take.
  private static final long LINGER_NANOS = 50_000_000;

  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final int EISDIR = 21;
  private static final int ENOTTY = 25;

  private final SerialPort port;

  private SerialConnection(SerialPort port) {
    this.port = port;
  }

  /** Looks the name up afresh, since a radio that is plugged in again may be another device. */
  static SerialConnection open(String device, int baud) throws IOException {
    // For a path that is absent, jSerialComm would open whatever in /dev has the same last name.
    if (device.contains("/") && !new File(device).exists()) {
      throw absent(null);
    }
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device);
    } catch (SerialPortInvalidPortException e) {
      throw absent(e);
    } catch (LinkageError e) {
      throw new IOException(
          "cannot load the serial library; if the temporary folder is mounted noexec, set"
              + " -DjSerialComm.library.path to the folder that holds its native code",
          e);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        READ_TIMEOUT_MILLIS,
        READ_TIMEOUT_MILLIS);
    if (!port.openPort(0)) {
      throw new IOException(explain(port.getLastErrorCode(), baud));
    }
    return new SerialConnection(port);
  }

  static String explain(int errno, int baud) {
    return switch (errno) {
      case EACCES -> "permission denied; add the user to the group dialout";
      case EAGAIN, EBUSY -> "in use by another program, such as a serial monitor or ModemManager";
      case ENOTTY, EISDIR -> "not a serial port; look in /dev/serial/by-id";
      default -> "cannot be opened at " + baud + " baud (system error " + errno + ")";
    };
  }

  private static IOException absent(@Nullable Exception cause) {
    return new IOException(
        "no such device; plug the radio in, and look for its name in /dev/serial/by-id", cause);
  }

  @Override
  public int read(byte[] into) throws IOException {
    // A port that was unplugged still claims to be open; only a failed read shows it.
    int count = port.readBytes(into, into.length);
    if (count < 0) {
      throw new IOException("the device was unplugged");
    }
    return count;
  }

  @Override
  public int available() {
    return port.bytesAvailable();
  }

  /** Half of the buffer of a Linux terminal. */
  @Override
  public int safeBacklog() {
    return 2048;
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    if (port.writeBytes(bytes, length) < length) {
      throw new IOException("the device takes no more bytes");
    }
  }

  @Override
  public void close() {
    LockSupport.parkNanos(LINGER_NANOS);
    port.closePort();
  }
}
