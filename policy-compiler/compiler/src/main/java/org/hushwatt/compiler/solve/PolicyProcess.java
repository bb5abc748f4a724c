package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.List;

/**
 * How the battery and the context move under one policy. A state is a context and the step at which
 * a spend left the battery, numbered step * contexts + context so that the matrix is banded.
 */
public final class PolicyProcess {
  /** One kind of slot that can follow a context, and what the policy does in it. */
  record Branch(int to, double probability, BatteryKernel battery, SpendingLaw spending) {}

  /** Receives one way in which a slot can follow a state. */
  interface Move {
    /** The slot starts at the step {@code charged}, and so many quanta went unserved before it. */
    void accept(Branch branch, double probability, int charged, double unserved);
  }

  final BatteryKernel battery;
  final int contexts;
  private final List<List<Branch>> branches = new ArrayList<>();

  PolicyProcess(BatteryKernel battery, int contexts) {
    this.battery = battery;
    this.contexts = contexts;
    for (int context = 0; context < contexts; context++) {
      branches.add(new ArrayList<>());
    }
  }

  /** With one context. */
  public static PolicyProcess of(BatteryKernel battery, SpendingLaw spending) {
    PolicyProcess process = new PolicyProcess(battery, 1);
    process.add(0, new Branch(0, 1, battery, spending));
    return process;
  }

  void add(int from, Branch branch) {
    branches.get(from).add(branch);
  }

  int states() {
    return (battery.top() + 1) * contexts;
  }

  List<Branch> from(int context) {
    return branches.get(context);
  }

  public int largestSpend() {
    int largest = 0;
    for (List<Branch> each : branches) {
      for (Branch branch : each) {
        largest = Math.max(largest, branch.spending.largestSpend());
      }
    }
    return largest;
  }

  void movesFrom(int state, Move move) {
    for (Branch branch : from(state % contexts)) {
      branch.battery.movesFrom(
          state / contexts,
          (probability, charged, unserved) ->
              move.accept(branch, branch.probability * probability, charged, unserved));
    }
  }
}
