// A chart of one node's readings over time, with its swaps and the spells in which it was unwell.
import { clamp, clock, day, html, line, svg, withAttributes } from "./elements.js";

const HEIGHT = 132;
const MARGIN = { left: 40, right: 4, top: 16, bottom: 20 };
const TICK_SECONDS = [5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400];
const SHADED = ["fault", "stale", "offline", "unknown", "asleep"];

/** The least round number, with a round half, that is at least the value. */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value > 0 ? value : 1));
  return power * ([1, 1.2, 1.6, 2, 3, 4, 5, 6, 8].find((step) => step * power >= value) ?? 10);
}

/** Splits the readings wherever reports stopped for much longer than is usual for the node. */
function runs(readings, column) {
  const gaps = readings.slice(1).map((row, i) => row[0] - readings[i][0]).sort((a, b) => a - b);
  const longest = 5 * (gaps[gaps.length >> 1] ?? 0) + 5000;
  const result = [[]];
  readings.forEach((row, i) => {
    if (row[column] === null || (i > 0 && row[0] - readings[i - 1][0] > longest)) {
      result.push([]);
    }
    if (row[column] !== null) {
      result.at(-1).push(row);
    }
  });
  return result.filter((run) => run.length > 0);
}

function axes({ from, to, top, unit }, x, y) {
  const parts = [0, top / 2, top].flatMap((value) => [
    svg("path", { class: "grid", d: `M${x(from)} ${y(value)}H${x(to)}` }),
    svg("text", { x: x(from) - 6, y: y(value) + 4, "text-anchor": "end" }, `${Number(value.toPrecision(3))}${unit}`),
  ]);
  const wanted = ((to - from) * 80) / (x(to) - x(from));
  const step = 1000 * (TICK_SECONDS.find((seconds) => 1000 * seconds >= wanted) ?? 86400);
  // Ticks fall on round local times, and the one at midnight gives the date.
  const zone = 60000 * new Date(to).getTimezoneOffset();
  for (let time = Math.ceil((from - zone) / step) * step + zone; x(time) < x(to) - 22; time += step) {
    const label = clock(time) === "00:00:00" ? day(time) : clock(time, step < 60000);
    parts.push(svg("text", { x: x(time), y: HEIGHT - 3, "text-anchor": "middle" }, label));
  }
  return parts;
}

function annotations(events, to, x) {
  const [top, bottom] = [MARGIN.top, HEIGHT - MARGIN.bottom];
  const changes = events.filter(({ kind }) => kind === "ok" || SHADED.includes(kind));
  const spells = changes.map(({ kind, time }, i) => {
    const width = Math.max(0, x(changes[i + 1]?.time ?? to) - x(time));
    return kind !== "ok" && svg("rect", { class: `spell ${kind}`, x: x(time), y: top, width, height: bottom - top });
  });
  const swaps = events
    .filter(({ kind, time }) => ["swap", "revert"].includes(kind) && x(time) > MARGIN.left)
    .flatMap(({ time, version }) => [
      svg("path", { class: "swap", d: `M${x(time)} ${top - 2}V${bottom}` }),
      svg("text", { class: "swap", x: x(time), y: top - 6, "text-anchor": "middle" }, `v${version}`),
    ]);
  return [...spells, ...swaps];
}

/** The time at this x in a chart. */
export const timeAt = (x, { from, to, width }) => from + ((to - from) * (x - MARGIN.left)) / (width - MARGIN.left - MARGIN.right);

/**
 * Draws columns of the readings, each given as {column, name, filled}.
 * `scale` is {from, to, top, unit, width}. `marked` is a reading, or null, and `reads` its words.
 */
export function chart({ readings, events }, series, scale, marked, reads) {
  const { from, to, top, width } = scale;
  const x = (time) => MARGIN.left + (width - MARGIN.left - MARGIN.right) * clamp((time - from) / (to - from), 0, 1);
  const y = (value) => HEIGHT - MARGIN.bottom - (HEIGHT - MARGIN.top - MARGIN.bottom) * clamp(value / top, 0, 1);
  const curves = series.flatMap(({ column, name, filled }) =>
    runs(readings, column).flatMap((run) => {
      const d = line(run.map((row) => [x(row[0]), y(row[column])]));
      const area = filled && svg("path", { class: `area ${name}`, d: `${d}V${y(0)}H${x(run[0][0])}Z` });
      return [area, svg("path", { class: `curve ${name}`, d })];
    }),
  );
  const cursor = marked && svg("path", { class: "cursor", d: `M${x(marked[0])} ${y(top)}V${y(0)}` });
  const slider = {
    role: "slider",
    tabindex: 0,
    "aria-label": `${series[0].name} over time`,
    "aria-valuemax": readings.length,
    "aria-valuenow": marked ? readings.indexOf(marked) : readings.length,
    "aria-valuetext": reads,
  };
  const drawing = svg(
    "svg",
    { width, height: HEIGHT, "aria-hidden": true },
    axes(scale, x, y),
    annotations(events, to, x),
    curves,
    cursor,
    curves.length === 0 && svg("text", { x: x((from + to) / 2), y: y(0.7 * top), "text-anchor": "middle" }, "No readings yet"),
  );
  return withAttributes(html("div", "chart", drawing), slider);
}
