package org.hushwatt.example;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;

/** Builds a scenario, compiles it, and decides one slot from the table's bytes. */
final class FourSubcarriers {
  private FourSubcarriers() {}

  public static void main(String[] arguments) throws TableException {
    run(System.out);
  }

  static void run(PrintStream out) throws TableException {
    // Or Scenario.load(Path.of("examples/paper.toml")).
    Scenario scenario =
        Scenario.paperDefaults()
            .with("radio.subcarriers", 4)
            .with("radio.split", "whole")
            .with("channel.receiver.mean", List.of("0 dB", "0 dB", 1.0, 1.0));
    Compilation result = Compiler.compile(scenario);
    out.printf(Locale.ROOT, "%.7f bit/s/Hz, %s%n", result.secrecyRate(), result.method());

    // The bytes are all that a node needs.
    Decider decider = Table.read(result.table().bytes()).newDecider();
    double[] receiver = {2.5, 0.2, 1.8, 1.0};
    double[] eavesdropper = {0.3, 0.9, 0.1, 1.4};
    double[] powers = new double[4];
    double spend = decider.decide(20, Decider.NO_CLOCK, receiver, eavesdropper, powers);
    out.println("with 20 quanta, spend " + spend + " as " + Arrays.toString(powers));
  }
}
