// The list of nodes. A node keeps its row between updates, so focus and clicks are not lost.
import { byId, clamp, count, html, line, pill, promiseMeter, svg, update, withAttributes } from "./elements.js";

let rows = new Map();

function sparkline(levels) {
  const step = 60 / Math.max(1, levels.length - 1);
  const points = levels.map((level, i) => (level === null ? null : [2 + i * step, 22 - 0.2 * clamp(level, 0, 100)]));
  return svg("svg", { class: "sparkline", viewBox: "0 0 64 24", "aria-hidden": true }, svg("path", { d: line(points) }));
}

function cells(node) {
  const { table, version, battery, earned, promised, heard } = node.cells;
  return [
    html("span", "name", html("b", "", node.node), html("small", node.warned ? "remark warned" : "remark", node.remarks.join("; "))),
    html("span", "state", pill(node.health)),
    html("span", "policy", html("code", "", table), html("small", "", version)),
    html("span", "charge", html("span", node.low_battery ? "low" : "", battery), sparkline(node.sparkline ?? [])),
    html(
      "span",
      "earning",
      html("span", "", earned, html("small", "", ` / ${promised}`)),
      node.share_of_promise !== null && promiseMeter(node.share_of_promise),
    ),
    html("span", "heard", heard),
  ];
}

export const focusRow = (name) => (rows.get(name) ?? byId("search")).focus();

function showRows(fleet) {
  const parent = byId("rows");
  const create = (name) => withAttributes(html("a", ""), { href: `#${name}`, draggable: false });
  const kept = new Map(fleet.nodes.map(({ node }) => [node, rows.get(node) ?? create(node)]));
  rows.forEach((row, name) => kept.has(name) || row.remove());
  rows = kept;
  // Moving a row would take its focus or selection, so the others move around it.
  const held = [...rows.values()].find((row) => document.getSelection().containsNode(row, true) || row === document.activeElement);
  let before = null;
  for (const node of fleet.nodes) {
    const row = rows.get(node.node);
    row.className = `row ${node.health}`;
    row.setAttribute("aria-current", node.node === fleet.detail?.node);
    update(row, ...cells(node));
    const next = before ? before.nextSibling : parent.firstChild;
    if (row !== next && row !== held) {
      parent.insertBefore(row, next);
    }
    before = row;
  }
}

export function showList(fleet, sort) {
  showRows(fleet);
  for (const button of byId("sorts").children) {
    button.setAttribute("aria-pressed", [button.value, `-${button.value}`].includes(sort));
    button.classList.toggle("reversed", sort.startsWith("-"));
  }
  const last = fleet.skipped + fleet.nodes.length;
  const paged = fleet.nodes.length < fleet.matching;
  update(byId("list-title"), paged ? `${count(fleet.skipped + 1)} to ${count(last)} of ${count(fleet.matching)}` : "Nodes");
  byId("pages").hidden = !paged;
  byId("previous").setAttribute("aria-disabled", fleet.skipped === 0);
  byId("more").setAttribute("aria-disabled", last === fleet.matching);
  byId("empty").hidden = fleet.matching > 0;
  update(byId("empty"), fleet.total === 0 ? "A node appears here when it connects to the broker." : "No node matches.");
}
