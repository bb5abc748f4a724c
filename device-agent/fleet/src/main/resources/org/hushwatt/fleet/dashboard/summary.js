// The four cards at the top of the page.
import { byId, count, html, meter, nodes, percent, promiseMeter, rate, update } from "./elements.js";

const HEALTHS = ["fault", "stale", "offline", "unknown", "asleep", "ok"];
const LOW_TENTHS = 2;

export function createFilters(onChoose) {
  for (const health of HEALTHS) {
    const button = html("button", health, html("b", ""), ` ${health}`);
    button.id = `filter-${health}`;
    button.addEventListener("click", () => onChoose(health));
    byId("filters").append(button);
  }
}

function headline({ total, counts, trouble, attention }) {
  if (trouble !== null) {
    return total === 0 ? "Cut off from the fleet" : `Cut off from ${nodes(total)}`;
  }
  if (total === 0) {
    return "No nodes yet";
  }
  if (attention > 0) {
    return `${count(attention)} of ${nodes(total)} ${attention === 1 ? "needs" : "need"} attention`;
  }
  const unheard = total - (counts.ok ?? 0) - (counts.asleep ?? 0);
  if (unheard > 0) {
    return `Waiting to hear from ${count(unheard)} of ${count(total)}`;
  }
  return total === 1 ? "The node is well" : `All ${count(total)} nodes are well`;
}

function showHealth(fleet, chosen) {
  const flag = fleet.trouble === null ? fleet.attention : "cut off";
  document.title = flag ? `(${flag}) hushwatt` : "hushwatt";
  update(byId("headline"), headline(fleet));
  const segments = [];
  for (const health of HEALTHS) {
    const members = fleet.counts[health] ?? 0;
    const button = byId(`filter-${health}`);
    update(button.firstChild, count(members));
    button.hidden = members === 0 && health !== chosen;
    button.setAttribute("aria-pressed", health === chosen);
    if (members > 0) {
      segments.push(html("i", health));
      segments.at(-1).style.flexGrow = members;
    }
  }
  update(byId("health-bar"), segments);
}

function showRate(fleet) {
  const share = fleet.share_of_promise;
  const bits = fleet.earned_bit_s ?? null;
  const [figure, unit] = bits === null ? [rate(fleet.earned_rate), " bit/s/Hz"] : [bits >= 1000 ? count(Math.round(bits)) : rate(bits), " bit/s"];
  update(
    byId("rate"),
    html("h2", "", `Mean rate of ${nodes(fleet.earning_nodes)}`),
    html("p", "figure", figure, html("small", "", unit)),
    promiseMeter(share ?? 0),
    html("p", "caption", share === null ? "No promise to compare with" : `${percent(100 * share)} of promise, on ${nodes(fleet.promised_nodes)}`),
  );
}

function showBatteries(fleet) {
  const most = Math.max(1, ...fleet.battery_tenths);
  const bars = fleet.battery_tenths.map((members, tenth) => {
    const bar = html("i", members === 0 ? "none" : tenth < LOW_TENTHS ? "low" : "");
    bar.style.height = `${members === 0 ? 0 : 15 + (85 * members) / most}%`;
    bar.title = `${10 * tenth} to ${10 * tenth + 10}%: ${count(members)}`;
    return bar;
  });
  update(
    byId("batteries"),
    html("h2", "", `Batteries of ${nodes(fleet.battery_tenths.reduce((sum, members) => sum + members))}`),
    html("p", "figure", percent(fleet.median_battery), html("small", "", " median")),
    html("div", "histogram", bars),
    html("p", "caption ends", html("span", "", "empty"), html("span", "", "full")),
  );
}

function showTables(fleet) {
  const rows = fleet.tables.map((table) =>
    html("div", "table", html("code", "", table.digest || "no table"), meter(table.nodes / fleet.total, "plain"), html("b", "", count(table.nodes))),
  );
  const others = fleet.total - fleet.tables.reduce((sum, table) => sum + table.nodes, 0);
  update(
    byId("tables"),
    html("h2", "", "Tables, as last reported"),
    rows,
    html("p", "caption", others > 0 ? `and others on ${count(others)}` : ""),
  );
}

export function showSummary(fleet, chosenHealth) {
  showHealth(fleet, chosenHealth);
  showRate(fleet);
  showBatteries(fleet);
  showTables(fleet);
}
