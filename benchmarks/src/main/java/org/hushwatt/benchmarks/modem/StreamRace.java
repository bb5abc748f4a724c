package org.hushwatt.benchmarks.modem;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.benchmarks.measure.MissingTool;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleSource;

/**
 * The receiver on one long stream: two threads against one, and cut-off preambles against frames.
 */
final class StreamRace {
  private final Workspace lab;
  private final FrameLayout layout;
  private final List<float[]> frames;
  private final float[] stream;

  /** One pass over a stream: the time that went by, and the calling thread's processor time. */
  private record Pass(double seconds, double callerSeconds, List<Reception> receptions) {}

  /** A race on these frames, each of which has {@link ModemGroup#QUIET} samples before it. */
  StreamRace(Workspace lab, FrameLayout layout, List<float[]> frames) {
    this.lab = lab;
    this.layout = layout;
    this.frames = frames;
    FloatBuffer joined = FloatBuffer.allocate(frames.stream().mapToInt(each -> each.length).sum());
    frames.forEach(joined::put);
    stream = joined.array();
  }

  void compareThreads(Results results, String link) {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new MissingTool("it needs two cores");
    }
    FrameReceiver one = new FrameReceiver(layout, 1);
    FrameReceiver two = new FrameReceiver(layout, 2);
    Samples alone = new Samples();
    Samples together = new Samples();
    Samples caller = new Samples();
    Samples all = new Samples();
    for (int round = -1; round < lab.rounds; round++) {
      Pass first = pass(one, stream);
      Pass second = pass(two, stream);
      ResultChecks.require(
          ModemGroup.intact(first.receptions()).equals(ModemGroup.intact(second.receptions())),
          "two threads gave other frames than one");
      if (round >= 0) {
        alone.add(first.seconds());
        together.add(second.seconds());
        caller.add(second.callerSeconds());
        all.add(first.callerSeconds());
      }
    }
    results.faster(
        "Receiving " + frames.size() + " frames on two cores" + link,
        together.seconds(),
        alone.seconds().of("one core"),
        1.7);
    results.given(
        "The share of that work that stays on one thread",
        "%.1f%%".formatted(100 * caller.seconds().value() / all.seconds().value()));
  }

  void compareCutPreambles(Results results) {
    int length = 2 * layout.preamble().length() * layout.numerology().symbolSamples();
    FloatBuffer cut = FloatBuffer.allocate(stream.length);
    for (int i = 0; cut.remaining() >= length; i++) {
      cut.put(frames.get(i % frames.size()), 2 * ModemGroup.QUIET, length);
    }
    FrameReceiver receiver = new FrameReceiver(layout, 1);
    Samples preambles = new Samples();
    Samples whole = new Samples();
    for (int round = -1; round < lab.rounds; round++) {
      Pass first = pass(receiver, cut.array());
      Pass second = pass(receiver, stream);
      ResultChecks.require(
          first.receptions().size() > stream.length / length / 2, "few preambles were found");
      if (round >= 0) {
        preambles.add(first.callerSeconds());
        whole.add(second.callerSeconds());
      }
    }
    results.atMostTimes(
        "Receiving as many samples of cut-off preambles",
        preambles.seconds(),
        whole.seconds().of("frames"),
        1);
  }

  private static Pass pass(FrameReceiver receiver, float[] samples) {
    List<Reception> receptions = new ArrayList<>();
    double processor = ModemGroup.processorSeconds();
    long start = System.nanoTime();
    receiver.receive(SampleSource.of(samples), receptions::add);
    return new Pass(
        (System.nanoTime() - start) / 1e9, ModemGroup.processorSeconds() - processor, receptions);
  }
}
