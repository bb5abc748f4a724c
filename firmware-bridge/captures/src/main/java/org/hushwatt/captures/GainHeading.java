package org.hushwatt.captures;

import static org.hushwatt.files.columns.ColumnNames.anyWord;

import java.util.List;
import java.util.regex.Pattern;
import org.hushwatt.captures.CaptureOptions.GainUnit;
import org.hushwatt.files.columns.ColumnNames;
import org.jspecify.annotations.Nullable;

/** What a column of a capture measures, as far as its heading says. */
record GainHeading(int column, String text, Kind kind, List<String> words) {
  /** The kinds that may be signal-to-noise ratios come first, and the likeliest of them first. */
  enum Kind {
    SNR(""),
    GAIN(""),
    SUBCARRIER(""),
    UNIT_ONLY(""),
    UNKNOWN(""),
    AMPLITUDE(
        "is an amplitude, not a signal-to-noise ratio; scale each packet's squared amplitudes so that their mean is its RSSI less the noise floor, and name the results snr_db_0, snr_db_1, ..."),
    COMPLEX("is part of a raw complex pair, not a signal-to-noise ratio"),
    RECEIVED_POWER("is a received power; subtract the noise floor, and name the result snr_db"),
    OTHER("is not a signal-to-noise ratio"),
    BOOKKEEPING("is a time or a counter");

    final String objection;

    Kind(String objection) {
      this.objection = objection;
    }

    boolean isCandidate() {
      return objection.isEmpty();
    }
  }

  private static final Pattern SNR =
      anyWord("(l|lora|pkt|packet|rx)?snrs?|sinr|cnr|signal to noise|s n");
  private static final Pattern OF_AN_SNR =
      anyWord(
          "margin|limit|threshold|required|req|target|min|max|std|stdev|sd|var|variance|delta|diff|err(or)?|floor|valid|flag|predicted|pred|expected");
  private static final Pattern AMPLITUDE = anyWord("amp(l|litudes?)?|mag(nitudes?)?|abs|rxtx");
  private static final Pattern COMPLEX = anyWord("phases?|imag(inary)?|real|re|im|iq");
  private static final Pattern RECEIVED_POWER = anyWord("\\w*rssi\\w*|rss|rsrp|dbm|esp");
  private static final Pattern OTHER =
      anyWord(
          "(path)?loss(es)?|pl|att(en(uation)?)?|antenna gain|ant gain|dbi|agc|fft|lna|tx gain|g[tr]x|[tr]?x?power|pwr|noise|rsrq|evm"
              + "|margin|temp(erature)?|hum(idity)?|pressure|dist(ance)?|lat(itude)?|lon(g|gitude)?|lng|alt(itude)?"
              + "|height|speed|volt(age|s)?|batt?(ery)?|sf|bw|bandwidth|pdr|per|ber|lqi|label");
  private static final Pattern BOOKKEEPING =
      anyWord(
          "time|timestamp|datetime|date|t|ts|seconds|ms|packet|pkt|frame|slot|sample|index|idx|id|seq|sequence|row|unnamed|no|count|counter|f ?cnt");
  private static final Pattern GAIN = anyWord("gains?");
  private static final Pattern SUBCARRIER = anyWord("sub|sc|subcarriers?|carrier|tone|bin|k");
  private static final Pattern PARTY =
      anyWord(
          "gateway|gw|gtw|dev(ice)?|node|link|anchor|receiver|alice|bob|eve|eavesdrop\\w*|up(link)?|down(link)?");
  private static final Pattern LORA = anyWord("sf|spreading factor|hop limit|datr|f ?cnt|dev ?eui");
  private static final Pattern DECIBELS = anyWord("db|decibels?");
  private static final Pattern LINEAR = anyWord("linear|lin");

  static GainHeading of(int column, String text) {
    List<String> words = wordsOf(text);
    return new GainHeading(column, text, text.isEmpty() ? Kind.BOOKKEEPING : kindOf(words), words);
  }

  /** The unit that a heading or a title states; null if it states none, or both. */
  static @Nullable GainUnit unitIn(String text) {
    List<String> words = wordsOf(text);
    boolean decibels = has(words, DECIBELS);
    return decibels == has(words, LINEAR) ? null : decibels ? GainUnit.DECIBELS : GainUnit.LINEAR;
  }

  /** Whether it names one end of a link, as {@code snr_gw2} and {@code eve_db} do. */
  boolean namesParty() {
    return has(words, PARTY);
  }

  boolean isOfLora() {
    return has(words, LORA);
  }

  /** The words without the unit and without a letter that numbers the column. */
  List<String> stem() {
    return words.stream()
        .filter(word -> word.length() > 1)
        .filter(word -> !DECIBELS.matcher(word).matches() && !LINEAR.matcher(word).matches())
        .toList();
  }

  private static Kind kindOf(List<String> words) {
    if (has(words, SNR)) {
      return has(words, OF_AN_SNR) ? Kind.OTHER : Kind.SNR;
    }
    if (has(words, RECEIVED_POWER)) {
      return Kind.RECEIVED_POWER;
    }
    if (has(words, AMPLITUDE)) {
      return Kind.AMPLITUDE;
    }
    if (has(words, COMPLEX)) {
      return Kind.COMPLEX;
    }
    if (has(words, OTHER) && !String.join(" ", words).contains("power gain")) {
      return Kind.OTHER;
    }
    if (has(words, GAIN)) {
      return Kind.GAIN;
    }
    boolean hasUnit = has(words, DECIBELS) || has(words, LINEAR);
    if (!hasUnit && has(words, BOOKKEEPING)) {
      return Kind.BOOKKEEPING;
    }
    return has(words, SUBCARRIER) ? Kind.SUBCARRIER : hasUnit ? Kind.UNIT_ONLY : Kind.UNKNOWN;
  }

  private static List<String> wordsOf(String text) {
    return ColumnNames.words(text.replaceAll("(?i)(snr|gain)(db)", "$1 db"));
  }

  private static boolean has(List<String> words, Pattern pattern) {
    return pattern.matcher(String.join(" ", words)).find();
  }
}
