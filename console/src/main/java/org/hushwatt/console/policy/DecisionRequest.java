package org.hushwatt.console.policy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Spelling;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/** One line of {@code decide}'s input, checked against a table. It is reused for each line. */
final class DecisionRequest {
  private static final List<String> KEYS =
      List.of("battery", "battery_j", "receiver", "eavesdropper", "time");

  /** The usual spelling, which is read directly: the general parser costs half a decision. */
  private static final Pattern WHOLE_SECONDS_UTC =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:Z|\\+00:00)");

  private static final Pattern COMPACT_OFFSET = Pattern.compile("([-+]\\d\\d)(\\d\\d)$");

  /** In the table's own unit of energy. */
  double battery;

  long epochMillis;

  /** False at a backlog of 0. With none given, it is endless. */
  boolean waiting;

  final double[] receiver;
  final double[] eavesdropper;

  private final JsonFactory factory =
      JsonFactory.builder().enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER).build();
  private final Set<String> given = new HashSet<>();
  private final Table table;

  DecisionRequest(Table table) {
    this.table = table;
    receiver = new double[table.regime().subcarriers()];
    eavesdropper = new double[receiver.length];
  }

  /** Takes a line; an {@link InputException} gives the cause, without the place. */
  void read(String line) throws IOException {
    given.clear();
    epochMillis = Decider.NO_CLOCK;
    waiting = true;
    try (JsonParser json = factory.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException("expected a JSON object, found " + InputException.quote(line));
      }
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        if (json.nextToken() != JsonToken.VALUE_NULL) {
          field(key.toLowerCase(Locale.ROOT), json);
        }
      }
      if (json.nextToken() != null) {
        throw new InputException("expected one JSON object a line");
      }
    } catch (JsonProcessingException e) {
      String column = e.getLocation() == null ? "" : " at column " + e.getLocation().getColumnNr();
      throw new InputException(
          "not valid JSON"
              + column
              + " of "
              + InputException.quote(line)
              + "; expected one whole object a line");
    }
    if (given.contains("battery") == given.contains("battery_j")) {
      throw new InputException(
          given.contains("battery")
              ? "give battery or battery_j, not both"
              : "missing "
                  + (table.units().isPresent() ? "battery_j, in joules" : "battery, in quanta"));
    }
    if (given.contains("backlog") && given.contains("backlog_bits")) {
      throw new InputException("give backlog or backlog_bits, not both");
    }
    require("receiver", waiting && table.regime().seesReceiver());
    require("eavesdropper", waiting && table.regime().seesEavesdropper());
  }

  private void field(String key, JsonParser json) throws IOException {
    if (!given.add(key)) {
      throw new InputException(InputException.quote(key) + " is given twice");
    }
    switch (key) {
      case "battery" -> battery = amount(key, json) * quantum();
      case "battery_j" -> {
        if (table.units().isEmpty()) {
          throw new InputException("battery_j: this table has no units; give battery, in quanta");
        }
        battery = amount(key, json);
      }
      case "receiver" -> gains(key, json, receiver, table.regime().seesReceiver());
      case "eavesdropper" -> gains(key, json, eavesdropper, table.regime().seesEavesdropper());
      case "time" -> epochMillis = time(json.getText());
      case "backlog", "backlog_bits" -> waiting = amount(key, json) > 0;
      default -> skip(key, json);
    }
  }

  /**
   * Keys of the user's own are passed over, but a misspelt time would silently change the answer.
   */
  private void skip(String key, JsonParser json) throws IOException {
    if (table.followsClock() && Spelling.nearest(key, KEYS).filter("time"::equals).isPresent()) {
      throw new InputException(
          "unknown key " + InputException.quote(key) + "; did you mean \"time\"?");
    }
    json.skipChildren();
  }

  private double quantum() {
    double quantum = table.units().map(Units::quantumJoules).orElse(1.0);
    if (quantum == 0) {
      throw new InputException("battery: this table has no quanta; give battery_j, in joules");
    }
    return quantum;
  }

  private void require(String key, boolean needed) {
    if (needed && !given.contains(key)) {
      throw new InputException(
          "missing "
              + key
              + ", a list of "
              + receiver.length
              + " linear gains, which this table needs");
    }
  }

  private static void gains(String key, JsonParser json, double[] gains, boolean needed)
      throws IOException {
    if (!needed) {
      json.skipChildren();
      return;
    }
    int count = 0;
    if (json.currentToken() != JsonToken.START_ARRAY) {
      gains[count++] = amount(key, json);
    } else {
      for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
        gains[Math.min(count, gains.length - 1)] = amount(key, json);
      }
    }
    if (count != gains.length) {
      throw new InputException(
          key
              + ": expected "
              + gains.length
              + (gains.length == 1 ? " gain" : " gains")
              + ", one a sub-carrier, found "
              + count);
    }
  }

  private static double amount(String key, JsonParser json) throws IOException {
    double value = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
    if (!(value >= 0 && value <= Carriers.MAX_GAIN)) {
      String linear =
          key.equals("receiver") || key.equals("eavesdropper")
              ? " (gains are linear, not in dB)"
              : "";
      throw new InputException(
          key
              + ": expected a number from 0 to 1e30"
              + linear
              + ", found "
              + (json.currentToken() == JsonToken.VALUE_STRING ? "the string " : "")
              + InputException.quote(json.getText()));
    }
    return value;
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  private static long time(String text) {
    try {
      if (WHOLE_SECONDS_UTC.matcher(text).matches()) {
        return 1000
            * LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
                .atTime(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19))
                .toEpochSecond(ZoneOffset.UTC);
      }
      return OffsetDateTime.parse(
              COMPACT_OFFSET.matcher(text.strip().replace(' ', 'T')).replaceFirst("$1:$2"))
          .toInstant()
          .toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new InputException(
          "time: expected ISO 8601 with a zone, such as \"2026-06-21T12:00:00Z\", found "
              + InputException.quote(text));
    }
  }
}
