package org.hushwatt.weather.sheet;

import static org.hushwatt.weather.sheet.Headings.plain;
import static org.hushwatt.weather.sheet.Headings.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet.Row;
import org.jspecify.annotations.Nullable;

/**
 * The column that holds the sunlight or the power, and its unit.
 *
 * @param columns those to add up; PVGIS may give beam, diffuse and reflected light apart
 * @param scale to W/m² or W; or, if {@code perStep}, to the joules that came in one row's interval
 */
public record ValueColumn(
    List<Integer> columns, String heading, boolean irradiance, double scale, boolean perStep) {

  /** After a slash the square may be missing, or garbled by a change of encoding. */
  private static final Pattern PER_AREA =
      Pattern.compile(
          "(?<!\\p{L})([kmuµμ]?)(wh|w|j)(?: ?(?:/|per) ?|[ ·.*]?(?=c?m\\W{0,3}[2²]))(c?)m(?![a-z])");

  private static final Pattern OTHER_LIGHT =
      words(
          "clear ?sky|clrsky|dni|dhi|dif|diffuse|direct|beam|g[bdr]\\(.*|ir|etrn?|extraterrestrial|toa"
              + "|source|uncert\\w*|flags?|qc|units?|illum\\w*|uv\\w*|par|accumulated|net|std\\w*"
              + "|upwelling|reflected|zenith|azimuth|angle|temp\\w*|load|consum\\w*|factor"
              + "|photometric|quantum|rg ?\\d+");

  /** Read only if no column is left without such a word. */
  private static final Pattern SECOND_CHOICE =
      words("min(imum)?|max(imum)?|peak|sd|clear|cs|extra");

  /** The likeliest first. */
  private static final List<Pattern> WANTED =
      List.of(
          words("ghi|g\\(h\\)|global horiz\\w*|allsky sfc sw dwn"),
          words("global(?!.*(tilt|normal|\\d+.(south|degree)|90))"),
          words(
              "g\\(i\\)|poa|gti|global\\w*|irradian\\w*|irr|insolation|radiation|"
                  + PER_AREA.pattern()),
          words("(pv|panel|solar|harvest\\w*) (power|[kmuµμ]?w)"),
          words("power|[kmuµμ]?w"));

  /** Where the headings of power begin in that list. */
  private static final int FIRST_OF_POWER = 3;

  private static final Pattern PLAIN = words("([kmuµμ]?)(wh|w|j)(?! ?(?:/|per ))");
  private static final Pattern NOT_LIGHT =
      words(
          "k?lux|k?lx|m?v|m?a|volts?|voltage|current|dbm|%|btu|k?cal|langleys?|[uµμ]?mol|[kmuµμ]?(wh|w|j) ?(/|per) ?\\w+");
  private static final Pattern NO_READING =
      Pattern.compile("(?i)|-+|\\?|m|na|nan|n/a|#[a-z/0]+[!?]?|null|none|missing|-?inf");
  private static final Map<String, Double> PREFIXES =
      Map.of("", 1.0, "k", 1e3, "m", 1e-3, "u", 1e-6, "µ", 1e-6, "μ", 1e-6);

  static ValueColumn epw() {
    return new ValueColumn(List.of(13), "global horizontal radiation", true, 1, false);
  }

  static boolean isWanted(String heading) {
    return rank(heading) < WANTED.size();
  }

  /** Picks among the columns that are not the time's; {@code first} is the first row of data. */
  static ValueColumn choose(
      List<String> headings,
      Row first,
      List<Integer> time,
      WeatherOptions options,
      List<String> warnings) {
    List<Integer> free =
        IntStream.range(0, headings.isEmpty() ? first.size() : headings.size())
            .filter(column -> !time.contains(column))
            .boxed()
            .toList();
    if (options.column != null) {
      int named = indexOf(headings, options.column);
      if (named < 0) {
        throw first.error(
            "no column is headed " + InputException.quote(options.column) + listed(headings));
      }
      return withUnit(named, headings.get(named), first, warnings);
    }
    List<Integer> parts =
        List.of(indexOf(headings, "Gb(i)"), indexOf(headings, "Gd(i)"), indexOf(headings, "Gr(i)"));
    if (!parts.contains(-1)) {
      return new ValueColumn(parts, "Gb(i) + Gd(i) + Gr(i)", true, 1, false);
    }
    int best = headings.stream().mapToInt(ValueColumn::rank).min().orElse(WANTED.size());
    List<Integer> likeliest =
        best == WANTED.size()
            ? free
            : free.stream().filter(i -> rank(headings.get(i)) == best).toList();
    if (likeliest.isEmpty() || (best == WANTED.size() && free.size() > 1)) {
      throw noColumn(headings, first);
    }
    if (likeliest.size() > 1) {
      List<Integer> means =
          likeliest.stream()
              .filter(i -> !SECOND_CHOICE.matcher(plain(headings.get(i))).find())
              .toList();
      likeliest = means.isEmpty() ? likeliest : means;
    }
    int column = likeliest.get(0);
    String heading = headings.isEmpty() ? "column " + (column + 1) : headings.get(column);
    if (OTHER_LIGHT.matcher(plain(heading)).find()) {
      throw noColumn(headings, first);
    }
    if (likeliest.size() > 1) {
      warnings.add(
          likeliest.size()
              + " columns could be the harvest; read "
              + InputException.quote(heading)
              + " (set column to choose another)");
    }
    return withUnit(column, heading, first, warnings);
  }

  /** The row's reading in the file's unit, with negative night readings as 0; NaN if missing. */
  double read(Row row) {
    double sum = 0;
    for (int column : columns) {
      if (NO_READING.matcher(row.text(column)).matches()) {
        return Double.NaN;
      }
      double value = row.number(column);
      // Codes for a missing value: -99, -999, -7999, -9900, 9999 and the like.
      if (value <= -99 || (value >= 9999 && Long.toString((long) value).matches("9+"))) {
        return Double.NaN;
      }
      sum += value;
    }
    return Math.max(0, sum);
  }

  private static ValueColumn withUnit(
      int column, String heading, Row first, List<String> warnings) {
    String name = plain(heading);
    Matcher unit = PER_AREA.matcher(name);
    boolean perArea = unit.find();
    int rank = rank(heading);
    if (perArea || unit.usePattern(PLAIN).reset().find()) {
      // People write "GHI (W)" for short.
      boolean irradiance = perArea || rank < FIRST_OF_POWER;
      if (irradiance && !perArea) {
        warnings.add(
            InputException.quote(heading)
                + " was read as irradiance, per square metre; if it is a panel's output, head it \"power (W)\"");
      }
      boolean energy = unit.group(2).equals("wh") || unit.group(2).equals("j");
      // Sunlight is summed in MJ/m² and never in mJ/m².
      boolean mega = perArea && unit.group(1).equals("m") && unit.group(2).equals("j");
      double scale = mega ? 1e6 : PREFIXES.getOrDefault(unit.group(1), 1.0);
      scale *= unit.group(2).equals("wh") ? 3600 : 1;
      scale *= perArea && !unit.group(3).isEmpty() ? 1e4 : 1;
      return new ValueColumn(List.of(column), heading, irradiance, scale, energy);
    }
    if (NOT_LIGHT.matcher(name).find()) {
      throw first.error(
          "the column "
              + InputException.quote(heading)
              + " is neither irradiance (W/m2) nor power (W, mW)");
    }
    boolean power = name.equals("p") || (rank >= FIRST_OF_POWER && rank < WANTED.size());
    if (rank >= FIRST_OF_POWER) {
      warnings.add(
          InputException.quote(heading)
              + " has no unit and was read as "
              + (power ? "power in W" : "irradiance in W/m2")
              + "; a heading such as \"ghi (W/m2)\" or \"power (mW)\" settles it");
    }
    return new ValueColumn(List.of(column), heading, !power, 1, false);
  }

  private static InputException noColumn(List<String> headings, Row first) {
    return first.error(
        "found no column of global irradiance or of power; head one \"ghi (W/m2)\" or \"power (W)\", or set column"
            + listed(headings));
  }

  private static int rank(String heading) {
    String name = plain(heading);
    int rank = OTHER_LIGHT.matcher(name).find() ? WANTED.size() : 0;
    while (rank < WANTED.size() && !WANTED.get(rank).matcher(name).find()) {
      rank++;
    }
    return rank;
  }

  private static int indexOf(List<String> headings, @Nullable String wanted) {
    List<String> names = new ArrayList<>(headings);
    names.replaceAll(Headings::plain);
    return wanted == null ? -1 : names.indexOf(plain(wanted));
  }

  private static String listed(List<String> headings) {
    return headings.isEmpty()
        ? ""
        : headings.stream()
            .limit(12)
            .map(InputException::quote)
            .collect(
                Collectors.joining(
                    ", ", " (the headings are ", headings.size() > 12 ? ", ...)" : ")"));
  }
}
