// The list of nodes. A node keeps its row between updates, so focus and clicks are not lost.
import { ago, byId, clamp, count, html, line, percent, pill, promiseMeter, rate, remarks, shareOfPromise, svg } from "./elements.js";

export const PAGE = 50;
const MOST_ROWS = 1000;

let rows = new Map();

function sparkline(levels) {
  const step = 60 / Math.max(1, levels.length - 1);
  const points = levels.map((level, i) => (level === null ? null : [2 + i * step, 22 - 0.2 * clamp(level, 0, 100)]));
  return svg("svg", { class: "sparkline", viewBox: "0 0 64 24" }, svg("path", { d: line(points) }));
}

function cells(node, now) {
  const share = shareOfPromise(node);
  const policy = node.digest === null ? "no table" : `version ${node.version}${node.state === "trial" ? ", on trial" : ""}`;
  const notes = remarks(node, now);
  return [
    html("span", "name", html("b", "", node.node), html("small", notes.length ? "remark" : "", notes.join("; ") || policy)),
    html("span", "state", pill(node.health)),
    html("span", "charge", html("span", "", percent(node.battery_percent)), sparkline(node.sparkline ?? [])),
    html(
      "span",
      "earning",
      html("span", "", rate(node.earned_rate), html("small", "", ` / ${rate(node.promised_rate)}`)),
      share !== null && promiseMeter(share),
    ),
    html("span", "heard", ago(node.last_heard, now)),
  ];
}

export function showList(fleet) {
  const parent = byId("rows");
  const kept = new Map(fleet.nodes.map(({ node }) => [node, rows.get(node) ?? html("a", "")]));
  rows.forEach((row, name) => kept.has(name) || row.remove());
  rows = kept;
  fleet.nodes.forEach((node, place) => {
    const row = rows.get(node.node);
    row.href = `#${node.node}`;
    row.className = `row ${node.health}`;
    row.title = remarks(node, fleet.time).join("; ");
    row.setAttribute("aria-current", node.node === fleet.detail?.node);
    row.replaceChildren(...cells(node, fleet.time));
    if (parent.children[place] !== row) {
      parent.insertBefore(row, parent.children[place] ?? null);
    }
  });
  const hidden = fleet.matching - fleet.nodes.length;
  byId("list-title").textContent = hidden > 0 ? `${count(fleet.nodes.length)} of ${count(fleet.matching)} nodes` : "Nodes";
  byId("more").hidden = hidden <= 0 || fleet.nodes.length >= MOST_ROWS;
  byId("more").textContent = `Show ${Math.min(PAGE, hidden)} more`;
  byId("empty").hidden = fleet.matching > 0;
  byId("empty").textContent = fleet.total === 0 ? "A node appears here when it connects to the broker." : "No node matches.";
}
