// What the reader has chosen to see. It lives in the address, so a link shows the same to another.

const DEFAULTS = { search: "", health: "", sort: "health", page: "1" };
const LONGEST = 100;

function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** {search, health, sort, page, node} */
export function readView() {
  const query = new URLSearchParams(location.search);
  const pairs = Object.entries(DEFAULTS).map(([name, usual]) => [name, query.get(name)?.slice(0, LONGEST) ?? usual]);
  return { ...Object.fromEntries(pairs), node: decode(location.hash.slice(1)).slice(0, LONGEST) };
}

export function writeView({ node, ...list }) {
  const query = String(new URLSearchParams(Object.entries(list).filter(([name, value]) => String(value) !== DEFAULTS[name])));
  history.replaceState(null, "", location.pathname + (query && `?${query}`) + (node && `#${encodeURIComponent(node)}`));
}
