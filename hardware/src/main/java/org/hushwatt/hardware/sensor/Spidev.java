package org.hushwatt.hardware.sensor;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.nio.file.Path;

/**
 * Linux's spidev, called directly on 32-bit machines. Pi4J 2.8 passes ioctl a 64-bit request, which
 * shifts the arguments there, so it cannot open the device.
 */
final class Spidev implements Mcp3008.Transfer, AutoCloseable {
  /** A C long has the machine's width, as NativeLong has. */
  interface CLibrary extends Library {
    int open(String path, int flags) throws LastErrorException;

    int ioctl(int descriptor, NativeLong request, Pointer argument) throws LastErrorException;

    int close(int descriptor);
  }

  private static final CLibrary C = Native.load("c", CLibrary.class);

  private static final int O_RDWR = 2;
  private static final int O_CLOEXEC = 0x80000;
  private static final NativeLong SPI_IOC_WR_MODE = new NativeLong(0x4001_6B01);
  private static final NativeLong SPI_IOC_MESSAGE_1 = new NativeLong(0x4020_6B00);

  // The layout of struct spi_ioc_transfer, which is the same on every machine.
  private static final int TX_BUF = 0;
  private static final int RX_BUF = 8;
  private static final int LEN = 16;
  private static final int SPEED_HZ = 20;
  private static final int BITS_PER_WORD = 26;
  private static final int TRANSFER_BYTES = 32;

  private static final int MAX_DATA_BYTES = 32;

  private final Memory transfer = new Memory(TRANSFER_BYTES);
  private final Memory data = new Memory(MAX_DATA_BYTES);
  private final int descriptor;

  /** Opens the device in mode 0. Throws {@link LastErrorException} with the system's words. */
  Spidev(Path device, int hertz) {
    descriptor = C.open(device.toString(), O_RDWR | O_CLOEXEC);
    try {
      data.clear();
      C.ioctl(descriptor, SPI_IOC_WR_MODE, data);
    } catch (LastErrorException e) {
      close();
      throw e;
    }
    // A 32-bit pointer fills the low half of its field. Every Pi is little-endian.
    transfer.clear();
    transfer.setPointer(TX_BUF, data);
    transfer.setPointer(RX_BUF, data);
    transfer.setInt(SPEED_HZ, hertz);
    transfer.setByte(BITS_PER_WORD, (byte) 8);
  }

  @Override
  public int exchange(byte[] request, byte[] reply) {
    data.write(0, request, 0, request.length);
    transfer.setInt(LEN, request.length);
    int count = C.ioctl(descriptor, SPI_IOC_MESSAGE_1, transfer);
    data.read(0, reply, 0, request.length);
    return count;
  }

  @Override
  public void close() {
    C.close(descriptor);
    transfer.close();
    data.close();
  }
}
