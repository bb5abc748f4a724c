// Asks the server for what is on screen, again and again, and shows it.
import { readView, writeView } from "./address.js";
import { followPointer, showDetail } from "./detail.js";
import { byId, moment, update } from "./elements.js";
import { focusRow, showList } from "./list.js";
import { createFilters, showSummary } from "./summary.js";

const REFRESH_MILLIS = 1500;
const TIMEOUT_MILLIS = 5000;
const NO_SERVER = "The dashboard's server does not answer";

let fleet = null;
let opened = "";
let timer = 0;
let requests = 0;

/** What is left of the last answer when there is no new one: no node's health is known. */
function withoutServer(last) {
  const unknown = (node) => ({
    ...node,
    health: "unknown",
    remarks: node.notes,
    cause: null,
    cells: { ...node.cells, heard: "–" },
  });
  return {
    ...last,
    trouble: NO_SERVER,
    attention: 0,
    counts: { unknown: last.total },
    earned_rate: null,
    earning_nodes: 0,
    share_of_promise: null,
    median_battery: null,
    battery_tenths: last.battery_tenths.map(() => 0),
    nodes: last.nodes.map(unknown),
    detail: last.detail && unknown(last.detail),
  };
}

function showLink(trouble) {
  const asOf = fleet?.total > 0 ? ` The figures are from ${moment(fleet.confirmed)} or before.` : "";
  const cause = trouble === NO_SERVER ? trouble : `No connection to the broker (${trouble})`;
  document.body.classList.toggle("lost", trouble !== null);
  byId("trouble").hidden = trouble === null;
  update(byId("trouble"), trouble === null ? "" : `${cause}. Trying again.${asOf}`);
  byId("link").className = `pill ${trouble === null ? "ok" : "fault"}`;
  update(byId("link"), trouble === null ? "live" : "cut off");
}

/** Focus goes to a node's panel when it is chosen, and back to its row when it is closed. */
function openPanel(node) {
  const before = opened;
  opened = node;
  document.body.classList.toggle("chosen", node !== "");
  if (node !== before) {
    document.body.classList.toggle("closed", node === "");
    if (node === "") {
      focusRow(before);
    } else {
      byId("panel").focus();
    }
  }
}

function show() {
  const view = readView();
  showLink(fleet === null ? NO_SERVER : fleet.trouble);
  if (fleet !== null) {
    update(byId("broker"), fleet.broker);
    showSummary(fleet, view.health);
    showList(fleet, view.sort);
    openPanel(view.node);
    showDetail(fleet, view.node);
  }
}

async function load() {
  try {
    const response = await fetch(`data?${new URLSearchParams(readView())}`, { signal: AbortSignal.timeout(TIMEOUT_MILLIS) });
    return await response.json();
  } catch {
    return fleet && withoutServer(fleet);
  }
}

async function refresh() {
  clearTimeout(timer);
  const request = ++requests;
  const latest = await load();
  if (request === requests) {
    timer = setTimeout(refresh, REFRESH_MILLIS);
    fleet = latest;
    show();
  }
}

function changeView(change) {
  writeView({ ...readView(), ...change });
  refresh();
}

function turnPage(button, step) {
  if (button.getAttribute("aria-disabled") !== "true") {
    changeView({ page: fleet.page + step });
    byId("list").scrollIntoView();
  }
}

function closePanel() {
  document.body.classList.add("closed");
  openPanel("");
  changeView({ node: "" });
}

function followAddress() {
  byId("search").value = readView().search;
  refresh();
}

createFilters((health) => changeView({ health: readView().health === health ? "" : health, page: 1 }));
for (const button of byId("sorts").children) {
  button.addEventListener("click", () => changeView({ sort: (readView().sort === button.value ? "-" : "") + button.value, page: 1 }));
}
byId("search").addEventListener("input", (event) => changeView({ search: event.target.value, page: 1 }));
byId("previous").addEventListener("click", (event) => turnPage(event.target, -1));
byId("more").addEventListener("click", (event) => turnPage(event.target, 1));
byId("back").addEventListener("click", closePanel);
byId("rows").addEventListener("click", (event) => {
  if (!document.getSelection().isCollapsed && event.detail > 0 && event.target.contains(document.getSelection().anchorNode)) {
    event.preventDefault();
  } else if (event.target.closest("a")?.hash === location.hash) {
    event.preventDefault();
    byId("panel").focus();
  }
});
followPointer(show);
addEventListener("keydown", (event) => event.key === "Escape" && event.target !== byId("search") && closePanel());
addEventListener("resize", () => fleet && show());
addEventListener("popstate", followAddress);
// A browser slows the timers of a hidden tab.
document.addEventListener("visibilitychange", refresh);
followAddress();
