package org.hushwatt.compiler;

import java.nio.file.Path;
import org.hushwatt.compiler.scenario.DataFiles;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.ScenarioReader;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Settings;
import org.hushwatt.files.TextFile;
import org.hushwatt.table.SignedTable;
import org.jspecify.annotations.Nullable;

/**
 * A battery, a harvest, a radio and a channel, by the keys of docs/scenario.md. Immutable. A fault
 * in it raises an {@link InputException} that names the key and what was expected.
 *
 * @apiNote Stable API.
 */
public final class Scenario {
  private static final String PAPER =
      """
      battery = { capacity = 30 }
      harvest = { model = "truncated-geometric", mean = 1.0, max = 6 }
      radio = { subcarriers = 1, csi = "full" }
      channel.levels = 15
      channel.receiver = { model = "nakagami", mean = 1.0, m = 1 }
      channel.eavesdropper = { model = "nakagami", mean = 1.0, m = 1 }
      """;

  private static final Path UNNAMED = Path.of("scenario");

  private final Settings settings;
  private final DataFiles files;
  private volatile @Nullable Problem problem;

  private Scenario(Settings settings, DataFiles files) {
    this.settings = settings;
    this.files = files;
  }

  /** Reads and checks a TOML file, and the files that it names. */
  public static Scenario load(Path file) {
    byte[] bytes = TextFile.bytes(file, Settings.MAX_BYTES);
    if (SignedTable.isAnyTable(bytes)) {
      throw InputException.in(
          file,
          "is a compiled table; expected a scenario, which is a TOML file (hushwatt inspect shows a table)");
    }
    String text = TextFile.decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw InputException.in(file, "is not text; expected a scenario, which is a TOML file");
    }
    return checked(Settings.parse(text, file));
  }

  /** Reads and checks TOML text, whose paths are relative to the working folder. */
  public static Scenario parse(String toml) {
    return checked(Settings.parse(toml, UNNAMED));
  }

  /** A scenario with no keys, to build up by {@link #with}. */
  public static Scenario empty() {
    return new Scenario(Settings.parse("", UNNAMED), new DataFiles());
  }

  /** The paper's defaults: 30 quanta, one Rayleigh sub-carrier, alike links and full knowledge. */
  public static Scenario paperDefaults() {
    return parse(PAPER);
  }

  /**
   * A copy with one key set. It is checked when it is used, so that several keys that belong
   * together can be changed one after another.
   *
   * @param key dotted, such as {@code battery.capacity}
   * @param value a number, string, boolean or path, a constant such as {@code Csi.PARTIAL}, or a
   *     list or array of those, which may be nested and is copied
   */
  public Scenario with(String key, Object value) {
    return new Scenario(settings.with(key, value), files);
  }

  /** A copy without a key, or without a whole table such as {@code channel.receiver}. */
  public Scenario without(String key) {
    return new Scenario(settings.without(key), files);
  }

  /**
   * The checked form, for hushwatt's own tools.
   *
   * @apiNote Internal.
   */
  public Problem problem() {
    Problem known = problem;
    if (known == null) {
      known = ScenarioReader.read(settings, files);
      problem = known;
    }
    return known;
  }

  private static Scenario checked(Settings settings) {
    Scenario scenario = new Scenario(settings, new DataFiles());
    scenario.problem();
    return scenario;
  }
}
