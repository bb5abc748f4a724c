package org.hushwatt.modem.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hushwatt.bridge.link.Link;

/**
 * The public link between a station and the radio, as lines of text. It carries nothing secret, and
 * nothing on it can weaken the leakage bound. For one reader and any number of writers.
 */
final class SideLink {
  private static final String LISTENING = "hushwatt/1 listening";
  private static final String HEARD = "hushwatt/1 heard";

  /** A station that says this is told the radio's progress. Older ones read nothing. */
  private static final String COUNTING = "hushwatt/1 counting";

  private static final String SENT = "hushwatt/1 sent";
  private static final Pattern PROGRESS =
      Pattern.compile(SENT + " (\\d{1,8}) (\\d{1,10}) (more|end)");
  private static final int LONGEST_LINE = 32 << 10;

  /**
   * The channel as one frame showed it.
   *
   * @param label the high half of the frame's seed
   */
  record ChannelReport(long label, double[] gains) {}

  /** How far the radio has got, which the headers of its frames also show to anyone. */
  record Progress(int stream, long bytes, boolean ended) {}

  private final Link link;
  private final int subcarriers;
  private final byte[] chunk = new byte[4096];
  private final StringBuilder line = new StringBuilder();
  private boolean counted;

  SideLink(Link link, int subcarriers) {
    this.link = link;
    this.subcarriers = subcarriers;
  }

  /** Says that a station is there, so that the radio may send it a probe. */
  void announce() {
    send(LISTENING + " " + subcarriers);
    send(COUNTING);
  }

  /** Goes only to a station that has asked for it. */
  void report(Progress progress) {
    if (counted) {
      send(
          SENT
              + " "
              + progress.stream()
              + " "
              + progress.bytes()
              + (progress.ended() ? " end" : " more"));
    }
  }

  void report(ChannelReport report) {
    String gains =
        DoubleStream.of(report.gains())
            .mapToObj(gain -> Float.toString((float) gain))
            .collect(Collectors.joining(" "));
    send(HEARD + " " + report.label() + " " + gains);
  }

  /** For the radio: passes on what has arrived. */
  void poll(Runnable announced, Consumer<ChannelReport> reported) {
    readLines(text -> understand(text, announced, reported));
  }

  /** For the station: passes on what has arrived. */
  void poll(Consumer<Progress> progressed) {
    readLines(
        text -> {
          Matcher words = PROGRESS.matcher(text);
          if (words.matches()) {
            progressed.accept(
                new Progress(
                    Integer.parseInt(words.group(1)),
                    Long.parseLong(words.group(2)),
                    words.group(3).equals("end")));
          }
        });
  }

  /** A line that is too long, or not understood, is dropped. */
  private void readLines(Consumer<String> reader) {
    // A flood cannot hold the caller: so much is read at a time, and the rest waits.
    for (int budget = 4 * LONGEST_LINE; budget > 0; budget -= chunk.length) {
      int count = link.read(chunk);
      for (int i = 0; i < count; i++) {
        if (chunk[i] == '\n') {
          reader.accept(line.toString());
          line.setLength(0);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) chunk[i]);
        }
      }
      if (count == 0) {
        return;
      }
    }
  }

  private void understand(String text, Runnable announced, Consumer<ChannelReport> reported) {
    if (text.equals(LISTENING + " " + subcarriers)) {
      announced.run();
    } else if (text.equals(COUNTING)) {
      counted = true;
    } else if (text.startsWith(HEARD + " ") && text.length() < LONGEST_LINE) {
      String[] words = text.substring(HEARD.length() + 1).split(" ");
      try {
        double[] gains = Stream.of(words).skip(1).mapToDouble(Double::parseDouble).toArray();
        if (gains.length == subcarriers
            && DoubleStream.of(gains).allMatch(gain -> gain >= 0 && gain < 1e30)) {
          reported.accept(new ChannelReport(Long.parseLong(words[0]), gains));
        }
      } catch (NumberFormatException damaged) {
        // The next frame brings another report.
      }
    }
  }

  private synchronized void send(String text) {
    byte[] bytes = (text + "\n").getBytes(UTF_8);
    link.write(bytes, bytes.length);
  }
}
