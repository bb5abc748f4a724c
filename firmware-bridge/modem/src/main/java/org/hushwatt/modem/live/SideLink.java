package org.hushwatt.modem.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hushwatt.bridge.link.Link;

/**
 * The public link from a station back to the radio, as lines of text. It carries nothing secret,
 * and nothing on it can weaken the leakage bound. For one reader and any number of writers.
 */
final class SideLink {
  private static final String LISTENING = "hushwatt/1 listening";
  private static final String HEARD = "hushwatt/1 heard";
  private static final int LONGEST_LINE = 32 << 10;

  /**
   * The channel as one frame showed it.
   *
   * @param label the high half of the frame's seed
   */
  record ChannelReport(long label, double[] gains) {}

  private final Link link;
  private final int subcarriers;
  private final byte[] chunk = new byte[4096];
  private final StringBuilder line = new StringBuilder();

  SideLink(Link link, int subcarriers) {
    this.link = link;
    this.subcarriers = subcarriers;
  }

  /** Says that a station is there, so that the radio may send it a probe. */
  void announce() {
    send(LISTENING + " " + subcarriers);
  }

  void report(ChannelReport report) {
    String gains =
        DoubleStream.of(report.gains())
            .mapToObj(gain -> Float.toString((float) gain))
            .collect(Collectors.joining(" "));
    send(HEARD + " " + report.label() + " " + gains);
  }

  /** Passes on what has arrived. A line that is too long, or not understood, is dropped. */
  void poll(Runnable announced, Consumer<ChannelReport> reported) {
    // A flood cannot hold the caller: so much is read at a time, and the rest waits.
    for (int budget = 4 * LONGEST_LINE; budget > 0; budget -= chunk.length) {
      int count = link.read(chunk);
      for (int i = 0; i < count; i++) {
        if (chunk[i] == '\n') {
          understand(line.toString(), announced, reported);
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
