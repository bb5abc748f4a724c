// The four cards at the top of the page.
import { byId, count, html, meter, percent, promiseMeter, rate, shareOfPromise } from "./elements.js";

const HEALTHS = ["fault", "stale", "offline", "asleep", "listening", "ok"];
const UNWELL = HEALTHS.slice(0, 3);

export function createFilters(onChoose) {
  for (const health of HEALTHS) {
    const button = html("button", health, html("b", ""), ` ${health}`);
    button.id = `filter-${health}`;
    button.addEventListener("click", () => onChoose(health));
    byId("filters").append(button);
  }
}

function headline({ total, counts, trouble }, unwell) {
  if (total === 0) {
    return trouble ? "No broker" : "No nodes yet";
  }
  if (unwell > 0) {
    return `${count(unwell)} of ${count(total)} ${total === 1 ? "node" : "nodes"} ${unwell === 1 ? "needs" : "need"} attention`;
  }
  if (counts.listening) {
    return `Waiting to hear from ${count(counts.listening)} of ${count(total)}`;
  }
  return total === 1 ? "The node is well" : `All ${count(total)} nodes are well`;
}

function showHealth(fleet, chosen) {
  const unwell = UNWELL.reduce((sum, health) => sum + (fleet.counts[health] ?? 0), 0);
  document.title = unwell > 0 ? `(${unwell}) hushwatt` : "hushwatt";
  byId("headline").textContent = headline(fleet, unwell);
  const segments = [];
  for (const health of HEALTHS) {
    const nodes = fleet.counts[health] ?? 0;
    const button = byId(`filter-${health}`);
    button.firstChild.textContent = count(nodes);
    button.hidden = nodes === 0 && health !== chosen;
    button.setAttribute("aria-pressed", health === chosen);
    if (nodes > 0) {
      segments.push(html("i", health));
      segments.at(-1).style.flexGrow = nodes;
    }
  }
  byId("health-bar").replaceChildren(...segments);
}

function showRate(fleet) {
  const share = shareOfPromise(fleet);
  byId("rate").replaceChildren(
    html("h2", "", "Mean secrecy rate"),
    html("p", "figure", percent(share === null ? null : 100 * share), html("small", "", " of promise")),
    promiseMeter(share ?? 0),
    html("p", "caption", `${rate(fleet.earned_rate)} of ${rate(fleet.promised_rate)} bit/s/Hz`),
  );
}

function showBatteries(fleet) {
  const most = Math.max(1, ...fleet.battery_tenths);
  const bars = fleet.battery_tenths.map((nodes, tenth) => {
    const bar = html("i", nodes === 0 ? "none" : tenth === 0 ? "low" : "");
    bar.style.height = `${nodes === 0 ? 0 : 15 + (85 * nodes) / most}%`;
    bar.title = `${10 * tenth} to ${10 * tenth + 10}%: ${count(nodes)}`;
    return bar;
  });
  byId("batteries").replaceChildren(
    html("h2", "", "Battery"),
    html("p", "figure", percent(fleet.median_battery), html("small", "", " median")),
    html("div", "histogram", bars),
    html("p", "caption ends", html("span", "", "empty"), html("span", "", "full")),
  );
}

function showTables(fleet) {
  const rows = fleet.tables.map(({ digest, nodes }) =>
    html("div", "table", html("code", "", digest || "no table"), meter(nodes / fleet.total, "plain"), html("b", "", count(nodes))),
  );
  const others = fleet.total - fleet.tables.reduce((sum, table) => sum + table.nodes, 0);
  byId("tables").replaceChildren(
    html("h2", "", "Tables in force"),
    ...rows,
    html("p", "caption", others > 0 ? `and others on ${count(others)}` : ""),
  );
}

export function showSummary(fleet, chosenHealth) {
  showHealth(fleet, chosenHealth);
  showRate(fleet);
  showBatteries(fleet);
  showTables(fleet);
}
