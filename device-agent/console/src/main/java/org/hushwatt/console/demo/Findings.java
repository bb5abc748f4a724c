package org.hushwatt.console.demo;

import org.hushwatt.console.bench.Account;
import org.hushwatt.console.cli.Json;

/**
 * What the demo measured, by the World's account.
 *
 * @param greedy the stretch under the first table
 * @param compiled the stretch under the compiled one
 * @param whole the whole run, swaps included
 * @param refusal the node's reason for refusing the forged table
 */
record Findings(double promised, Account greedy, Account compiled, Account whole, String refusal) {
  Json toJson() {
    return new Json()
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
