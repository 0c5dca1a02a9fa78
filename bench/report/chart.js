import { BARE, BASELINE, FLOOR, OURS } from "../entrants/index.js";
import { duration } from "../measures/format.js";

const COLUMNS = 3;
const PANEL = 320;
const LABEL = 122;
const BAR = 130;
const ROW = 17;
const MARGIN = 16;
const COLOURS = { [OURS]: "#0b62d6", [FLOOR]: "#c9d1d9", [BARE]: "#c9d1d9" };

function panel([workload, results], x, y) {
  const shown = Object.entries(results).filter(([name]) => name !== BASELINE);
  const ranked = shown.sort(([, a], [, b]) => a.best - b.best);
  const bars = ranked.map(([name, { best }], index) => {
    const width = Math.max(1, Math.round((BAR * ranked[0][1].best) / best));
    return `<g transform="translate(${LABEL} ${(index + 1) * ROW + 4})"${name === OURS ? ' font-weight="bold"' : ""}>
<text x="-6" text-anchor="end">${name}</text>
<rect y="-10" width="${width}" height="12" fill="${COLOURS[name] ?? "#768390"}"/>
<text x="${width + 5}">${duration(best)}</text></g>`;
  });
  return `<g transform="translate(${x} ${y})"><text x="${LABEL}" font-size="13" font-weight="bold">${workload}</text>
${bars.join("\n")}</g>`;
}

/** A panel for each workload, with the entrants' speeds as bars. */
export function chart(races) {
  const entries = Object.entries(races);
  const panels = [];
  let y = 64;
  for (let first = 0; first < entries.length; first += COLUMNS) {
    const row = entries.slice(first, first + COLUMNS);
    panels.push(...row.map((entry, column) => panel(entry, MARGIN + column * PANEL, y)));
    y += (Math.max(...row.map(([, results]) => Object.keys(results).length)) + 2.5) * ROW;
  }
  const size = `width="${COLUMNS * PANEL + 2 * MARGIN}" height="${y - ROW}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="11" fill="#1f2328">
<rect ${size} fill="#fff"/>
<text x="${MARGIN}" y="28" font-size="14">Calls per second: a longer bar is faster. Labels give the time of one call. Pale bars are references, not libraries.</text>
${panels.join("\n")}
</svg>
`;
}
