package org.hushwatt.compiler.solve;

/** All that the node can observe of the channel in one slot, with its probabilities. */
public interface StateSpace {
  /** The usual number of draws in a batch. */
  int BATCH = 512;

  /** How many states are told apart; often far too many for a long. */
  double size();

  /** About how many different rates a state has. */
  int groupsPerState();

  /** Every state once, divided into so many batches. The weights of all batches sum to 1. */
  ChannelStates enumerate(int batches);

  /** Independent batches of {@link #batchSize} draws. The weights of each batch sum to 1. */
  ChannelStates sample(long seed);

  int batchSize();

  /** The chance that a state offers any secrecy, or a cautious guess at it. */
  double usefulShare();
}
