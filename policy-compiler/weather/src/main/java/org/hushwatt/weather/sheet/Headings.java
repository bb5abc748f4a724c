package org.hushwatt.weather.sheet;

import static org.hushwatt.files.columns.ColumnNames.anyWord;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Normalises the spelling of a column's heading and of the unit in it. */
final class Headings {
  private static final int LONGEST = 200;
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})");

  /** Applied in this order. */
  private static final List<Map.Entry<Pattern, String>> SYMBOLS =
      List.of(
          Map.entry(anyWord("(?:(k)ilo|(m)illi)[- ]?(watt|joule)(\\w*)"), "$1$2 $3$4"),
          Map.entry(anyWord("micro[- ]?(watt|joule)(\\w*)"), "u $1$2"),
          Map.entry(anyWord("mega[- ]?joules?"), "mj"),
          Map.entry(anyWord("([kmuµμ]?)(?:watts?|w)[- ·]?(?:hours?|hrs?|h)"), "$1wh"),
          Map.entry(anyWord("([kmuµμ]?)(?:(w)att|(j)oule)s?"), "$1$2$3"),
          Map.entry(anyWord("met(?:er|re)s?"), "m"),
          Map.entry(anyWord("sq(?:uare)?\\.? ?(c?m)|(c?m) ?sq(?:uared)?"), "$1$2\u00b2"),
          // Tools that split camel case turn mW into "m W".
          Map.entry(anyWord("([kmuµμ]) (wh?|j)"), "$1$2"));

  private Headings() {}

  /** In lower case, with spaces between its words, and symbols for units that were spelt out. */
  static String plain(String heading) {
    String start = heading.substring(0, Math.min(heading.length(), LONGEST));
    // UTF-8 that was opened as Windows-1252 and saved again has Â before ² and µ.
    String spaced = CAMEL_HUMP.matcher(start.replace("Â", "").replace('_', ' ')).replaceAll(" ");
    String name = spaced.strip().toLowerCase(Locale.ROOT);
    for (Map.Entry<Pattern, String> symbol : SYMBOLS) {
      name = symbol.getKey().matcher(name).replaceAll(symbol.getValue());
    }
    return name;
  }
}
