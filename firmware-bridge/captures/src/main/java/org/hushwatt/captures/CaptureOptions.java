package org.hushwatt.captures;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.files.columns.Ambiguity;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows about a capture that the file does not say.
 *
 * @param columns the names of the columns of signal-to-noise ratios; none to go by the headings
 * @param link the link to read, of several
 */
public record CaptureOptions(
    List<String> columns, @Nullable GainUnit unit, @Nullable String link, Ambiguity ambiguity) {

  public static final CaptureOptions NONE =
      new CaptureOptions(List.of(), null, null, Ambiguity.REFUSE);

  /** The keys of a scenario's link that {@link #of} reads. */
  public static final List<String> KEYS = List.of("column", "unit", "link");

  /** How a signal-to-noise ratio is written. */
  public enum GainUnit {
    LINEAR,
    DECIBELS;

    public static GainUnit named(String name) {
      return switch (name.strip().toLowerCase(Locale.ROOT)) {
        case "db", "decibels" -> DECIBELS;
        case "linear" -> LINEAR;
        default ->
            throw new InputException(
                "expected the unit \"dB\" or \"linear\", found " + InputException.quote(name));
      };
    }
  }

  public CaptureOptions {
    columns = List.copyOf(columns);
  }

  /** From the table of a scenario's link. */
  public static CaptureOptions of(Section link) {
    return new CaptureOptions(
        link.has("column") ? link.texts("column", Capture.MAX_SUBCARRIERS) : List.of(),
        link.has("unit") ? link.parsed("unit", GainUnit::named) : null,
        link.has("link") ? link.parsed("link", name -> name) : null,
        Ambiguity.WARN);
  }

  /** The keys and values with which a scenario reads a file in the same way. */
  public Map<String, List<String>> keys() {
    Map<String, List<String>> keys = new LinkedHashMap<>();
    if (!columns.isEmpty()) {
      keys.put("column", columns);
    }
    if (unit != null) {
      keys.put("unit", List.of(unit == GainUnit.DECIBELS ? "dB" : "linear"));
    }
    if (link != null) {
      keys.put("link", List.of(link));
    }
    return keys;
  }
}
