package org.hushwatt.modem.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;

/** Writes a file as a recording of as many frames as it needs, holding one frame at a time. */
public final class FileSender {
  /** The largest file. */
  public static final long MAX_BYTES = 1L << 30;

  /** Every header gives the length, so what comes through a pipe must be held in memory first. */
  public static final int MAX_PIPED_BYTES = 64 << 20;

  private final ModemProfile modem;
  private final FramePlan plan;
  private final SampleFormat format;
  private final int plays;
  private final SecureRandom generator;

  /** The plan must allow for the format's rounding, and for so many plays of the recording. */
  public FileSender(
      ModemProfile modem, FramePlan plan, SampleFormat format, int plays, SecureRandom generator) {
    this.format = format;
    this.plays = plays;
    this.generator = generator;
    this.modem = modem;
    this.plan = plan;
  }

  /** How often the recording may be played, in words. */
  public String allowedPlays() {
    return plays == 1 ? "once only" : "at most " + plays + " times";
  }

  /** The frames that so many bytes need. An empty file takes one. */
  public long frames(long bytes) {
    return Math.max(1, (bytes + plan.secretBytes() - 1) / plan.secretBytes());
  }

  /** Sends a file, or what a named pipe holds, and returns its length. */
  public long send(Path input, Path output, DoubleConsumer progress) throws IOException {
    if (!Files.isRegularFile(input)) {
      return send(WholeFile.read(input, MAX_PIPED_BYTES), output, progress);
    }
    InputStream in;
    long total;
    try {
      total = Files.size(input);
      if (total > MAX_BYTES) {
        throw InputException.in(input, "is larger than the limit of 1 GiB");
      }
      in = Files.newInputStream(input);
    } catch (IOException e) {
      throw InputException.cannot("read", input, e);
    }
    try (in) {
      send(in, total, output, progress);
      return total;
    } catch (UncheckedIOException e) {
      throw InputException.cannot("read", input, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Sends these bytes, and returns their number. */
  public long send(byte[] bytes, Path output, DoubleConsumer progress) throws IOException {
    send(new ByteArrayInputStream(bytes), bytes.length, output, progress);
    return bytes.length;
  }

  private void send(InputStream in, long total, Path output, DoubleConsumer progress)
      throws IOException {
    FrameSender sender = new FrameSender(modem.layout(), modem.scale(), generator);
    int stream = Segment.newStream();
    long frames = frames(total);
    Iterator<float[]> bursts =
        LongStream.range(0, frames)
            .mapToObj(
                frame -> {
                  progress.accept((double) frame / frames);
                  long offset = frame * plan.secretBytes();
                  Segment segment =
                      new Segment(
                          stream,
                          offset,
                          (int) Math.min(plan.secretBytes(), total - offset),
                          total);
                  return sender.send(plan, segment, take(in, segment)).samples();
                })
            .iterator();
    Sigmf.write(
        output,
        format,
        modem,
        "Frames of the wiretap modem, to be played " + allowedPlays(),
        () -> bursts);
  }

  private static byte[] take(InputStream in, Segment segment) {
    try {
      byte[] bytes = in.readNBytes(segment.length());
      if (bytes.length < segment.length() || (segment.end() == segment.total() && in.read() >= 0)) {
        throw new IOException("its length changed while it was read");
      }
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
