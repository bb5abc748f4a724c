package org.hushwatt.compatibility;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the JSON keys of the commands that need no broker, by running each in all its forms. */
final class OutputFacts {
  private final JsonShape shape = new JsonShape();
  private final Checkout checkout;
  private final Path work;
  private final Path quanta;
  private final Path units;

  OutputFacts(Checkout checkout, Path work) {
    this.checkout = checkout;
    this.work = work;
    quanta = checkout.released("scenarios/quanta.toml");
    units = checkout.released("scenarios/real-units.toml");
  }

  /** The commands that answer at once. */
  Set<String> quick() throws IOException {
    Path plain = addRuns("in quanta", quanta, "{'battery':9,'receiver':[9],'eavesdropper':[0.1]}");
    addRuns("in real units", units, "{'battery_j':0.04,'receiver':[9]}");
    add("sweep in quanta", "sweep", quanta, "--vary", "battery.capacity=8,9");
    add("sweep in real units", "sweep", units, "--vary", "battery.capacity=40mJ,44mJ");

    Path signed = work.resolve("signed.hwt");
    Path key = work.resolve("new.key");
    add("keygen", "keygen", "-o", work.resolve("new"));
    add("sign", "sign", plain, "--key", key, "--version", 1, "--node", "a", "-o", signed);
    add("inspect signed", "inspect", signed);

    Path capture = Files.writeString(work.resolve("capture.csv"), capture());
    add("fit channel", "fit", "channel", capture, "--model", "trace");
    add("fit channel", "fit", "channel", capture, "--model", "nakagami");
    add("fit harvest of irradiance", "fit", "harvest", weather("GHI (W/m2)", 3));
    add(
        "fit harvest of power",
        "fit",
        "harvest",
        weather("Power (W)", 3),
        "--date-order",
        "day-first");
    add("completion", "completion");

    Path exported = work.resolve("exported");
    add("export", "export", quanta, "-o", exported);
    try (Stream<Path> files = Files.list(exported)) {
      for (Path file : files.toList()) {
        shape.addColumns("export " + file.getFileName(), Files.readString(file));
      }
    }
    shape.addColumns(
        "sweep", Invocation.console("sweep", units, "--vary", "battery.capacity=40mJ").result());

    Path fleet = work.resolve("fleet");
    add("init", "init", fleet, "--host", "127.0.0.1", "--no-remember");
    add("enrol", "enrol", "a", "--fleet", fleet, "-o", work);
    return shape.facts();
  }

  /** Those that take seconds each: weather, baselines, the report, the demo and the modem. */
  Set<String> slow() throws IOException {
    Path sun = checkout.released("scenarios/sun.toml");
    addRuns(
        "with weather",
        sun,
        "{'battery_j':2e5,'time':'2025-06-21T12:00:00Z','receiver':[99],'eavesdropper':[1]}");
    add("sweep with weather", "sweep", sun, "--vary", "harvest.panel=20W");
    add("simulate in quanta", "simulate", quanta, "--slots", 2000, "--seed", 2);
    add("simulate in real units", "simulate", units, "--slots", 2000);
    add("simulate with weather", "simulate", sun);
    add("simulate on other weather", "simulate", sun, "--weather", weather("GHI (W/m2)", 365));
    add("report", "report", quanta, "--slots", 2000, "-o", work.resolve("report.html"));
    add("demo", "demo", quanta, "--measure", "0.2s");
    add("sweep simulated", "sweep", quanta, "--vary", "battery.capacity=8", "--simulate");
    Path stale = checkout.released("scenarios/stale.toml");
    addRuns("with stale estimates", stale, "{'battery':9,'receiver':[9]}");
    add("simulate with stale estimates", "simulate", stale, "--slots", 2000);
    addRuns(
        "with learning",
        checkout.released("scenarios/learning.toml"),
        "{'battery':9,'receiver':[9],'eavesdropper':[0.1]}");
    addModem();
    return shape.facts();
  }

  private void addModem() throws IOException {
    Path scenario = checkout.released("scenarios/modem.toml");
    Path table = work.resolve("modem.hwt");
    Path probe = work.resolve("probe.sigmf-data");
    Path link = work.resolve("link.json");
    Path frames = work.resolve("frames.sigmf-data");
    add("compile for the modem", "compile", scenario, "-o", table);
    add("inspect for the modem", "inspect", table);
    add("emulate the modem", "emulate", scenario, "--table", table, "--slots", 20);
    add("modem sound", "modem", "sound", scenario, "-o", probe);
    add("modem measure", "modem", "measure", scenario, heard(probe), "-o", link);
    shape.add("a link file", Files.readString(link));
    add(
        "modem send",
        "modem",
        "send",
        scenario,
        "--table=" + table,
        "--receiver=" + link,
        "--input=" + scenario,
        "--output=" + frames);
    shape.add("SigMF metadata", Files.readString(work.resolve("frames.sigmf-meta")));
    add("modem receive", "modem", "receive", scenario, heard(frames), "-o", work.resolve("got"));
  }

  /** Raw samples with white noise added, about 30 dB under a sub-carrier at power 1. */
  private Path heard(Path recording) throws IOException {
    byte[] bytes = Files.readAllBytes(recording);
    FloatBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    Random random = new Random(1);
    for (int i = 0; i < samples.limit(); i++) {
      samples.put(i, samples.get(i) + (float) (0.025 * random.nextGaussian()));
    }
    return Files.write(work.resolve("heard.cf32"), bytes);
  }

  /** The agent's check, which waits some seconds for the radio that the golden file lacks. */
  Set<String> agentCheck() throws IOException {
    for (String name : List.of("agent.toml", "fleet.pub", "first.hwt")) {
      Files.copy(checkout.released("10756bf/" + name), work.resolve(name));
    }
    String findings = Invocation.agent("check", work.resolve("agent.toml"), "--json").result(1);
    shape.add("check", findings);
    Set<String> facts = shape.facts();
    for (String part : List.of("keys", "table", "state", "clock")) {
      if (findings.contains("\"" + part + "\":{\"result\":\"ok\"")) {
        facts.add("check: the golden agent.toml is ok for " + part);
      }
    }
    return facts;
  }

  /** Compiles a scenario and puts its table through the commands that take one. */
  private Path addRuns(String form, Path scenario, String question) throws IOException {
    Path table = work.resolve(scenario.getFileName() + ".hwt");
    Path recording = work.resolve(scenario.getFileName() + ".rec");
    add("compile " + form, "compile", scenario, "-o", table);
    add("inspect " + form, "inspect", table);
    shape.add(
        "decide " + form,
        Invocation.consoleReading(question.replace('\'', '"') + "\n", "decide", table).result());
    add(
        "emulate " + form,
        "emulate",
        scenario,
        "--table",
        table,
        "--slots",
        200,
        "--record",
        recording,
        "--observe",
        "full");
    add("replay " + form, "replay", recording);
    return table;
  }

  private void add(String label, Object... arguments) throws IOException {
    List<Object> words = new ArrayList<>(List.of(arguments));
    words.add("--json");
    shape.add(label, Invocation.console(words.toArray()).result());
  }

  private static String capture() {
    StringBuilder rows = new StringBuilder("snr_db_0,snr_db_1,snr_db_2\n");
    for (int i = 0; i < 200; i++) {
      rows.append(i * 7 % 13).append(',').append(i * 5 % 11).append(',').append(i * 3 % 17);
      rows.append('\n');
    }
    return rows.toString();
  }

  private Path weather(String heading, int days) throws IOException {
    List<String> rows = new ArrayList<>(List.of("time," + heading));
    for (int hour = 0; hour < 24 * days; hour++) {
      double sun = Math.max(0, -Math.cos(hour * Math.PI / 12)) * (500 + hour * 37 % 200);
      rows.add(LocalDateTime.of(2023, 1, 1, 0, 0).plusHours(hour) + ":00Z," + Math.round(sun));
    }
    return Files.write(work.resolve("weather.csv"), rows);
  }
}
