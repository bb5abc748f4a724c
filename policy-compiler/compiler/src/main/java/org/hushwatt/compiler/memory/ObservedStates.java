package org.hushwatt.compiler.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hushwatt.compiler.channel.DiscreteFading;
import org.hushwatt.compiler.channel.FadingMemory;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.BatteryKernel;
import org.hushwatt.compiler.solve.BatteryTransitions;
import org.hushwatt.compiler.solve.ChannelExpectation;
import org.hushwatt.compiler.solve.ChannelModel;
import org.hushwatt.compiler.solve.ContextModel;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.FittedPrices;
import org.hushwatt.compiler.solve.PolicyProcess;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.compiler.solve.SteadyState;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;

/**
 * The exact process, where all memory lies in states that the node can tell: those of the harvest,
 * and those of Markov links on one sub-carrier.
 */
final class ObservedStates implements ContextSearch {
  /** A link's states in rising order of gain, each as a link with that gain alone. */
  private record States(List<LinkGains> links, double[][] transitions, float[] edges) {
    /** Empty if the node cannot tell the link's state from one gain. */
    static Optional<States> of(LinkGains link, boolean observed) {
      if (!observed || !link.hasMemory()) {
        return Optional.of(new States(List.of(link), new double[][] {{1}}, new float[0]));
      }
      if (!(link instanceof LinkGains.Independent laws
          && laws.subcarriers().size() == 1
          && laws.memory() instanceof FadingMemory.Markov markov)) {
        return Optional.empty();
      }
      double[] gains = markov.gains();
      int[] order =
          IntStream.range(0, gains.length)
              .boxed()
              .sorted(Comparator.comparingDouble(state -> gains[state]))
              .mapToInt(state -> state)
              .toArray();
      List<LinkGains> links = new ArrayList<>();
      double[][] transitions = new double[order.length][];
      float[] edges = new float[order.length - 1];
      for (int i = 0; i < order.length; i++) {
        int from = order[i];
        links.add(
            new LinkGains.Independent(
                List.of(new DiscreteFading(new double[] {gains[from]}, new double[] {1}))));
        transitions[i] =
            Arrays.stream(order).mapToDouble(to -> markov.chain().transition(from, to)).toArray();
        if (i > 0) {
          double below = gains[order[i - 1]];
          if (!(gains[from] > DISTINCT * below)) {
            return Optional.empty();
          }
          edges[i - 1] = (float) (below > 0 ? Math.sqrt(below * gains[from]) : gains[from] / 2);
        }
      }
      return Optional.of(new States(links, transitions, edges));
    }
  }

  /** Gains in a smaller ratio cannot be told apart once they have crossed the wire as floats. */
  private static final double DISTINCT = 1.00001;

  private final Problem problem;
  private final RateModel rates;
  private final Solution plain;
  private final States receiver;
  private final States eavesdropper;
  private final ContextMap map;
  private int reach;
  private ChannelModel channel;
  private ContextModel model;

  private ObservedStates(
      Problem problem,
      RateModel rates,
      Solution plain,
      States receiver,
      States eavesdropper,
      ContextMap map) {
    this.problem = problem;
    this.rates = rates;
    this.plain = plain;
    this.receiver = receiver;
    this.eavesdropper = eavesdropper;
    this.map = map;
    reach = Solver.firstReach(problem, rates);
    channel = channelIn(0);
    model = model();
  }

  /** Empty if the scenario has other memory, or too many states. */
  static Optional<ContextSearch> of(Problem problem, RateModel rates, Solution plain) {
    Optional<States> receiver =
        States.of(problem.channel().receiver(), problem.regime().seesReceiver());
    Optional<States> eavesdropper =
        States.of(problem.channel().eavesdropper(), problem.regime().seesEavesdropper());
    if (receiver.isEmpty()
        || eavesdropper.isEmpty()
        || (problem.channel().paired() && problem.regime().seesReceiver())) {
      return Optional.empty();
    }
    int[] harvests = ContextSearch.harvests(problem);
    int contexts =
        receiver.get().links.size()
            * eavesdropper.get().links.size()
            * Math.max(1, harvests.length);
    if (!ContextSearch.affords(problem, contexts, Solver.firstReach(problem, rates), MOST_WORK)) {
      return Optional.empty();
    }
    ContextMap map =
        new ContextMap(
            receiver.get().edges, eavesdropper.get().edges, new float[0], 1, 1, harvests);
    return Optional.of(
        new ObservedStates(problem, rates, plain, receiver.get(), eavesdropper.get(), map));
  }

  private ChannelModel channelIn(int state) {
    int size = eavesdropper.links.size();
    return ChannelModel.of(
        problem.with(
            problem
                .channel()
                .withLinks(receiver.links.get(state / size), eavesdropper.links.get(state % size))),
        rates,
        reach);
  }

  private ContextModel model() {
    int size = eavesdropper.links.size();
    List<ContextModel.Arc> arcs = new ArrayList<>();
    for (int to = 0; to < map.channelStates(); to++) {
      ChannelExpectation expectation = (to == 0 ? channel : channelIn(to)).expectation();
      for (int from = 0; from < map.channelStates(); from++) {
        double probability =
            receiver.transitions[from / size][to / size]
                * eavesdropper.transitions[from % size][to % size];
        if (probability > 0) {
          arcs.add(
              new ContextModel.Arc(
                  from, to, probability, problem.quanta().arrivals(), expectation));
        }
      }
    }
    return ContextSearch.withHarvest(new ContextModel(map.channelStates(), arcs), problem);
  }

  /** The chain under one list of prices, or one for each context. */
  BatteryTransitions transitions(List<PriceList> lists) {
    double[][] prices = new double[map.contexts()][];
    Arrays.setAll(prices, context -> channel.usablePrices(lists.get(context % lists.size())));
    PolicyProcess process = model.respond(channel.battery(map.contexts()), prices);
    return widen(process) ? transitions(lists) : new BatteryTransitions(process);
  }

  @Override
  public Candidate withoutContext() {
    PriceList list = plain.policy().priceList().orElseThrow();
    double[][] prices = new double[map.contexts()][];
    Arrays.fill(prices, channel.usablePrices(list));
    PolicyProcess process = model.respond(channel.battery(map.contexts()), prices);
    if (widen(process)) {
      return withoutContext();
    }
    Optional<Solution.Omission> omission = approximation().or(() -> levels(false));
    return new Candidate(
        ContextMap.NONE,
        List.of(list),
        evaluate(process),
        Optional.empty(),
        plain.iterations(),
        omission);
  }

  @Override
  public Optional<Candidate> withContext() {
    if (map.contexts() == 1) {
      return Optional.empty();
    }
    BatteryKernel battery = channel.battery(map.contexts());
    FittedPrices fit =
        FittedPrices.of(model, battery, ContextSearch.penalty(problem, plain), part -> {});
    PolicyProcess process = model.respond(battery, fit.byContext());
    if (widen(process)) {
      return withContext();
    }
    Evaluation evaluation = evaluate(process);
    boolean inferred = map.harvestStates() > 1;
    Optional<Solution.Omission> omission =
        approximation()
            .or(() -> levels(true))
            .or(
                () ->
                    inferred
                        ? Optional.of(
                            new Solution.Omission(
                                "a full battery hides the harvest, which the model takes as always seen",
                                true))
                        : Optional.empty());
    Optional<Solution.Bounds> bounds =
        battery.isPlain() && !channel.isSampled()
            ? Optional.of(
                channel.bounds(fit, evaluation, inferred ? " with the harvest always seen" : ""))
            : Optional.empty();
    return Optional.of(
        new Candidate(
            map,
            Arrays.stream(fit.byContext()).map(channel::priceList).toList(),
            evaluation,
            bounds,
            fit.proof().rounds(),
            omission));
  }

  /** Traces longer curves, and says so, if a policy spends as much as they reach. */
  private boolean widen(PolicyProcess process) {
    if (reach == problem.quanta().maxSpend() || process.largestSpend() < reach) {
      return false;
    }
    reach = Solver.within(2 * reach, problem.quanta());
    channel = channelIn(0);
    model = model();
    return true;
  }

  private Evaluation evaluate(PolicyProcess process) {
    return channel.evaluate(SteadyState.onLattice(process), false);
  }

  private Optional<Solution.Omission> approximation() {
    if (channel.isSampled()) {
      return Optional.of(
          new Solution.Omission("the prices were fitted to a sample of the channel", false));
    }
    return channel.battery(map.contexts()).isExact()
        ? Optional.empty()
        : Optional.of(new Solution.Omission("the model rounds the battery's levels", false));
  }

  private Optional<Solution.Omission> levels(boolean optimum) {
    return problem.channel().isCut(problem.regime())
        ? Optional.of(
            new Solution.Omission(
                "channel.levels loses the tails of the channel that a node meets", optimum))
        : Optional.empty();
  }

  @Override
  public String method() {
    return "policy iteration over the battery and the states that the node can tell";
  }
}
