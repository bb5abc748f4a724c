package org.hushwatt.hardware.sensor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.hushwatt.files.Decimal;

/** A battery that a kernel driver measures: a folder such as /sys/class/power_supply/battery. */
final class PowerSupply implements Sensor {
  private static final int LONGEST_VALUE = 64;
  private static final double MICRO = 1e-6;

  private final Path folder;

  PowerSupply(Path folder) {
    this.folder = folder;
  }

  @Override
  public Measurement measure() throws SensorException {
    if (!Files.isDirectory(folder)) {
      throw new SensorException(
          "there is no folder "
              + folder
              + "; set gauge.path to the battery under /sys/class/power_supply");
    }
    if (number("present") == 0) {
      throw new SensorException(folder + " says that no battery is present");
    }
    String status = text("status").toLowerCase(Locale.ROOT);
    double amps = signed(number("current_now") * MICRO, status);
    return new Measurement(
        number("voltage_now") * MICRO, amps, share(), amps > 0 || status.equals("charging"));
  }

  /** Drivers disagree on the sign, so the status settles it where it can. */
  private static double signed(double amps, String status) {
    return switch (status) {
      case "charging" -> Math.abs(amps);
      case "discharging", "not charging", "full" -> -Math.abs(amps);
      default -> amps;
    };
  }

  /** The finest of the three ways in which drivers give the charge. */
  private double share() {
    double share = number("energy_now") / number("energy_full");
    if (!Double.isFinite(share)) {
      share = number("charge_now") / number("charge_full");
    }
    return Double.isFinite(share) ? share : number("capacity") / 100;
  }

  private double number(String name) {
    return Decimal.parse(text(name));
  }

  /** Drivers list files that they cannot fill, and fail the read; those count as absent. */
  private String text(String name) {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(LONGEST_VALUE), ISO_8859_1).strip();
    } catch (IOException noValue) {
      return "";
    }
  }
}
