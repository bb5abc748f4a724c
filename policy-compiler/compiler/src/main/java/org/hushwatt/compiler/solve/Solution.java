package org.hushwatt.compiler.solve;

import java.util.List;
import org.hushwatt.table.policy.Policy;

/**
 * What a solver found.
 *
 * @param rate the policy's long-run secrecy rate, in bit/s/Hz
 * @param low with {@code high}: the bounds or the interval that {@code explanation} describes
 * @param method {@code exact}, {@code sampled} or {@code epoch}
 * @param explanation how it was solved and why in that way, in a sentence
 * @param batteryDistribution the share of slots at each battery level, from empty to full
 * @param warnings what the user should know, a sentence each
 */
public record Solution(
    Policy policy,
    double rate,
    double low,
    double high,
    String method,
    String explanation,
    int iterations,
    double[] batteryDistribution,
    List<String> warnings) {}
