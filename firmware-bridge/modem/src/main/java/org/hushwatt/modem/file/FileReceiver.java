package org.hushwatt.modem.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hushwatt.files.WholeFile;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.receive.ByteRanges;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleSource;
import org.jspecify.annotations.Nullable;

/**
 * Puts a file together from the frames in a recording. They may come in any order and more than
 * once, as they do when a player loops. The file is written only if every byte arrived.
 */
public final class FileReceiver {
  private static final int MOST_RANGES_NAMED = 20;

  /**
   * What came of a recording.
   *
   * @param total the file's length; -1 if no header was read
   * @param frames those that arrived intact
   * @param failure why no file was written, in one line; empty if it was
   * @param warnings what was wrong with a recording that gave the whole file all the same
   */
  public record Delivery(
      long total,
      long frames,
      List<ByteRanges.Range> lost,
      Optional<String> failure,
      List<String> warnings) {}

  /** Abandons the draft of the file. */
  private static final class Incomplete extends RuntimeException {}

  private final ModemProfile modem;
  private final SampleFile recording;
  private final ByteRanges arrived = new ByteRanges();
  private @Nullable Segment first;
  private boolean severalStreams;
  private boolean cut;
  private long intact;
  private long damaged;
  private long unreadable;
  private int otherSymbols;

  private FileReceiver(ModemProfile modem, SampleFile recording) {
    this.modem = modem;
    this.recording = recording;
  }

  /** Reads a recording to its end, in bounded memory. */
  public static Delivery receive(ModemProfile modem, SampleFile recording, Path output) {
    return new FileReceiver(modem, recording).into(output);
  }

  private Delivery into(Path output) {
    try {
      WholeFile.writeSecret(
          output,
          draft -> {
            try {
              new FrameReceiver(modem.layout())
                  .receive(SampleSource.recorded(recording), reception -> take(reception, draft));
            } catch (UncheckedIOException e) {
              throw Objects.requireNonNull(e.getCause());
            }
            if (first == null || severalStreams || intact == 0 || !lost().isEmpty()) {
              throw new Incomplete();
            }
          });
      return new Delivery(total(), intact, List.of(), Optional.empty(), recording.flaws());
    } catch (Incomplete incomplete) {
      return new Delivery(
          total(),
          intact,
          lost(),
          Optional.of(recording.path() + ": " + explain() + "; " + output + " was not written"),
          List.of());
    }
  }

  private void take(Reception reception, FileChannel draft) {
    if (reception instanceof Reception.OtherLength other) {
      otherSymbols = other.symbols();
    } else if (!(reception instanceof Reception.Heard heard)) {
      unreadable++;
    } else if (heard.outcome() != Reception.Outcome.EMPTY) {
      Segment segment = heard.header().segment();
      first = first == null ? segment : first;
      if (segment.stream() != first.stream() || segment.total() != first.total()) {
        severalStreams = true;
      } else if (heard.outcome() == Reception.Outcome.CUT) {
        cut = true;
      } else if (heard.outcome() == Reception.Outcome.DAMAGED) {
        damaged++;
      } else if (segment.total() <= FileSender.MAX_BYTES) {
        store(heard.bytes(), segment, draft);
      }
    }
  }

  private void store(byte[] bytes, Segment segment, FileChannel draft) {
    try {
      ByteBuffer rest = ByteBuffer.wrap(bytes);
      while (rest.hasRemaining()) {
        draft.write(rest, segment.offset() + rest.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    arrived.add(segment.offset(), segment.end());
    intact++;
  }

  private long total() {
    return first == null || first.total() > FileSender.MAX_BYTES ? -1 : first.total();
  }

  private List<ByteRanges.Range> lost() {
    return arrived.missing(total());
  }

  private String explain() {
    if (severalStreams) {
      return "the recording holds frames of more than one transmission; cut it down to one";
    }
    if (first == null && otherSymbols > 0) {
      return "the recording has another numerology: %d data symbols a frame, and the scenario's modem.symbols is %d"
          .formatted(otherSymbols, modem.layout().symbols());
    }
    if (first == null && unreadable == 0) {
      return recording.whyNothing(false);
    }
    Optional<String> mistuning = first == null ? recording.mistuning(false) : Optional.empty();
    if (mistuning.isPresent()) {
      return mistuning.get();
    }
    if (first != null && total() < 0) {
      return "the recording is of a live stream, and not of a file; play it to modem listen";
    }
    List<String> causes = new ArrayList<>(recording.flaws());
    if (cut) {
      causes.add("the recording is cut short, in the middle of a frame");
    }
    if (damaged > 0) {
      causes.add(
          count(damaged) + " damaged, by a channel weaker than was measured or by interference");
    }
    if (unreadable > 0) {
      causes.add(count(unreadable) + " found with a header too weak or damaged to read");
    }
    if (causes.isEmpty()) {
      causes.add("their frames were not found; the recording may be cut short");
    }
    return lostText() + ": " + String.join("; ", causes);
  }

  private String lostText() {
    List<ByteRanges.Range> lost = lost();
    if (lost.isEmpty()) {
      return "no frame arrived whole";
    }
    String ranges =
        lost.stream()
            .limit(MOST_RANGES_NAMED)
            .map(String::valueOf)
            .collect(Collectors.joining(", "));
    String more =
        lost.size() > MOST_RANGES_NAMED
            ? " and " + (lost.size() - MOST_RANGES_NAMED) + " more ranges (--json lists all)"
            : "";
    return "lost bytes " + ranges + more + " of " + total();
  }

  private static String count(long frames) {
    return frames == 1 ? "1 frame was" : frames + " frames were";
  }
}
