package org.hushwatt.hardware.emulated;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CBase;
import com.pi4j.io.i2c.I2CBus;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Pi4J's I2C device over an emulated chip. It counts bytes and fails as the Linux one does. */
final class EmulatedI2c extends I2CBase<I2CBus> {
  /** Registers with Pi4J in place of the Linux provider. */
  static final class Provider extends I2CProviderBase {
    private final EmulatedChip chip;

    Provider(EmulatedChip chip) {
      super("emulated-i2c", "Emulated I2C");
      this.chip = chip;
    }

    @Override
    public I2C create(I2CConfig config) {
      if (!(chip instanceof I2cChip onBus)) {
        throw new Pi4JException("the emulated chip is not on I2C");
      }
      return new EmulatedI2c(this, config, onBus);
    }
  }

  private static final class Bus implements I2CBus {
    @Override
    public <R> R execute(I2C device, Callable<R> action) {
      try {
        return action.call();
      } catch (Exception e) {
        throw new Pi4JException("Failed to execute action for device " + device.device(), e);
      }
    }
  }

  private final I2cChip chip;

  private EmulatedI2c(Provider provider, I2CConfig config, I2cChip chip) {
    super(provider, config, new Bus());
    this.chip = chip;
  }

  @Override
  public int write(byte value) {
    return write(new byte[] {value}, 0, 1);
  }

  @Override
  public int write(byte[] data, int offset, int length) {
    return execute(
        () -> {
          chip.receive(device(), data, offset, length);
          return length;
        });
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    read(one, 0, 1);
    return one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    return execute(
        () -> {
          chip.send(device(), buffer, offset, length);
          return length;
        });
  }

  @Override
  public int writeRegister(int register, byte value) {
    return writeRegister(register, new byte[] {value}, 0, 1);
  }

  @Override
  public int writeRegister(int register, byte[] data, int offset, int length) {
    return 1 + writeRegister(new byte[] {(byte) register}, data, offset, length);
  }

  @Override
  public int writeRegister(byte[] register, byte[] data, int offset, int length) {
    byte[] message = Arrays.copyOf(register, register.length + length);
    System.arraycopy(data, offset, message, register.length, length);
    return write(message, 0, message.length) - register.length;
  }

  @Override
  public int readRegister(int register) {
    write((byte) register);
    return read();
  }

  @Override
  public int readRegister(int register, byte[] buffer, int offset, int length) {
    return readRegister(new byte[] {(byte) register}, buffer, offset, length);
  }

  @Override
  public int readRegister(byte[] register, byte[] buffer, int offset, int length) {
    write(register, 0, register.length);
    return read(buffer, offset, length);
  }
}
