package org.hushwatt.hardware.sensor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.files.Section;

/** The sensors that {@code gauge.chip} can name, and how each is set up from its other keys. */
public enum Chip {
  ADS1115,
  ADS1015,
  MCP3008,
  INA219,
  INA226,
  MAX17048,
  POWER_SUPPLY;

  /** Makes a sensor on some buses. It touches no hardware until it first measures. */
  @FunctionalInterface
  public interface Wiring {
    Sensor connect(Buses buses, Pause pause);
  }

  public boolean measuresCurrent() {
    return this == INA219 || this == INA226 || this == POWER_SUPPLY;
  }

  /** Whether it works out the state of charge itself. */
  public boolean reportsCharge() {
    return this == MAX17048 || this == POWER_SUPPLY;
  }

  /**
   * Reads this chip's keys.
   *
   * @param fullVolts the battery's voltage when full, which sets a converter's range
   * @param otherKeys keys of the table that the caller reads
   */
  public Wiring read(Section gauge, double fullVolts, String... otherKeys) {
    gauge.allow(Stream.concat(Stream.of(otherKeys), keys().stream()).toArray(String[]::new));
    Reopening.Driver driver = driver(gauge, fullVolts);
    return (buses, pause) -> new Reopening(driver, buses, pause);
  }

  /**
   * Says so if the chip's input loads the divider enough to matter. Call it after {@link #read}.
   */
  public Optional<String> dividerWarning(Section gauge) {
    boolean loads = this == ADS1115 && !gauge.has("calibration");
    return loads ? Ads1x15.loadingWarning(AnalogInput.sourceOhms(gauge)) : Optional.empty();
  }

  private List<String> keys() {
    return switch (this) {
      case ADS1115, ADS1015 ->
          List.of("bus", "address", "channel", "divider", "calibration", "supply");
      case MCP3008 -> List.of("bus", "chip_select", "channel", "divider", "calibration", "supply");
      case INA219, INA226 -> List.of("bus", "address", "shunt", "battery_on");
      case MAX17048 -> List.of("bus", "address");
      case POWER_SUPPLY -> List.of("path");
    };
  }

  private Reopening.Driver driver(Section gauge, double fullVolts) {
    return switch (this) {
      case ADS1115, ADS1015 -> {
        AnalogInput input = AnalogInput.read(gauge, 4, fullVolts);
        Ads1x15.Model model = Ads1x15.Model.valueOf(name());
        yield onI2c(gauge, 0x48, 0x4B, registers -> new Ads1x15(registers, model, input));
      }
      case MCP3008 -> {
        AnalogInput input = AnalogInput.read(gauge, 8, fullVolts);
        int bus = gauge.integer("bus", 0, 6, 0);
        int chipSelect = gauge.integer("chip_select", 0, 2, 0);
        yield (buses, pause) -> new Mcp3008(buses.spi(bus, chipSelect), input);
      }
      case INA219 -> {
        Shunt shunt = Shunt.read(gauge);
        yield onI2c(gauge, 0x40, 0x4F, registers -> new Ina219(registers, shunt));
      }
      case INA226 -> {
        Shunt shunt = Shunt.read(gauge);
        yield onI2c(gauge, 0x40, 0x4F, registers -> new Ina226(registers, shunt));
      }
      case MAX17048 -> onI2c(gauge, 0x36, 0x36, Max17048::new);
      case POWER_SUPPLY -> {
        Path folder = gauge.path("path");
        yield (buses, pause) -> new PowerSupply(folder);
      }
    };
  }

  private interface I2cDriver {
    Sensor on(Registers registers) throws SensorException;
  }

  private Reopening.Driver onI2c(Section gauge, int first, int last, I2cDriver driver) {
    int bus = gauge.integer("bus", 0, 255, 1);
    int address = gauge.has("address") ? address(gauge, first, last) : first;
    return (buses, pause) -> driver.on(new Registers(buses.i2c(bus, address), name(), pause));
  }

  /** People copy "48" from i2cdetect, which prints hexadecimal without saying so. */
  private int address(Section gauge, int first, int last) {
    String written = gauge.value("address", "an address").toString().strip();
    for (int address = first; address <= last; address++) {
      if (written.equals(Integer.toString(address))
          || written.equalsIgnoreCase("0x" + Integer.toHexString(address))) {
        return address;
      }
    }
    String range =
        first == last ? "0x%02x".formatted(first) : "0x%02x to 0x%02x".formatted(first, last);
    throw gauge.wrong("address", range + " for the " + name() + " (write the 0x)");
  }
}
