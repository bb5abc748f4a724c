package org.hushwatt.console.demo;

import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.emulator.WorldTotals;

/**
 * What the demo measured, by the World's account.
 *
 * @param greedy the stretch under the first table
 * @param compiled the stretch under the compiled one
 * @param whole the whole run, swaps included
 * @param refusal the node's reason for refusing the forged table
 */
record DemoResults(
    double promised, WorldTotals greedy, WorldTotals compiled, WorldTotals whole, String refusal) {
  JsonObject toJson() {
    return new JsonObject()
        .put("promised_rate", promised)
        .put("secrecy_rate", compiled.secrecyRate())
        .put("slots", compiled.slots())
        .put("downtime", compiled.downtime())
        .put("greedy_rate", greedy.secrecyRate())
        .put("greedy_slots", greedy.slots())
        .put("greedy_downtime", greedy.downtime())
        .put("overdrafts", whole.overdrafts())
        .put("undecodable", whole.undecodable())
        .put("forgery_refused", refusal);
  }
}
