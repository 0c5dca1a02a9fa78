import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { OURS } from "../entrants/index.js";
import { inBench, writeFile } from "../harness/paths.js";

export const LEAN = `${OURS}, at its smallest`;

/** Bundles each entrant's order codec, minified, as for a browser or a Lambda function. */
export function orderBundles(entrants) {
  return entrants
    .filter(({ order }) => order)
    .flatMap((entrant) =>
      entrant.name === OURS ? [{ name: LEAN, order: "dist/lean/derive/order.js" }, entrant] : entrant,
    )
    .map(({ name, order }) => {
      const options = { bundle: true, minify: true, format: "esm", target: "es2022", write: false, logLevel: "error" };
      const [{ contents }] = buildSync({ entryPoints: [inBench(order)], ...options }).outputFiles;
      const bundled = inBench(`dist/bundles/${name.replace(/\W+/g, "-")}.js`);
      writeFile(bundled, contents);
      const gzipped = gzipSync(contents, { level: 9 }).length;
      return { name, unbundled: inBench(order), bundled, minified: contents.length, gzipped };
    });
}
