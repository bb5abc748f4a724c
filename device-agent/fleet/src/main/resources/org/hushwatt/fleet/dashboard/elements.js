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

function mend(old, fresh) {
  if (old.nodeName !== fresh.nodeName) {
    old.replaceWith(fresh);
  } else if (old.nodeType === old.TEXT_NODE) {
    if (old.data !== fresh.data) {
      old.data = fresh.data;
    }
  } else if (!old.isEqualNode(fresh)) {
    old.getAttributeNames().forEach((name) => fresh.hasAttribute(name) || old.removeAttribute(name));
    // The page's security policy forbids setting a style as an attribute.
    for (const { name, value } of fresh.attributes) {
      if (name === "style") {
        old.style.cssText = fresh.style.cssText;
      } else if (old.getAttribute(name) !== value) {
        old.setAttribute(name, value);
      }
    }
    update(old, ...fresh.childNodes);
  }
}

/** Gives a parent these children by changing only what differs, so that focus and selections stay. */
export function update(parent, ...children) {
  const old = [...parent.childNodes];
  const fresh = [...html("div", "", ...children).childNodes];
  fresh.forEach((child, i) => (old[i] ? mend(old[i], child) : parent.append(child)));
  old.slice(fresh.length).forEach((child) => child.remove());
}

export const withAttributes = (node, attributes) => fill(node, attributes, []);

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

/** The mark is the promise, with room beyond it for a node that earns more. */
export const promiseMeter = (share) => meter(0.8 * share, share < 0.8 ? "short" : "earned", 0.8);

export const count = (value) => value.toLocaleString("en");

export const nodes = (value) => `${count(value)} ${value === 1 ? "node" : "nodes"}`;

export const percent = (value) => (value === null ? NONE : `${Math.round(value)}%`);

export const rate = (value) => (value === null ? NONE : value.toPrecision(value >= 1000 ? 4 : 3));

export const clock = (millis, seconds = true) =>
  new Date(millis).toLocaleTimeString("en-GB", { timeStyle: seconds ? "medium" : "short" });

export const day = (millis) => new Date(millis).toLocaleDateString("en-GB", { day: "numeric", month: "short" });

export const moment = (millis) => `${day(millis)} ${clock(millis)}`;

/** An SVG path through [x, y] points, broken wherever a point is null. */
export const line = (points) =>
  points
    .map((point, i) => (point ? `${points[i - 1] ? "L" : "M"}${point[0].toFixed(1)} ${point[1].toFixed(1)}h0` : ""))
    .join("");
