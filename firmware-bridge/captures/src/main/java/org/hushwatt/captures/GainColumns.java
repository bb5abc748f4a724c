package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.captures.CaptureOptions.GainUnit;
import org.hushwatt.captures.GainHeading.Kind;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.columns.ColumnNames;
import org.jspecify.annotations.Nullable;

/** Works out from a sheet's header which columns are signal-to-noise ratios, and in what unit. */
final class GainColumns {
  private static final String CHOOSE = "set column (--column) to the signal-to-noise ratios";
  private static final Pattern LONG_FORM =
      Pattern.compile("(?i)(sub.?carrier|sc|k|tone)(.?(index|idx|id))?");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?");

  private static final Pattern NUMBERED_PARTY =
      Pattern.compile(
          "(?i)(gateway|gt?w|device|dev|node|link|anchor|receiver)[ _-]?(\\d+|[a-z](?![a-z]))");

  private final Path file;
  private final GainHeader header;
  private final CaptureOptions options;
  private final List<String> warnings;
  private final List<GainHeading> all;
  private final List<GainHeading> chosen;

  /** {@code links} are the columns that name devices or gateways. */
  GainColumns(
      Path file,
      GainHeader header,
      List<Integer> links,
      CaptureOptions options,
      List<String> warnings) {
    this.file = file;
    this.header = header;
    this.options = options;
    this.warnings = warnings;
    List<String> headings = header.headings();
    all =
        IntStream.range(0, header.width())
            .mapToObj(
                i ->
                    headings.isEmpty()
                        ? new GainHeading(i, "", Kind.UNKNOWN, List.of())
                        : GainHeading.of(i, headings.get(i)))
            .toList();
    chosen = options.columns().isEmpty() ? byHeading(links) : byName();
    if (chosen.isEmpty() || chosen.size() > Capture.MAX_SUBCARRIERS) {
      throw header
          .first()
          .error(
              "%d columns of gains; expected 1 to %d, with a row for each packet"
                  .formatted(chosen.size(), Capture.MAX_SUBCARRIERS));
    }
  }

  /** In the order of the sub-carriers. */
  List<Integer> indices() {
    return chosen.stream().map(GainHeading::column).toList();
  }

  List<String> headings() {
    return texts(chosen);
  }

  /** What the headings say that the columns are. */
  Kind kind() {
    return chosen.get(0).kind();
  }

  /** The first column of received power that is not among the gains; -1 if there is none. */
  int receivedPower() {
    return all.stream()
        .filter(each -> each.kind() == Kind.RECEIVED_POWER && !chosen.contains(each))
        .mapToInt(GainHeading::column)
        .findFirst()
        .orElse(-1);
  }

  /** True if the log is a radio's own, by its RSSI or by a column that only LoRa has. */
  boolean isOfARadio() {
    return receivedPower() >= 0 || all.stream().anyMatch(GainHeading::isOfLora);
  }

  /** Columns that were left out only because the first row has no number there. */
  List<Integer> textColumns() {
    return options.columns().isEmpty() ? textColumns(chosen) : List.of();
  }

  private List<Integer> textColumns(List<GainHeading> gains) {
    GainHeading model = gains.get(0);
    return all.stream()
        .filter(each -> each.kind() == Kind.UNKNOWN && model.kind() == Kind.UNKNOWN)
        .filter(each -> each.stem().equals(model.stem()) && !isNumeric(each))
        .map(GainHeading::column)
        .toList();
  }

  /** The unit that the user, the headings or a title states, in that order. */
  @Nullable GainUnit statedUnit() {
    List<GainUnit> units = unitsIn(headings());
    if (options.unit() != null) {
      if (!units.isEmpty() && !units.contains(options.unit())) {
        warnings.add("the unit that was set differs from the one in the headings");
      }
      return options.unit();
    }
    if (units.size() > 1) {
      throw InputException.in(
          file, "some columns are in dB and some linear; keep one kind, or " + CHOOSE);
    }
    return units.isEmpty() ? unitOfTitles() : units.get(0);
  }

  private @Nullable GainUnit unitOfTitles() {
    List<GainUnit> units =
        unitsIn(header.titles().stream().map(row -> String.join(" ", row.cells())).toList());
    return units.isEmpty() ? null : units.get(0);
  }

  private List<GainHeading> byName() {
    List<GainHeading> named =
        ColumnNames.find(
                file, texts(all), options.columns(), text -> text.strip().toLowerCase(Locale.ROOT))
            .stream()
            .map(all::get)
            .toList();
    named.stream()
        .filter(each -> !each.kind().isCandidate())
        .limit(1)
        .forEach(each -> warnings.add("by its heading, " + objection(each)));
    return named;
  }

  private List<GainHeading> byHeading(List<Integer> links) {
    for (GainHeading each : all) {
      if (LONG_FORM.matcher(each.text()).matches()) {
        throw InputException.in(
            file,
            "the column %s suggests a row for each sub-carrier; expected a row for each packet and a column for each sub-carrier"
                .formatted(InputException.quote(each.text())));
      }
    }
    List<GainHeading> measured =
        all.stream()
            .filter(each -> each.kind() != Kind.BOOKKEEPING && !links.contains(each.column()))
            .filter(each -> isNumeric(each) || (each.kind() != Kind.UNKNOWN && mayBeLost(each)))
            .toList();
    GainHeading best = measured.stream().min(Comparator.comparing(GainHeading::kind)).orElse(null);
    if (best == null || header.headings().isEmpty()) {
      return measured;
    }
    if (best.kind() == Kind.UNKNOWN || !best.kind().isCandidate()) {
      refuseOtherQuantities(measured);
    }
    List<GainHeading> gains =
        oneSeries(measured.stream().filter(each -> each.kind() == best.kind()).toList());
    // Beside a column that is named as an SNR, only another that might be one leaves any doubt.
    List<GainHeading> rest =
        measured.stream()
            .filter(each -> !gains.contains(each))
            .filter(each -> best.kind() != Kind.SNR || each.kind().compareTo(Kind.UNKNOWN) < 0)
            .toList();
    if (!rest.isEmpty()) {
      warnings.add(
          "read %s and left out %s (set column to choose)"
              .formatted(ColumnNames.quoted(texts(gains)), ColumnNames.quoted(texts(rest))));
    }
    return inOrder(gains);
  }

  /**
   * With no column that is named as a gain, the first that is named as something else is the cause.
   */
  private void refuseOtherQuantities(List<GainHeading> measured) {
    long unknown = measured.stream().filter(each -> each.kind() == Kind.UNKNOWN).count();
    if (unknown >= GainValues.WIFI_WIDTH) {
      // They are channel state of some kind, and their values will show which.
      return;
    }
    GainHeading other =
        measured.stream()
            .filter(
                each -> !each.kind().isCandidate() && !(unknown > 0 && each.kind() == Kind.OTHER))
            .min(Comparator.comparing(GainHeading::kind))
            .orElse(null);
    if (other != null) {
      throw InputException.in(
          file, objection(other) + "; or, if another column holds them, " + CHOOSE);
    }
  }

  /** Several columns are sub-carriers only if their headings are the same but for a number. */
  private List<GainHeading> oneSeries(List<GainHeading> candidates) {
    Map<List<String>, List<GainHeading>> series =
        candidates.stream()
            .collect(
                Collectors.groupingBy(GainHeading::stem, LinkedHashMap::new, Collectors.toList()));
    List<List<GainHeading>> numbered =
        series.values().stream().filter(each -> each.size() > 1).toList();
    List<GainHeading> gains = numbered.size() == 1 ? numbered.get(0) : candidates;
    String names = ColumnNames.quoted(texts(gains));
    long powers = all.stream().filter(each -> each.kind() == Kind.RECEIVED_POWER).count();
    if (gains.size() > 1
        && gains.stream().anyMatch(GainHeading::namesParty)
        && !isOfOneParty(gains)) {
      throw InputException.in(
          file,
          "of the columns "
              + names
              + ", one belongs to another link than the next; set column (--column) to those of one link");
    }
    // Columns that each have an RSSI of their own are of different antennas or gateways.
    boolean alike =
        gains.size() == 1
            || (numbered.size() == 1
                && powers != gains.size()
                && varyingNumbers(gains).size() <= 1);
    boolean unitKnown = options.unit() != null || unitOfTitles() != null;
    Kind kind = gains.get(0).kind();
    if (!alike) {
      options
          .ambiguity()
          .raise(
              file,
              "the headings "
                  + names
                  + " do not say which columns are the sub-carriers of one link; "
                  + CHOOSE,
              "all are read",
              warnings);
    } else if (kind == Kind.UNKNOWN
        && gains.size() == 1
        && !unitKnown
        && textColumns(gains).isEmpty()) {
      options
          .ambiguity()
          .raise(
              file,
              "the heading "
                  + names
                  + " does not say what it measures; if it is a signal-to-noise ratio, set unit (--unit) to \"dB\" or \"linear\"",
              "it is read as one",
              warnings);
    } else if (kind == Kind.UNIT_ONLY && gains.size() == 1 && !gains.get(0).stem().isEmpty()) {
      warnings.add(names + " was taken for a signal-to-noise ratio (set column to confirm it)");
    }
    return gains;
  }

  /** As in {@code eve_snr_0, eve_snr_1}, where the number does not count the parties. */
  private static boolean isOfOneParty(List<GainHeading> gains) {
    return gains.stream().map(GainHeading::stem).distinct().count() == 1
        && gains.stream()
                .map(
                    each ->
                        NUMBERED_PARTY
                            .matcher(each.text())
                            .results()
                            .map(MatchResult::group)
                            .toList())
                .distinct()
                .count()
            == 1;
  }

  /** Sorts by the number in the headings, so that the order of the columns does not matter. */
  private List<GainHeading> inOrder(List<GainHeading> gains) {
    List<Integer> varying = varyingNumbers(gains);
    if (varying.size() != 1 || varying.get(0) < 0) {
      return gains;
    }
    int place = varying.get(0);
    // In snr-1, snr-2 the hyphen is no minus sign.
    boolean signed = gains.stream().anyMatch(each -> numbers(each).get(place) > 0);
    List<GainHeading> sorted = new ArrayList<>(gains);
    sorted.sort(Comparator.comparingDouble(each -> (signed ? 1 : -1) * numbers(each).get(place)));
    if (!sorted.equals(gains)) {
      warnings.add("the sub-carriers were put in the order of the numbers in their headings");
    }
    return sorted;
  }

  /** Which of the numbers in the headings differ; -1 alone if the headings have unlike counts. */
  private static List<Integer> varyingNumbers(List<GainHeading> gains) {
    List<List<Double>> numbers = gains.stream().map(GainColumns::numbers).toList();
    if (numbers.stream().map(List::size).distinct().count() > 1) {
      return List.of(-1);
    }
    return IntStream.range(0, numbers.get(0).size())
        .filter(place -> numbers.stream().map(each -> each.get(place)).distinct().count() > 1)
        .boxed()
        .toList();
  }

  private static List<Double> numbers(GainHeading heading) {
    return NUMBER
        .matcher(heading.text())
        .results()
        .map(MatchResult::group)
        .map(Double::valueOf)
        .toList();
  }

  private boolean isNumeric(GainHeading heading) {
    return GainCells.isGain(header.first(), heading.column());
  }

  /** A column that is named as gains counts even if the first packet was lost or garbled. */
  private boolean mayBeLost(GainHeading heading) {
    Row first = header.first();
    return heading.kind().compareTo(Kind.SUBCARRIER) <= 0
        || GainCells.isLost(first.text(heading.column()));
  }

  private static String objection(GainHeading heading) {
    return "the column " + InputException.quote(heading.text()) + " " + heading.kind().objection;
  }

  private static List<GainUnit> unitsIn(List<String> texts) {
    return texts.stream().map(GainHeading::unitIn).filter(Objects::nonNull).distinct().toList();
  }

  private static List<String> texts(List<GainHeading> headings) {
    return headings.stream().map(GainHeading::text).toList();
  }
}
