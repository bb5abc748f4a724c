package org.hushwatt.node.agent;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.hardware.SampledGauge;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.store.FolderDisk;
import org.hushwatt.table.Table;

/** {@code hushwatt-agent check}: tries every part, whatever became of the one before. */
final class Check {
  /** Long enough for a board that resets when its port is opened. */
  private static final Duration RADIO_WAIT = Duration.ofSeconds(4);

  private static final Duration RADIO_POLL = Duration.ofMillis(50);

  /**
   * The radio is told the node's own slot if it is no longer than this, and may find fault with it.
   */
  private static final Duration LONGEST_TRIED_SLOT = Duration.ofSeconds(2);

  private interface Part {
    CheckResult test() throws InterruptedException;
  }

  private final AgentConfig config;
  private final Duration radioWait;
  private int subcarriers;
  private boolean hasReceiver;
  private boolean hasEavesdropper;

  Check(AgentConfig config) {
    this(config, RADIO_WAIT);
  }

  Check(AgentConfig config, Duration radioWait) {
    this.config = config;
    this.radioWait = radioWait;
  }

  /** Prints each result as it is made, or all as JSON. True if no part failed. */
  boolean report(PrintStream out, boolean json) throws InterruptedException {
    List<CheckResult> results = new ArrayList<>();
    try (SampledGauge gauge = config.gauge.byHand();
        Radio radio = config.radio.open(new RadioSettings(radioSlot(), radioWait, 0))) {
      for (Part part :
          List.<Part>of(
              () -> gauge(gauge),
              () -> radio(radio),
              this::keys,
              () -> table(gauge, radio),
              this::state,
              this::broker,
              this::clock)) {
        CheckResult result = part.test();
        results.add(result);
        if (!json) {
          out.println(result.line());
        }
      }
    }
    long failed =
        results.stream().filter(result -> result.verdict() == CheckResult.Verdict.FAIL).count();
    if (json) {
      out.println(json(results, failed == 0));
    } else {
      out.println(
          failed == 0
              ? config.id + " is ready to run."
              : failed + " of " + results.size() + " parts failed.");
    }
    return failed == 0;
  }

  private CheckResult gauge(SampledGauge gauge) {
    gauge.mute();
    Optional<Measurement> sample = gauge.sample(0);
    if (sample.isEmpty()) {
      return CheckResult.fail("gauge", gauge.fault().orElseThrow());
    }
    Measurement seen = sample.get();
    String volts = Double.isNaN(seen.volts()) ? "" : Decimal.format(seen.volts(), 4) + " V, ";
    String amps =
        Double.isNaN(seen.amps())
            ? ""
            : (seen.amps() > 0 ? "charging at " : "discharging at ")
                + Decimal.format(Math.abs(seen.amps()), 3)
                + " A, ";
    double percent = 100 * gauge.available(0) / gauge.capacity();
    String detail = volts + amps + Math.round(percent) + "% of " + energy(gauge.capacity());
    return config
        .gauge
        .warning()
        .map(doubt -> CheckResult.warn("gauge", detail + "; " + doubt))
        .orElse(CheckResult.ok("gauge", detail));
  }

  private static String energy(double joules) {
    return joules < 3600
        ? Decimal.format(joules, 3) + " J"
        : Decimal.format(joules / 3600, 3) + " Wh";
  }

  private boolean triesSlot() {
    return config.slot.compareTo(LONGEST_TRIED_SLOT) <= 0;
  }

  private Duration radioSlot() {
    return triesSlot() && config.slot.compareTo(RADIO_POLL) > 0 ? config.slot : RADIO_POLL;
  }

  private CheckResult radio(Radio radio) throws InterruptedException {
    if (triesSlot()) {
      radio.allow(0);
    }
    long deadline = System.nanoTime() + radioWait.toNanos();
    do {
      Estimate estimate = radio.poll();
      if (estimate != null) {
        subcarriers = estimate.receiver().length;
        hasReceiver = estimate.hasReceiver() || !estimate.needsDecision();
        hasEavesdropper = estimate.hasEavesdropper() || !estimate.needsDecision();
        String links =
            estimate.hasReceiver()
                ? (estimate.hasEavesdropper() ? "receiver and eavesdropper" : "the receiver only")
                : (estimate.hasEavesdropper() ? "the eavesdropper only" : "neither link");
        return CheckResult.ok(
            "radio",
            "sub-carriers: "
                + subcarriers
                + (estimate.needsDecision()
                    ? "; estimates of " + links
                    : "; nothing to measure yet")
                + (radio.advisory() ? "; advisory mode" : ""));
      }
      Thread.sleep(RADIO_POLL.toMillis());
    } while (System.nanoTime() - deadline < 0);
    return CheckResult.fail(
        "radio",
        Objects.requireNonNullElse(
            radio.problem(),
            "the link is open but no estimate came; is the other end of the radio link on?"));
  }

  private CheckResult keys() {
    try {
      return CheckResult.ok("keys", config.keys().size() + " trusted");
    } catch (InputException e) {
      return CheckResult.fail(
          "keys", e.getMessage() + "; policy.trust names the .pub files from `hushwatt keygen`");
    }
  }

  private CheckResult table(SampledGauge gauge, Radio radio) {
    try {
      Optional<Table> table = config.table();
      if (table.isEmpty()) {
        return CheckResult.ok(
            "table", "none in policy.table, so the node is silent until one has been published");
      }
      // Building a node is what tests a table against the slot and the units.
      config.offlineNode(gauge, radio).build().close();
      if (subcarriers > 0
          && !Planner.informs(table.get().regime().csi(), hasReceiver, hasEavesdropper)) {
        return CheckResult.fail(
            "table",
            "needs estimates that the radio does not give; compile it for less channel knowledge");
      }
      int wanted = table.get().regime().subcarriers();
      return subcarriers == 0 || subcarriers == wanted
          ? CheckResult.ok("table", table.get().digest())
          : CheckResult.fail(
              "table",
              "is for "
                  + wanted
                  + " sub-carriers and the radio has "
                  + subcarriers
                  + "; compile it with radio.subcarriers = "
                  + subcarriers);
    } catch (InputException e) {
      return CheckResult.fail("table", String.valueOf(e.getMessage()));
    }
  }

  /** Makes no folder: run by root, that would leave one that the service cannot use. */
  private CheckResult state() {
    Path folder = config.stateFolder.toAbsolutePath().normalize();
    Path existing = folder;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    String cure =
        "; give "
            + System.getProperty("user.name")
            + " a writable folder there, or change node.state";
    if (!Files.isDirectory(existing)) {
      return CheckResult.fail("state", existing + " is not a folder" + cure);
    }
    if (!existing.equals(folder)) {
      return Files.isWritable(existing)
          ? CheckResult.ok("state", folder + " will be made")
          : CheckResult.fail("state", folder + " cannot be made in " + existing + cure);
    }
    Path probe = folder.resolve(".check-" + ProcessHandle.current().pid());
    try {
      WholeFile.write(probe, new byte[4096]);
      Files.delete(probe);
      return storedState(folder);
    } catch (InputException | IOException e) {
      return CheckResult.fail(
          "state",
          String.valueOf(e.getMessage()).replace(probe.toString(), folder.toString()) + cure);
    }
  }

  /** A file that root has left behind can keep the service from its own state. */
  private static CheckResult storedState(Path folder) throws IOException {
    return new FolderDisk(folder)
        .list().stream()
            .filter(name -> name.matches("ledger-.|table-\\d+\\.hwt"))
            .map(folder::resolve)
            .filter(file -> !Files.isReadable(file) || !Files.isRegularFile(file))
            .findAny()
            .map(file -> CheckResult.fail("state", file + " cannot be read; check its owner"))
            .orElse(CheckResult.ok("state", folder + " is writable"));
  }

  private CheckResult broker() throws InterruptedException {
    if (config.broker.isEmpty()) {
      return CheckResult.warn("broker", "none, so there will be no telemetry and no updates");
    }
    return new BrokerCheck(config.broker.get(), config.id)
        .run(StateLock.isHeld(config.stateFolder));
  }

  private CheckResult clock() {
    return config.clockIsSet()
        ? CheckResult.ok("clock", "trusted")
        : CheckResult.warn(
            "clock",
            "not synchronised since boot, so day-and-night tables stay cautious; with a real-time clock, set node.trust_clock");
  }

  private static String json(List<CheckResult> results, boolean ok) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("ok", ok);
    for (CheckResult result : results) {
      Map<String, Object> part = new LinkedHashMap<>();
      part.put("result", result.verdict().word());
      part.put("detail", result.detail());
      json.put(result.part(), part);
    }
    return Json.text(json);
  }
}
