package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.harvest.MarkovHarvest;

/**
 * What can follow each context: weighted arcs, each with a harvest, the channel of the next slot
 * and that slot's context. A scenario with no memory is one arc from one context to itself.
 */
public record ContextModel(int contexts, List<Arc> arcs) {
  /** The probabilities of the arcs from a context sum to 1. */
  public record Arc(
      int from, int to, double probability, Arrivals harvest, ChannelExpectation channel) {}

  public static ContextModel single(Arrivals harvest, ChannelExpectation channel) {
    return new ContextModel(1, List.of(new Arc(0, 0, 1, harvest, channel)));
  }

  /** The same with a harvest whose state is part of the context, as its last digit. */
  public ContextModel with(MarkovHarvest harvest) {
    int states = harvest.amounts().length;
    List<Arc> joint = new ArrayList<>();
    for (int next = 0; next < states; next++) {
      Arrivals amount = Arrivals.deterministic(harvest.amounts()[next]);
      for (Arc arc : arcs) {
        for (int state = 0; state < states; state++) {
          double probability = arc.probability * harvest.chain().transition(state, next);
          if (probability > 0) {
            joint.add(
                new Arc(
                    arc.from * states + state,
                    arc.to * states + next,
                    probability,
                    amount,
                    arc.channel));
          }
        }
      }
    }
    return new ContextModel(contexts * states, joint);
  }

  boolean concave() {
    return arcs.get(0).channel.concave();
  }

  double highestGain() {
    double highest = 0;
    for (Arc arc : arcs) {
      highest = Math.max(highest, arc.channel.highestGain());
    }
    return highest;
  }

  /** The process under the policy that has these prices in each context. */
  public PolicyProcess respond(BatteryKernel battery, double[][] prices) {
    IdentityHashMap<ChannelExpectation, SpendingLaw[]> laws = new IdentityHashMap<>();
    IdentityHashMap<Arrivals, BatteryKernel> kernels = new IdentityHashMap<>();
    PolicyProcess process = new PolicyProcess(battery, contexts);
    for (Arc arc : arcs) {
      // Many arcs may share a channel or a harvest.
      laws.putIfAbsent(arc.channel, new SpendingLaw[contexts]);
      SpendingLaw[] byContext = Objects.requireNonNull(laws.get(arc.channel));
      if (byContext[arc.to] == null) {
        byContext[arc.to] = arc.channel.respond(prices[arc.to]);
      }
      if (!kernels.containsKey(arc.harvest)) {
        kernels.put(arc.harvest, battery.with(arc.harvest));
      }
      process.add(
          arc.from,
          new PolicyProcess.Branch(
              arc.to,
              arc.probability,
              Objects.requireNonNull(kernels.get(arc.harvest)),
              byContext[arc.to]));
    }
    return process;
  }
}
