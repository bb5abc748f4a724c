package org.hushwatt.files;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of quantity that users write with a unit. Each is read into its SI unit. */
public enum Quantity {
  /** In joules. A charge with a voltage, "2600 mAh at 3.7 V", is an energy too. */
  ENERGY(
      "an energy such as \"60 Wh\", \"5 J\" or \"2600 mAh at 3.7 V\"",
      Map.of("J", 1.0, "Ws", 1.0, "Wh", 3600.0)),
  /** In watts. A current with a voltage, "45 mA at 3.3 V", is a power too. */
  POWER("a power such as \"0.5 W\", \"100 mW\" or \"14 dBm\"", Map.of("W", 1.0, "Wp", 1.0)),
  /** In seconds. */
  TIME(
      "a time such as \"100 ms\", \"2 s\" or \"20 min\"",
      Map.of("s", 1.0, "sec", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0)),
  /** In hertz. */
  FREQUENCY("a frequency such as \"125 kHz\" or \"20 MHz\"", Map.of("Hz", 1.0)),
  /** In volts. */
  VOLTAGE("a voltage such as \"3.7 V\"", Map.of("V", 1.0)),
  /** In amperes. */
  CURRENT("a current such as \"500 mA\"", Map.of("A", 1.0)),
  /** In coulombs. */
  CHARGE("a charge such as \"2600 mAh\"", Map.of("Ah", 3600.0, "C", 1.0)),
  /** In farads. */
  CAPACITANCE("a capacitance such as \"10 F\"", Map.of("F", 1.0)),
  /** In ohms. */
  RESISTANCE(
      "a resistance such as \"0.1 ohm\" or \"100 kohm\"",
      Map.of("ohm", 1.0, "ohms", 1.0, "Ω", 1.0, "\u2126", 1.0)),
  /** In bits a second. */
  BIT_RATE("a bit rate such as \"5470 bit/s\"", Map.of("bit/s", 1.0, "bits/s", 1.0, "bps", 1.0)),
  /** In bits. */
  SIZE(
      "a size such as \"200 B\"",
      Map.of("B", 8.0, "byte", 8.0, "bytes", 8.0, "KiB", 8192.0, "bit", 1.0, "bits", 1.0)),
  /** As a linear ratio of powers. */
  GAIN("a level such as \"15 dB\"", Map.of()),
  /** As a fraction of 1. */
  SHARE("a share such as \"10%\"", Map.of("%", 0.01));

  private static final Pattern WRITTEN =
      Pattern.compile("([-+−]?[\\d.,]+(?:[eE][-+]?\\d+)?) ?(\\D*)");
  private static final Pattern CHARGE_AT_VOLTAGE =
      Pattern.compile("(?i)(.*ah?) ?(?:at|@|x|×|\\*|,)? ?([\\d.,]+ ?m?v)");
  private static final Pattern VOLTAGE_THEN_CHARGE =
      Pattern.compile("(?i)([\\d.,]+ ?m?v) ?(?:x|×|\\*|,)? ?([\\d.,]+ ?[mµμu]?ah?)");
  private static final int MAX_LENGTH = 100;
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Map<Character, Double> PREFIXES =
      Map.of(
          'n', 1e-9, 'u', 1e-6, 'µ', 1e-6, 'μ', 1e-6, 'm', 1e-3, 'k', 1e3, 'K', 1e3, 'M', 1e6, 'G',
          1e9);

  private final String expected;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, Double> units;

  Quantity(String expected, Map<String, Double> units) {
    this.expected = expected;
    this.units = units;
  }

  /** What to write, as the end of a sentence that starts with "expected". */
  String expected() {
    return expected;
  }

  /** The SI unit, with a space before it; nothing for a ratio. */
  String symbol() {
    return switch (this) {
      case ENERGY -> " J";
      case POWER -> " W";
      case TIME -> " s";
      case FREQUENCY -> " Hz";
      case VOLTAGE -> " V";
      case CURRENT -> " A";
      case CHARGE -> " C";
      case CAPACITANCE -> " F";
      case RESISTANCE -> " ohm";
      case BIT_RATE -> " bit/s";
      case SIZE -> " bit";
      case GAIN, SHARE -> "";
    };
  }

  /**
   * The value in SI units.
   *
   * @throws InputException with the cause alone; the caller adds the place
   */
  public double parse(String written) {
    String text = written.replaceAll("[\\s\\p{Zs}]+", " ").strip();
    if (text.length() > MAX_LENGTH) {
      throw wrong(written, "");
    }
    Matcher cell =
        CHARGE_AT_VOLTAGE.matcher(VOLTAGE_THEN_CHARGE.matcher(text).replaceFirst("$2 at $1"));
    if ((this == ENERGY || this == POWER) && cell.matches()) {
      return (this == ENERGY ? CHARGE : CURRENT).parse(cell.group(1))
          * VOLTAGE.parse(cell.group(2));
    }
    Matcher parts = WRITTEN.matcher(text);
    if (!parts.matches()) {
      throw wrong(written, "");
    }
    if (THOUSANDS.matcher(parts.group(1)).matches()) {
      throw wrong(written, ", whose comma could be decimal or for thousands");
    }
    String unit = parts.group(2);
    if (unit.isEmpty()) {
      throw wrong(written, ", which has no unit");
    }
    if (this == ENERGY && unit.toLowerCase(Locale.ROOT).endsWith("ah")) {
      throw wrong(written, ", a charge with no voltage");
    }
    if (this == POWER && !Double.isNaN(CURRENT.convert(1, unit, written))) {
      throw wrong(written, ", a current with no voltage (write \"45 mA at 3.3 V\")");
    }
    if (this == BIT_RATE ? unit.endsWith("Bps") : this == SIZE && unit.endsWith("b")) {
      throw wrong(written, ", which could be bits or bytes");
    }
    double value = convert(Decimal.parse(parts.group(1).replace(',', '.')), unit, written);
    if (!Double.isFinite(value)) {
      throw wrong(written, "");
    }
    return value;
  }

  private double convert(double number, String unit, String written) {
    if ((this == GAIN && unit.equalsIgnoreCase("dB"))
        || (this == POWER && unit.equalsIgnoreCase("dBW"))) {
      return Math.pow(10, number / 10);
    }
    if (this == POWER && unit.equalsIgnoreCase("dBm")) {
      return Math.pow(10, number / 10 - 3);
    }
    double whole = factor(unit);
    if (!Double.isNaN(whole)) {
      return number * whole;
    }
    char prefix = unit.charAt(0);
    double base = factor(unit.substring(1));
    boolean large = this == FREQUENCY || this == BIT_RATE || this == SIZE;
    if (prefix == 'M' && !large && this != RESISTANCE && !Double.isNaN(base)) {
      // No node uses megawatts: this is a capital typed for milli, or a real mistake.
      throw wrong(written, ", where M would mean mega (milli is a small m)");
    }
    if (prefix == 'm' && large) {
      throw wrong(written, ", where m would mean milli (mega is a capital M)");
    }
    return number * PREFIXES.getOrDefault(prefix, Double.NaN) * base;
  }

  private double factor(String unit) {
    for (Map.Entry<String, Double> known : units.entrySet()) {
      if (known.getKey().equalsIgnoreCase(unit)) {
        return known.getValue();
      }
    }
    return Double.NaN;
  }

  private InputException wrong(String written, String why) {
    return new InputException(
        "expected " + expected + ", found " + InputException.quote(written) + why);
  }
}
