package org.hushwatt.weather.sheet;

import static org.hushwatt.files.columns.ColumnNames.anyWord;
import static org.hushwatt.weather.sheet.Headings.plain;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.columns.ColumnNames;
import org.hushwatt.weather.sheet.ValueColumn.Basis;

/** Settles which columns hold the harvest, and in which unit, or refuses the file. */
final class ColumnChoice {
  /** Read only if no column is left without such a word. */
  private static final Pattern NOT_A_MEAN = anyWord("min(imum)?|max(imum)?|peak|sd|clear|cs|extra");

  private static final Pattern SECOND_CHOICE =
      anyWord("instant|no corr|accumulated|yesterday|forecast\\w*|expected");
  private static final Pattern OTHER_UNIT =
      anyWord(
          "k?lux|k?lx|m?v|m?ah?|volts?|voltage|current(?! (\\w+ )?(power|production))|dbm|%|btu|k?cal|langleys?|[uµμ]?mol|[kmuµμ]?(wh|w|j) ?(/|per) ?\\w+");

  private final FileHead head;
  private final WeatherOptions options;
  private final Path file;
  private final List<String> headings;
  private final List<String> meanings;

  private ColumnChoice(FileHead head, WeatherFormat format) {
    this.head = head;
    options = head.options();
    file = head.sheet().file();
    headings =
        head.headings().isEmpty() ? Collections.nCopies(head.first().size(), "") : head.headings();
    meanings =
        headings.stream()
            .map(heading -> heading.isEmpty() ? "" : format.describe(heading, head))
            .toList();
  }

  /** {@code taken} are the columns of the time and of the device's name. */
  static ValueColumn choose(FileHead head, WeatherFormat format, List<Integer> taken) {
    ColumnChoice choice = new ColumnChoice(head, format);
    List<String> names =
        head.options().columns().isEmpty() ? format.columns(head) : head.options().columns();
    List<Integer> columns =
        names.isEmpty()
            ? List.of(choice.likeliest(taken))
            : ColumnNames.find(choice.file, choice.headings, names, Headings::plain);
    List<ValueColumn> parts = columns.stream().map(choice::withUnit).toList();
    ValueColumn first = parts.get(0);
    String heading = parts.stream().map(ValueColumn::heading).collect(Collectors.joining(" + "));
    if (parts.stream().anyMatch(part -> !part.unit().equals(first.unit()))) {
      throw InputException.in(
          choice.file, "cannot add " + InputException.quote(heading) + ": their units differ");
    }
    return new ValueColumn(columns, heading, first.meaning(), first.unit(), first.basis());
  }

  private int likeliest(List<Integer> taken) {
    List<Integer> free =
        IntStream.range(0, headings.size()).filter(i -> !taken.contains(i)).boxed().toList();
    int[] ranks = IntStream.range(0, headings.size()).map(this::rank).toArray();
    List<Integer> wanted =
        free.stream()
            .filter(i -> kind(i).isWanted())
            .sorted(Comparator.comparingInt(i -> ranks[i]))
            .toList();
    if (wanted.isEmpty()) {
      if (free.size() != 1 || kind(free.get(0)) == HarvestHeading.UNWANTED) {
        throw InputException.in(
            file,
            "found no column of global irradiance or of power; set column (--column) to the one to read, and unit (--unit) if its heading has none"
                + ColumnNames.listed(headings));
      }
      return free.get(0);
    }
    int column = wanted.get(0);
    List<Integer> equals = wanted.stream().filter(i -> ranks[i] == ranks[column]).toList();
    boolean doubtful =
        kind(column) == HarvestHeading.OTHER_POWER
            || (kind(column) == HarvestHeading.PER_AREA && wanted.size() > 1)
            || NOT_A_MEAN.matcher(plain(meanings.get(column))).find();
    if (equals.size() > 1) {
      head.warnings()
          .add(
              "%d columns could be the harvest; read %s (set column to choose another, or several to add)"
                  .formatted(equals.size(), quoted(column)));
    } else if (doubtful) {
      head.warnings()
          .add(
              quoted(column)
                  + " was taken for the mean harvest (set column to confirm it, or to choose another)");
    }
    return column;
  }

  /** The lowest is read. Among columns of one kind, one in another unit, such as volts, is last. */
  private int rank(int column) {
    String name = plain(meanings.get(column));
    boolean otherUnit =
        HarvestUnit.in(meanings.get(column)) == null && OTHER_UNIT.matcher(name).find();
    int penalty = otherUnit ? 2 : NOT_A_MEAN.matcher(name).find() ? 1 : 0;
    return 100 * penalty
        + 2 * kind(column).compareTo(HarvestHeading.GHI)
        + (SECOND_CHOICE.matcher(name).find() ? 3 : 0);
  }

  private ValueColumn withUnit(int column) {
    String meaning = meanings.get(column);
    String name = plain(meaning);
    HarvestUnit written = HarvestUnit.in(meaning);
    if (written != null
        && !written.irradiance()
        && kind(column).isSunlight()
        && options.unit() == null) {
      head.warnings()
          .add(
              quoted(column)
                  + " was read as irradiance, per square metre; if it is a panel's output, set unit");
      written = written.perSquareMetre();
    }
    HarvestUnit set = options.unit();
    if (set != null && written != null && !set.equals(written)) {
      head.warnings()
          .add(
              quoted(column)
                  + " was read in "
                  + set.symbol()
                  + ", although the file says "
                  + written.symbol());
    } else if (set == null
        && written != null
        && written.symbol().equals("mW")
        && meaning.contains("MW")) {
      head.warnings()
          .add(quoted(column) + " was read in milliwatts; for megawatts, set unit to \"MW\"");
    }
    HarvestUnit unit = set != null ? set : written;
    return unit != null
        ? new ValueColumn(List.of(column), heading(column), name, unit, Basis.STATED)
        : withoutUnit(column, name);
  }

  private ValueColumn withoutUnit(int column, String name) {
    if (OTHER_UNIT.matcher(name).find()) {
      throw InputException.in(
          file,
          "the column "
              + quoted(column)
              + " is neither irradiance (W/m2) nor power (W, mW); if it is, set unit (--unit)");
    }
    HarvestHeading kind = kind(column);
    if (kind.isSunlight()) {
      return new ValueColumn(
          List.of(column), heading(column), name, HarvestUnit.WATTS_PER_SQUARE_METRE, Basis.USUAL);
    }
    if (HarvestHeading.namesEnergy(name)) {
      throw InputException.in(
          file,
          quoted(column) + " is an energy with no unit; set unit (--unit) to \"Wh\" or \"kWh\"");
    }
    boolean power = HarvestHeading.namesPower(name);
    // To name a column of a sheet is to say that it is the sunlight; Home Assistant's is always
    // "state".
    boolean vouchedFor =
        !options.columns().isEmpty()
            && meanings.get(column).equals(headings.get(column))
            && !HarvestHeading.namesPanel(name);
    if (!power && kind != HarvestHeading.SUN && !vouchedFor) {
      options
          .ambiguity()
          .raise(
              file,
              "nothing says what "
                  + quoted(column)
                  + " measures; set unit (--unit), such as \"W/m2\", \"W\" or \"Wh\"",
              "it is read as irradiance in W/m2",
              head.warnings());
    } else {
      head.warnings()
          .add(
              quoted(column)
                  + " has no unit and was read as "
                  + (power ? "power in W" : "irradiance in W/m2")
                  + " (set unit to be sure)");
    }
    return power
        ? new ValueColumn(List.of(column), heading(column), name, HarvestUnit.WATTS, Basis.USUAL)
        : new ValueColumn(
            List.of(column),
            heading(column),
            name,
            HarvestUnit.WATTS_PER_SQUARE_METRE,
            Basis.ASSUMED);
  }

  private HarvestHeading kind(int column) {
    return HarvestHeading.of(meanings.get(column));
  }

  private String heading(int column) {
    return headings.get(column).isEmpty() ? "column " + (column + 1) : headings.get(column);
  }

  private String quoted(int column) {
    return InputException.quote(heading(column));
  }
}
