// The panel for one node: its facts, two charts and its events.
import { chart, roundUp, timeAt } from "./chart.js";
import { byId, clamp, count, html, moment, percent, pill, rate, update } from "./elements.js";

const [TIME, BATTERY, EARNED, PROMISED] = [0, 1, 2, 3];
const SHORTEST_SPAN = 30000;
const KEY_STEPS = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
const EVENT_NAMES = {
  swap: "Swapped",
  commit: "Committed",
  refusal: "Refused",
  revert: "Reverted",
  ok: "Well",
  fault: "Fault",
  stale: "Stale",
  offline: "Offline",
  unknown: "Unknown",
  asleep: "Asleep",
};

/** The charts on screen, and the time that the reader has marked in them, or null. */
let shown = { node: null, readings: [], scale: null };
let markedTime = null;

function markedReading() {
  const distance = (row) => Math.abs(row[TIME] - markedTime);
  return markedTime === null ? null : shown.readings.reduce((best, row) => (best && distance(best) < distance(row) ? best : row), null);
}

function facts(node) {
  const days = node.certificate_days_left;
  const pairs = [
    ["Version", node.state === null ? null : `${node.version}, ${node.state}`],
    ["Last heard", node.cells.heard],
    ["Agent", node.agent_version],
    ["Certificate", days === null ? null : days < 0 ? "expired" : `${count(days)} days left`],
    ["Table", node.digest && html("code", "", node.digest)],
  ];
  const known = pairs.filter(([, value]) => value !== null);
  return html("dl", "", known.map(([name, value]) => html("div", "", html("dt", "", name), html("dd", "", value))));
}

const key = (name, text) => html("span", `key ${name}`, text);

function charts(node, history, now) {
  const { readings, events } = history;
  const from = Math.min(now - SHORTEST_SPAN, readings[0]?.[TIME] ?? events[0]?.time ?? now);
  const scale = { from, to: now, width: byId("detail").clientWidth };
  markedTime = node.node === shown.node ? markedTime : null;
  shown = { node: node.node, readings, scale };
  const marked = markedReading();
  const row = marked ?? [null, node.battery_percent, node.earned_rate, node.promised_rate];
  const when = marked ? `At ${moment(marked[TIME])}` : "Latest battery; mean rate since the swap or start";
  const [level, earned, promised] = [percent(row[BATTERY]), `${rate(row[EARNED])} earned`, `${rate(row[PROMISED])} promised`];
  const highest = Math.max(0, ...readings.flatMap((reading) => [reading[EARNED], reading[PROMISED]]));
  return [
    html("p", "caption when", when),
    html("h3", "", "Battery", html("span", "keys", key("battery", level))),
    chart(history, [{ column: BATTERY, name: "battery", filled: true }], { ...scale, top: 100, unit: "%" }, marked, `${when}: ${level}`),
    html("h3", "", "Rate, bit/s/Hz", html("span", "keys", key("earned", earned), key("promised", promised))),
    chart(
      history,
      [{ column: EARNED, name: "earned", filled: true }, { column: PROMISED, name: "promised" }],
      { ...scale, top: roundUp(1.05 * highest), unit: "" },
      marked,
      `${when}: ${earned}, ${promised}`,
    ),
  ];
}

function timeline(events) {
  const items = events.map(({ time, kind, text }) =>
    html("li", kind, html("time", "", moment(time)), html("span", "", html("b", "", EVENT_NAMES[kind]), ` ${text}`)),
  );
  return html("ol", "", items.reverse());
}

/** `chosen` is the name in the address, or empty. */
export function showDetail(fleet, chosen) {
  const node = fleet.detail;
  if (node === null || (chosen && node.node !== chosen)) {
    const why = fleet.trouble === null ? `No node is named “${chosen}”.` : `Nothing is known of “${chosen}” while cut off.`;
    update(byId("detail"), html("p", "empty", chosen ? why : "Choose a node to see its history."));
    return;
  }
  const history = node.history ?? { readings: [], events: [] };
  update(
    byId("detail"),
    html("div", "title", html("h2", "", node.node), pill(node.health)),
    html("div", "", node.remarks.map((text, i) => html("p", `notice ${i === 0 && node.cause ? node.health : "plain"}`, text))),
    facts(node),
    ...charts(node, history, fleet.time),
    html("h3", "", "Events"),
    timeline(history.events),
  );
}

/** Lets a mouse, a finger or the arrow keys mark a reading. */
export function followPointer(redraw) {
  const mark = (time) => {
    if (time !== markedTime) {
      markedTime = time;
      redraw();
    }
  };
  const point = (event) => {
    const box = event.target.closest(".chart")?.getBoundingClientRect();
    mark(box ? timeAt(event.clientX - box.left, shown.scale) : null);
  };
  const panel = byId("detail");
  panel.addEventListener("pointerdown", point);
  panel.addEventListener("pointermove", point);
  // A finger leaves when it lifts, and the values must stay to be read.
  panel.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && mark(null));
  panel.addEventListener("keydown", (event) => {
    const { readings } = shown;
    if (event.key in KEY_STEPS && readings.length > 0) {
      event.preventDefault();
      const place = markedTime === null ? readings.length : readings.indexOf(markedReading());
      mark(readings[clamp(place + KEY_STEPS[event.key], 0, readings.length - 1)][TIME]);
    }
  });
}
