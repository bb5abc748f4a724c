// Asks the server for what is on screen, again and again, and shows it.
import { showDetail } from "./detail.js";
import { byId, clock } from "./elements.js";
import { PAGE, showList } from "./list.js";
import { createFilters, showSummary } from "./summary.js";

const REFRESH_MILLIS = 1500;
const TIMEOUT_MILLIS = 10000;

const view = { search: "", health: "", rows: PAGE };
let fleet = null;
let pointer = null;
let timer = 0;
let requests = 0;

function showLink(trouble) {
  const asOf = fleet?.total > 0 ? ` This is the fleet as it was at ${clock(fleet.time)}.` : "";
  document.body.classList.toggle("lost", trouble !== null);
  byId("trouble").hidden = trouble === null;
  byId("trouble").textContent = trouble === null ? "" : `${trouble}. Trying again.${asOf}`;
  byId("link").className = `pill ${trouble === null ? "ok" : "fault"}`;
  byId("link").textContent = trouble === null ? "live" : "not live";
}

function show() {
  byId("broker").textContent = fleet.broker;
  showLink(fleet.trouble === null ? null : `No connection to the broker (${fleet.trouble})`);
  showSummary(fleet, view.health);
  showList(fleet);
  showDetail(fleet, pointer);
}

async function load(node) {
  try {
    const query = new URLSearchParams({ ...view, node });
    const response = await fetch(`data?${query}`, { signal: AbortSignal.timeout(TIMEOUT_MILLIS) });
    return await response.json();
  } catch {
    return null;
  }
}

async function refresh() {
  clearTimeout(timer);
  const node = location.hash.slice(1, 100);
  document.body.classList.toggle("chosen", node !== "");
  const request = ++requests;
  const latest = await load(node);
  if (request !== requests) {
    return;
  }
  timer = setTimeout(refresh, REFRESH_MILLIS);
  if (latest === null) {
    showLink("The dashboard's server does not answer");
  } else {
    fleet = latest;
    show();
  }
}

function changeView(change) {
  Object.assign(view, { rows: PAGE }, change);
  refresh();
}

function point(x) {
  pointer = x;
  if (fleet !== null) {
    showDetail(fleet, pointer);
  }
}

createFilters((health) => changeView({ health: view.health === health ? "" : health }));
byId("search").addEventListener("input", (event) => changeView({ search: event.target.value }));
byId("more").addEventListener("click", () => changeView({ rows: view.rows + PAGE }));
byId("back").addEventListener("click", () => {
  history.replaceState(null, "", location.pathname);
  refresh();
});
byId("detail").addEventListener("pointermove", (event) => {
  const box = event.target.closest(".chart")?.getBoundingClientRect();
  if (event.pointerType === "mouse" && (box || pointer !== null)) {
    point(box ? event.clientX - box.left : null);
  }
});
byId("detail").addEventListener("pointerleave", () => point(null));
addEventListener("resize", () => point(null));
addEventListener("hashchange", refresh);
refresh();
