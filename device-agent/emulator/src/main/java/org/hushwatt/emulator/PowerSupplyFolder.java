package org.hushwatt.emulator;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;

/** Shows the World's battery as Linux shows a real one, for an agent's power_supply gauge. */
public final class PowerSupplyFolder implements DoubleConsumer {
  private static final double MICROWATT_HOURS_PER_JOULE = 1e6 / 3600;

  private final Path folder;
  private double shown = Double.NaN;

  /** A scenario without units is shown with a joule for each quantum. */
  public PowerSupplyFolder(Path folder, double capacity) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.cannot("create", folder, e);
    }
    write("energy_full", capacity);
    accept(capacity);
  }

  @Override
  public void accept(double joules) {
    if (joules != shown) {
      write("energy_now", joules);
      shown = joules;
    }
  }

  /** One short write of a fixed width, in place: a rename can wait many slots for the disk. */
  private void write(String name, double joules) {
    Path file = folder.resolve(name);
    try {
      String text = "%-31s\n".formatted(Decimal.format(joules * MICROWATT_HOURS_PER_JOULE, 15));
      Files.writeString(file, text, CREATE, WRITE);
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }
}
