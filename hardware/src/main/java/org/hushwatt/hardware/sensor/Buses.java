package org.hushwatt.hardware.sensor;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.sun.jna.Native;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens one device through Pi4J, on this machine's buses or on emulated ones. */
public final class Buses {
  private static final int SPI_HERTZ = 500_000;

  private final Supplier<I2CProvider> i2cProvider;
  private final Supplier<SpiProvider> spiProvider;
  private final @Nullable Path devices;
  private @Nullable Context context;
  private @Nullable Spi spi;
  private @Nullable Spidev spidev;

  Buses(Supplier<I2CProvider> i2c, Supplier<SpiProvider> spi, @Nullable Path devices) {
    this.i2cProvider = i2c;
    this.spiProvider = spi;
    this.devices = devices;
  }

  /** The buses under {@code /dev}. Pi4J is not loaded until a device is opened. */
  public static Buses linux() {
    return linux(Path.of("/dev"));
  }

  static Buses linux(Path devices) {
    return new Buses(
        () -> LinuxFsI2CProvider.newInstance(), () -> LinuxFsSpiProvider.newInstance(), devices);
  }

  /** The buses of other Pi4J providers. */
  public static Buses of(Supplier<I2CProvider> i2c, Supplier<SpiProvider> spi) {
    return new Buses(i2c, spi, null);
  }

  I2C i2c(int bus, int address) throws SensorException {
    requireDevice("I2C", "i2c", "i2c-" + bus);
    try {
      I2CProvider provider = i2cProvider.get();
      context = Pi4J.newContextBuilder().noAutoDetect().add(provider).build();
      return provider.create(
          I2C.newConfigBuilder(context).id("gauge").bus(bus).device(address).build());
    } catch (RuntimeException | LinkageError e) {
      throw new SensorException("cannot open I2C bus " + bus + ": " + SensorException.rootCause(e));
    }
  }

  Mcp3008.Transfer spi(int bus, int chipSelect) throws SensorException {
    String name = "spidev" + bus + "." + chipSelect;
    requireDevice("SPI", "spi", name);
    try {
      if (devices != null && Native.LONG_SIZE == Integer.BYTES) {
        spidev = new Spidev(devices.resolve(name), SPI_HERTZ);
        return spidev;
      }
      SpiProvider provider = spiProvider.get();
      context = Pi4J.newContextBuilder().noAutoDetect().add(provider).build();
      spi =
          provider.create(
              Spi.newConfigBuilder(context)
                  .id("gauge")
                  .bus(bus)
                  .chipSelect(SpiChipSelect.getByNumber(chipSelect))
                  .mode(SpiMode.MODE_0)
                  .baud(SPI_HERTZ)
                  .build());
      return Mcp3008.Transfer.of(spi);
    } catch (RuntimeException | LinkageError e) {
      throw new SensorException("cannot open SPI bus " + bus + ": " + SensorException.rootCause(e));
    }
  }

  /**
   * Closes the device. Pi4J frees an I2C bus's file only with the whole context, and an SPI
   * device's only when asked.
   */
  void release() {
    if (spidev != null) {
      spidev.close();
      spidev = null;
    }
    Spi device = spi;
    Context open = context;
    spi = null;
    context = null;
    if (device != null) {
      device.close();
    }
    if (open != null) {
      open.shutdown();
    }
  }

  /** Pi4J's own messages name neither the usual causes nor their cures. */
  private void requireDevice(String kind, String group, String name) throws SensorException {
    if (devices == null) {
      return;
    }
    Path device = devices.resolve(name);
    if (!Files.exists(device)) {
      throw new SensorException(
          "there is no %s bus %s; enable %s with `sudo raspi-config nonint do_%s 0` and reboot, or correct gauge.bus"
              .formatted(kind, device, kind, group));
    }
    if (!Files.isReadable(device) || !Files.isWritable(device)) {
      throw new SensorException(
          "no permission to use %s; join its group with `sudo adduser %s %s` and log in again"
              .formatted(device, System.getProperty("user.name"), group));
    }
  }
}
