package org.hushwatt.node.plan;

import org.hushwatt.bridge.PowerGrid;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.node.plan.Refused.Reason;
import org.hushwatt.node.settings.EnergyUnits;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;

/**
 * Checks a table before it goes into force. One compiled for another regime, harvest or size of
 * battery passes: only what cannot work here is refused.
 */
public final class Admission {
  private static final double SLOT_TOLERANCE = 1e-6;

  private final NodeSettings settings;

  public Admission(NodeSettings settings) {
    this.settings = settings;
  }

  /** The table in these bytes, if a trusted key signed it for this node. */
  public SignedTable authenticate(byte[] bytes) throws Refused {
    SignedTable signed;
    try {
      signed = SignedTable.verify(bytes, settings.keys());
    } catch (TableException e) {
      throw Refused.unreadable(e);
    }
    String target = signed.node().orElse(settings.id().name());
    if (!target.equals(settings.id().name())) {
      throw new Refused(
          Reason.WRONG_NODE,
          signed.version(),
          "it is signed for node "
              + InputException.quote(target)
              + ", and this is "
              + settings.id());
    }
    return signed;
  }

  /** Makes a table ready to run, if it fits the node's settings and its memory. */
  public Planner prepare(long version, Table table) throws Refused {
    checkSettings(version, table);
    try {
      Planner planner = new Planner(version, table, settings.energyUnits());
      planner.rehearse();
      return planner;
    } catch (RuntimeException e) {
      throw new Refused(Reason.TABLE_FAILED, version, "it failed to decide: " + e);
    } catch (OutOfMemoryError e) {
      // Only the table's own working arrays were being made, and they are garbage now.
      throw new Refused(Reason.TOO_LARGE, version, "it needs more memory than this node has");
    }
  }

  private void checkSettings(long version, Table table) throws Refused {
    checkUnits(version, table, settings.energyUnits());
    double slotSeconds = settings.slot().toNanos() / 1e9;
    double compiled = table.units().map(units -> units.slotSeconds()).orElse(slotSeconds);
    if (Math.abs(compiled - slotSeconds) > SLOT_TOLERANCE * slotSeconds + 1e-9) {
      throw new Refused(
          Reason.WRONG_SLOT,
          version,
          "it is for slots of "
              + Decimal.format(compiled * 1e3, 7)
              + " ms, and this node's last "
              + Decimal.format(slotSeconds * 1e3, 7)
              + " ms");
    }
  }

  public static void checkUnits(long version, Table table, EnergyUnits energyUnits) throws Refused {
    if (table.units().isPresent() && !energyUnits.real()) {
      throw new Refused(
          Reason.WRONG_UNITS, version, "it is in real units, and this node counts in quanta");
    }
    if (table.units().isEmpty() && energyUnits.quantumEnergy() == 0) {
      throw new Refused(
          Reason.WRONG_UNITS,
          version,
          "it counts in quanta, and this node has not been told the size of a quantum");
    }
  }

  public static void checkRadio(long version, Table table, RadioFacts radio) throws Refused {
    int wanted = table.regime().subcarriers();
    int present = radio.capabilities().subcarriers();
    if (wanted != present) {
      throw new Refused(
          Reason.WRONG_SUBCARRIERS,
          version,
          "it is for " + wanted + " sub-carriers, and the radio has " + present);
    }
    PowerGrid grid = radio.grid();
    for (Hardware.Level level : table.draw().hardware().levels()) {
      double[] powers = new double[present];
      powers[0] = level.radiated();
      if (grid.round(powers) < Hardware.NEAR_LEVEL * level.radiated()) {
        throw new Refused(
            Reason.WRONG_LEVELS,
            version,
            "it uses a power level of " + level.name() + ", which the radio has not got");
      }
    }
    Csi csi = table.regime().csi();
    if (!Planner.informs(csi, radio.receiver(), radio.eavesdropper())) {
      throw new Refused(
          Reason.MISSING_ESTIMATES,
          version,
          "it needs estimates of the "
              + (radio.receiver() ? "eavesdropper" : "receiver")
              + "'s channel, which the radio does not give");
    }
  }
}
