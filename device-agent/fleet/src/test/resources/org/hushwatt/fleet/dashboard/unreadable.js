// Lists the texts on the page whose contrast is under 4.5, or that are cut off or covered.

const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

/** WCAG's relative luminance of these colours, each painted over the one before. */
function luminance(colours) {
  for (const colour of colours) {
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
  }
  const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data]
    .map((byte) => byte / 255)
    .map((level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function fault(element) {
  const lineage = [];
  for (let outer = element; outer; outer = outer.parentElement) {
    lineage.unshift(getComputedStyle(outer));
  }
  const behind = lineage.map((style) => style.backgroundColor);
  const ink = element.ownerSVGElement ? lineage.at(-1).fill : lineage.at(-1).color;
  const [dark, light] = [luminance(behind), luminance([...behind, ink])].sort((a, b) => a - b);
  if ((light + 0.05) / (dark + 0.05) < 4.5 || lineage.some((style) => style.opacity !== "1")) {
    return "faint";
  }
  const box = element.getBoundingClientRect();
  if (element.ownerSVGElement) {
    return null;
  }
  if (box.right > document.documentElement.clientWidth || element.scrollWidth > element.clientWidth + 1) {
    return "cut off";
  }
  const top = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
  return top === null || top.contains(element) || element.contains(top) ? null : "covered";
}

// eslint-disable-next-line no-unused-vars -- DashboardPageTest calls it.
function unreadable() {
  return [...document.body.querySelectorAll("*")]
    .filter((element) => element.checkVisibility())
    .filter((element) => [...element.childNodes].some((child) => child.data?.trim()))
    .filter(fault)
    .map((element) => `${fault(element)}: ${element.textContent}`);
}
