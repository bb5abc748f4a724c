package org.hushwatt.bridge.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;

/** Opens one serial device, and lets its link send a last frame when the JVM is told to stop. */
final class SerialDialer implements BlockingStream.Dialer {
  private static final long SHUTDOWN_MILLIS = 3000;

  private final String device;
  private final int baud;
  private boolean hooked;

  SerialDialer(String device, int baud) {
    this.device = device;
    this.baud = baud;
  }

  @Override
  public BlockingStream open() throws IOException {
    BlockingStream connection = SerialConnection.open(device, baud);
    if (!hooked) {
      // jSerialComm closes every port as the JVM ends, but runs these hooks first. The thread that
      // dials ends when its link is closed.
      Thread dialing = Thread.currentThread();
      SerialPort.addShutdownHook(new Thread(() -> ReopeningLink.join(dialing, SHUTDOWN_MILLIS)));
      hooked = true;
    }
    return connection;
  }
}
