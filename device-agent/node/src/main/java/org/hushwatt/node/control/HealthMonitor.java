package org.hushwatt.node.control;

import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.hushwatt.bridge.Radio;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;

/** Tracks the node's lasting faults and what its table earns, for the {@link NodeReport}. */
public final class HealthMonitor {
  private final NodeSettings settings;
  private final BatteryGauge gauge;
  private final Radio radio;
  private final ControlLoop control;

  private Map<String, String> faults = Map.of();
  private long earnedVersion;
  private long earnedSlots;
  private long idleSlots;
  private double earnedSecrecy;

  public HealthMonitor(
      NodeSettings settings, BatteryGauge gauge, Radio radio, ControlLoop control) {
    this.settings = settings;
    this.gauge = gauge;
    this.radio = radio;
    this.control = control;
  }

  public void add(Tally tally) {
    if (tally.policyVersion != earnedVersion) {
      earnedVersion = tally.policyVersion;
      earnedSlots = 0;
      idleSlots = 0;
      earnedSecrecy = 0;
    }
    earnedSlots += tally.slots;
    idleSlots += tally.slotsThat(Tally.Outcome.IDLE);
    earnedSecrecy += tally.secrecy;
  }

  /**
   * Adds the faults of the hardware to {@code others}, and returns all that now last.
   *
   * @param reword whether to take new causes for the same failed parts. A cause can quote a
   *     reading, and must not make the node publish at every change of it.
   */
  public Map<String, String> updateFaults(Map<String, String> others, boolean reword) {
    Map<String, String> latest = new TreeMap<>(others);
    if (control.noBattery.isLasting()) {
      latest.put("gauge", gauge.fault().orElse("no fresh battery reading"));
    }
    if (control.noEstimate.isLasting()) {
      latest.put(
          "radio", Objects.requireNonNullElse(radio.problem(), "no usable channel estimates"));
    } else if (control.account.unsent.isLasting()) {
      latest.put("radio", control.account.whyUnsent());
    } else if (control.account.isTooWeak(control.planner())) {
      latest.put(
          "radio",
          "the table keeps asking for less than the radio's least power, so the node stays silent;"
              + " compile it with the radio's power_levels");
    }
    if (control.failed.isLasting()) {
      RuntimeException cause = control.lastFault();
      latest.put("control", "every slot fails" + (cause == null ? "" : ": " + cause));
    }
    if (reword || !latest.keySet().equals(faults.keySet())) {
      faults = latest;
    }
    return faults;
  }

  public boolean clockIsSet() {
    return control.epochMillis() != Decider.NO_CLOCK;
  }

  /** The report as of now. The arguments are what only the uplink knows. */
  public NodeReport report(Optional<Instant> certificateExpires, Optional<NodeReport.Sleep> sleep) {
    long date = control.epochMillis();
    Planner planner = control.planner();
    long slots = planner != null && planner.version == earnedVersion ? earnedSlots : 0;
    return new NodeReport(
        date == Decider.NO_CLOCK ? Optional.empty() : Optional.of(Instant.ofEpochMilli(date)),
        settings.reportEvery(),
        faults,
        Math.rint(1000 * control.lastBattery() / gauge.capacity()) / 10,
        slots == 0 ? Double.NaN : sixDigits(earnedSecrecy / slots),
        slots,
        planner == null ? Double.NaN : sixDigits(planner.table.promisedRate()),
        Optional.ofNullable(NodeSettings.AGENT_VERSION),
        Table.HIGHEST_FORMAT,
        certificateExpires,
        sleep,
        slots == 0 ? Double.NaN : sixDigits((double) idleSlots / slots),
        planner == null || planner.bandwidthHertz == 0
            ? Double.NaN
            : sixDigits(planner.bandwidthHertz));
  }

  private static double sixDigits(double rate) {
    if (!(rate > 0)) {
      return rate;
    }
    double scale = Math.pow(10, 5 - Math.floor(Math.log10(rate)));
    return Math.rint(rate * scale) / scale;
  }
}
