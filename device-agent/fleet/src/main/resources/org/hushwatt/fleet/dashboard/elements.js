// Builds elements and formats figures. Strings only ever become text nodes, never markup.

const NONE = "–";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  node.append(...children.flat().filter((child) => child !== null && child !== false));
  return node;
}

export const byId = (id) => document.getElementById(id);

export const html = (tag, className, ...children) =>
  fill(document.createElement(tag), className ? { class: className } : {}, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const pill = (health) => html("span", `pill ${health}`, health);

/** A bar filled to a share of its length, with a mark at another share if one is given. */
export function meter(share, className, mark) {
  const bar = html("i", "");
  bar.style.width = `${100 * clamp(share, 0, 1)}%`;
  const track = html("span", `meter ${className}`, bar);
  if (mark !== undefined) {
    const tick = html("b", "");
    tick.style.left = `${100 * mark}%`;
    track.append(tick);
  }
  return track;
}

/** Earned over promised, or null if either is unknown. */
export const shareOfPromise = ({ earned_rate: earned, promised_rate: promised }) =>
  earned !== null && promised > 0 ? earned / promised : null;

/** The mark is the promise, with room beyond it for a node that earns more. */
export const promiseMeter = (share) => meter(0.8 * share, share < 0.8 ? "short" : "earned", 0.8);

export const count = (value) => value.toLocaleString("en");

export const percent = (value) => (value === null ? NONE : `${Math.round(value)}%`);

export const rate = (value) => (value === null ? NONE : value.toPrecision(value >= 1000 ? 4 : 3));

export const orNone = (value) => (value === null ? NONE : String(value));

export function span(millis) {
  const seconds = Math.max(0, Math.floor(millis / 1000));
  if (seconds < 120) {
    return `${seconds} s`;
  }
  if (seconds < 7200) {
    return `${Math.floor(seconds / 60)} min`;
  }
  return seconds < 172800 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86400)} d`;
}

export const ago = (date, now) => (date === null ? NONE : `${span(now - Date.parse(date))} ago`);

export const clock = (millis, seconds = true) =>
  new Date(millis).toLocaleTimeString("en-GB", { timeStyle: seconds ? "medium" : "short" });

/** Why the node is not ok, and anything else to know of it. */
export function remarks(node, now) {
  const due = node.health === "asleep" && node.due_back !== null;
  const cause = due ? `due in ${span(Date.parse(node.due_back) - now)}` : node.cause;
  return [cause, ...node.notes].filter(Boolean);
}

/** An SVG path through [x, y] points, broken wherever a point is null. */
export const line = (points) =>
  points
    .map((point, i) => (point ? `${points[i - 1] ? "L" : "M"}${point[0].toFixed(1)} ${point[1].toFixed(1)}h0` : ""))
    .join("");
