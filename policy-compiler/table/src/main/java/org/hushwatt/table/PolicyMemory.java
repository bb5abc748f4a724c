package org.hushwatt.table;

/**
 * What a rule carries from one slot to the next: its context, and what it has learnt. It is a fixed
 * number of doubles, so that a node can record it, save it and put it back. Each decision is one
 * slot. No method allocates.
 */
public interface PolicyMemory {
  /** The memory of a rule whose decisions depend on the slot alone. */
  PolicyMemory NONE = new PolicyMemory() {};

  /** How many numbers {@link #save} writes. */
  default int size() {
    return 0;
  }

  default void save(double[] state) {}

  /** Takes numbers that this table's rule saved. Others change nothing, and give false. */
  default boolean restore(double[] state) {
    return state.length == 0;
  }

  /** Forgets all slots, and goes back to the table's own prices. */
  default void reset() {}

  /** One or more slots passed with no decision, so the next reading follows no known spend. */
  default void skip() {}

  /** The radio drew this for the last decision, in the table's energy, and not what was decided. */
  default void drew(double energy) {}

  /** True if the rule changes its prices as it goes, so that its memory is worth keeping. */
  default boolean learns() {
    return false;
  }

  /** The factor, 1 or more, by which the prices in use typically differ from the table's. */
  default double drift() {
    return 1;
  }
}
