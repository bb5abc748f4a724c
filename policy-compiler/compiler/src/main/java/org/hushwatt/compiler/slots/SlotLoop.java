package org.hushwatt.compiler.slots;

/**
 * The one account of a slot. A player sees the slot and the battery, and says what it drew and
 * earned; then the idle draw is served and the harvest arrives. The compiler's check, {@code
 * simulate}, the tuning of baselines and the bench's World all keep theirs with this.
 */
public final class SlotLoop {
  /** What a slot's transmission drew, and the secret bits that it carried, in bit/s/Hz. */
  public record Outcome(double drawn, double rate) {
    public static final Outcome SILENCE = new Outcome(0, 0);
  }

  /** A policy with its radio. */
  public interface Player {
    Outcome play(Slot slot, SlotLoop node);
  }

  /**
   * A slot that is over, or under weather ten minutes of them.
   *
   * @param battery at its start
   * @param spend what the radio drew
   * @param lost the harvest that did not fit
   * @param downtime the share of its idle draw that went unserved
   */
  public record Step(
      double battery, double spend, double harvest, double lost, double downtime, double rate) {}

  private final SlotBattery battery;
  private long slots;
  private double earned;
  private double spent;
  private double harvested;
  private double lost;

  public SlotLoop(SlotBattery battery) {
    this.battery = battery;
  }

  public SlotBattery battery() {
    return battery;
  }

  public Step play(Slot slot, Player player) {
    return settle(player.play(slot, this), slot.harvest(), 1);
  }

  /**
   * Ends a slot that stands for {@code count}. Its transmission is repeated in them for as long as
   * the battery lasts.
   */
  public Step settle(Outcome outcome, double harvest, long count) {
    double level = battery.level();
    double down = battery.downSlots();
    double repeats =
        count > 1 && outcome.drawn > 0
            ? Math.max(1, Math.min((double) count, battery.lasting(harvest, count) / outcome.drawn))
            : 1;
    double spilt = battery.finish(repeats * outcome.drawn, harvest, count);
    slots += count;
    earned += repeats * outcome.rate;
    spent += repeats * outcome.drawn;
    harvested += harvest;
    lost += spilt;
    return new Step(
        level,
        repeats * outcome.drawn,
        harvest,
        spilt,
        (battery.downSlots() - down) / count,
        repeats * outcome.rate / count);
  }

  public long slots() {
    return slots;
  }

  /** The sum of the slots' rates. */
  public double earned() {
    return earned;
  }

  public double spent() {
    return spent;
  }

  public double harvested() {
    return harvested;
  }

  /** The harvest that a full battery could not take. */
  public double lost() {
    return lost;
  }
}
