package org.hushwatt.hardware.emulated;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProviderBase;
import java.util.Arrays;

/** Pi4J's SPI device over an emulated chip. Like the Linux one, it returns -1 for a failure. */
final class EmulatedSpi extends SpiBase {
  /** Registers with Pi4J in place of the Linux provider. */
  static final class Provider extends SpiProviderBase {
    private final EmulatedChip chip;

    Provider(EmulatedChip chip) {
      super("emulated-spi", "Emulated SPI");
      this.chip = chip;
    }

    @Override
    public Spi create(SpiConfig config) {
      if (!(chip instanceof Mcp3008Chip onBus)) {
        throw new Pi4JException("the emulated chip is not on SPI");
      }
      return new EmulatedSpi(this, config, onBus);
    }
  }

  private final Mcp3008Chip chip;

  private EmulatedSpi(Provider provider, SpiConfig config, Mcp3008Chip chip) {
    super(provider, config);
    this.chip = chip;
  }

  @Override
  public int transfer(byte[] write, int writeOffset, byte[] read, int readOffset, int length) {
    if (chip.suffers(Fault.TIME_OUT)) {
      return -1;
    }
    byte[] received = chip.exchange(Arrays.copyOfRange(write, writeOffset, writeOffset + length));
    System.arraycopy(received, 0, read, readOffset, length);
    return length;
  }

  @Override
  public int write(byte value) {
    return write(new byte[] {value}, 0, 1);
  }

  @Override
  public int write(byte[] data, int offset, int length) {
    return transfer(data, offset, new byte[length], 0, length);
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    return transfer(new byte[length], 0, buffer, offset, length);
  }
}
