package org.hushwatt.weather.sheet;

import static org.hushwatt.files.columns.ColumnNames.anyWord;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/**
 * A unit of sunlight or of harvested power.
 *
 * @param irradiance whether it is per square metre
 * @param energy whether it is of energy, which must be divided by a time
 * @param scale to W or J, per square metre if it is of irradiance
 */
public record HarvestUnit(String symbol, boolean irradiance, boolean energy, double scale) {
  static final HarvestUnit WATTS = new HarvestUnit("W", false, false, 1);
  static final HarvestUnit WATTS_PER_SQUARE_METRE = new HarvestUnit("W/m2", true, false, 1);

  /** After a slash the square may be missing, or garbled by a change of encoding. */
  private static final Pattern PER_AREA =
      Pattern.compile(
          "(?<!\\p{L})([kmuµμ]?)(wh|w|j)(?: ?(?:/|per) ?\\(?|[ ·.*]?(?=c?m\\W{0,3}[2²]))(c?)m(?![a-z])");

  private static final String TIME = "(day|d|hour|hr|h|min)(?![a-z])";
  private static final Pattern PLAIN =
      anyWord("([kmuµμ]?)(wh|w|j)(?! ?(?:/|per )(?! ?" + TIME + "))");

  /** A unit in brackets goes before any other in the heading. */
  private static final Pattern BRACKETED = Pattern.compile("(?<=[(\\[])" + PLAIN.pattern());

  /** As in "5kW inverter", which gives the size of the device. */
  private static final Pattern RATING =
      Pattern.compile("(?<![\\w.,])[1-9]\\d*([.,]\\d+)?k?wp?(?![\\w/])");

  /** Registers count in steps such as 0.01 kWh. */
  private static final Pattern FRACTION = Pattern.compile("(?<!\\d)(0[.,]0{0,3}1) ?$");

  private static final Pattern PER_TIME =
      Pattern.compile(
          "[^a-z/]{0,6}(?:/|per) ?" + TIME + "|[^a-z)\\]]{0,6}" + TIME + "(?=\\W{1,3}1|\\))");
  private static final Pattern CAPITAL_M = Pattern.compile("(?<![A-Za-z])M(Wh|J)(?![A-Za-z])");
  private static final Map<String, Double> PREFIXES =
      Map.of("", 1.0, "k", 1e3, "m", 1e-3, "M", 1e6, "u", 1e-6, "µ", 1e-6, "μ", 1e-6);

  /** A unit as the user gives it. */
  public static HarvestUnit named(String name) {
    HarvestUnit unit =
        name.strip().equals("MW") ? new HarvestUnit("MW", false, false, 1e6) : in(name);
    if (unit == null) {
      throw new InputException(
          "expected a unit such as \"W/m2\", \"kW/m2\", \"MJ/m2\", \"W\", \"mW\", \"Wh\" or \"kWh\", found "
              + InputException.quote(name));
    }
    return unit;
  }

  /** The unit in a heading; null if it has none of these. */
  static @Nullable HarvestUnit in(String heading) {
    String name = RATING.matcher(Headings.plain(heading)).replaceAll("");
    Matcher unit = PER_AREA.matcher(name);
    boolean perArea = unit.find();
    if (!perArea
        && !unit.usePattern(BRACKETED).reset().find()
        && !unit.usePattern(PLAIN).reset().find()) {
      return null;
    }
    Matcher fraction = FRACTION.matcher(name.substring(0, unit.start()));
    String factor = fraction.find() ? fraction.group(1).replace(',', '.') : "";
    String base = unit.group(2);
    boolean energy = !base.equals("w");
    // Sunlight is summed in MJ/m² and never in mJ/m².
    boolean mega =
        unit.group(1).equals("m")
            && ((perArea && base.equals("j")) || CAPITAL_M.matcher(heading).find());
    String prefix = mega ? "M" : unit.group(1);
    String area = perArea ? "/" + unit.group(3) + "m2" : "";
    String symbol =
        (factor.isEmpty() ? "" : factor + " ")
            + prefix
            + base.substring(0, 1).toUpperCase(Locale.ROOT)
            + base.substring(1)
            + area;
    double scale =
        (factor.isEmpty() ? 1 : Double.parseDouble(factor))
            * PREFIXES.getOrDefault(prefix, 1.0)
            * (base.equals("wh") ? 3600 : 1)
            * (area.equals("/cm2") ? 1e4 : 1);
    Matcher time = PER_TIME.matcher(name.substring(unit.end()));
    if (!energy || !time.lookingAt()) {
      return new HarvestUnit(symbol, perArea, energy, scale);
    }
    String per = Objects.requireNonNullElse(time.group(1), time.group(2));
    double seconds = per.startsWith("d") ? Year.DAY_SECONDS : per.startsWith("h") ? 3600 : 60;
    return new HarvestUnit(symbol + "/" + per, perArea, false, scale / seconds);
  }

  /** For a heading such as "GHI (W)", which people write for short. */
  HarvestUnit perSquareMetre() {
    return new HarvestUnit(symbol + " per m2", true, energy, scale);
  }
}
