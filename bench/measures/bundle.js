import { OURS } from "../entrants/index.js";
import { LEAN, orderBundles } from "./bundles.js";
import { atMost, bytes } from "./format.js";

export function measure({ entrants }) {
  const bundles = orderBundles(entrants);
  const size = (entrant) => bundles.find(({ name }) => name === entrant)?.gzipped;
  return {
    title: "Bundle",
    note: 'The order\'s decoder and encoder, bundled and minified by esbuild. By default ours also holds a parser, a printer and the JSON Schema writer. `"optimize": "size"` and `"schema": false` leave them out.',
    columns: ["Entrant", "Minified", "Gzipped"],
    rows: bundles.map(({ name, minified, gzipped }) => [name, bytes(minified), bytes(gzipped)]),
    targets: [
      size(OURS) && atMost("the default bundle, gzipped", size(OURS), 12 * 1024, bytes),
      size(LEAN) && atMost("the smallest bundle, gzipped", size(LEAN), 4 * 1024, bytes),
    ],
  };
}
