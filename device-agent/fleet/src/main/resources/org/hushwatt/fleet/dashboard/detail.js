// The panel for one node: its facts, two charts and its events.
import { chart, roundUp } from "./chart.js";
import { ago, byId, clock, count, html, orNone, percent, pill, rate, remarks } from "./elements.js";

const [TIME, BATTERY, EARNED, PROMISED] = [0, 1, 2, 3];
const SHORTEST_SPAN = 30000;
const EVENT_NAMES = {
  swap: "Swapped",
  commit: "Committed",
  refusal: "Offer",
  ok: "Well",
  fault: "Fault",
  stale: "Stale",
  offline: "Offline",
  asleep: "Asleep",
};

function facts(node, now) {
  const days = node.certificate_days_left;
  const pairs = [
    ["Version", node.state === null ? null : `${node.version}, ${node.state}`],
    ["Table", node.digest?.slice(0, 8) ?? null],
    ["Last heard", ago(node.last_heard, now)],
    ["Agent", node.agent_version],
    ["Certificate", days === null ? null : days < 0 ? "expired" : `${count(days)} days left`],
  ];
  const known = pairs.filter(([, value]) => value !== null);
  return html("dl", "", known.map(([name, value]) => html("div", "", html("dt", "", name), html("dd", "", orNone(value)))));
}

const key = (name, text) => html("span", `key ${name}`, text);

function charts(node, history, now, pointer) {
  const { readings, events } = history;
  const from = Math.min(now - SHORTEST_SPAN, readings[0]?.[TIME] ?? events[0]?.time ?? now);
  const scale = { from, to: now, width: byId("detail").clientWidth };
  const highest = Math.max(0, ...readings.flatMap((row) => [row[EARNED], row[PROMISED]]));
  const battery = chart(history, [{ column: BATTERY, name: "battery", filled: true }], { ...scale, top: 100, unit: "%" }, pointer);
  const rates = chart(
    history,
    [{ column: EARNED, name: "earned", filled: true }, { column: PROMISED, name: "promised" }],
    { ...scale, top: roundUp(1.05 * highest), unit: "" },
    pointer,
  );
  const row = battery.marked ?? [null, node.battery_percent, node.earned_rate, node.promised_rate];
  const when = row[TIME] === null ? "" : ` at ${clock(row[TIME])}`;
  return [
    html("h3", "", "Battery", html("span", "keys", key("battery", percent(row[BATTERY]) + when))),
    battery.drawing,
    html(
      "h3",
      "",
      "Rate, bit/s/Hz",
      html("span", "keys", key("earned", `${rate(row[EARNED])} earned`), key("promised", `${rate(row[PROMISED])} promised`)),
    ),
    rates.drawing,
  ];
}

function timeline(events) {
  const items = events.map(({ time, kind, text }) =>
    html("li", kind, html("time", "", clock(time)), html("b", "", EVENT_NAMES[kind]), html("span", "", text)),
  );
  return html("ol", "", items.reverse());
}

/** `pointer` is the x within the panel of the reading to show, or null for the latest figures. */
export function showDetail(fleet, pointer) {
  const node = fleet.detail;
  if (node === null) {
    byId("detail").replaceChildren(html("p", "empty", "Choose a node to see its history."));
    return;
  }
  const history = node.history ?? { readings: [], events: [] };
  byId("detail").replaceChildren(
    html("div", "title", html("h2", "", node.node), pill(node.health)),
    ...remarks(node, fleet.time).map((text, i) => html("p", `notice ${i === 0 && node.cause ? node.health : "listening"}`, text)),
    facts(node, fleet.time),
    ...charts(node, history, fleet.time, pointer),
    html("h3", "", "Swaps and faults"),
    timeline(history.events),
  );
}
