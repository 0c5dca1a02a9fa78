import { FROM_TEXT, TO_TEXT } from "../workloads/index.js";

export const OURS = "derive-codec";
export const FLOOR = "hand-written";
/** Bare `JSON.parse` and `JSON.stringify`: they check nothing, so they are not held to the job. */
export const BARE = "JSON";
/** Our own codec as it is where it has no parser, and with its printer on every engine. */
export const BASELINE = "baseline";

const anyOf = (names) => new RegExp(`^(${names.join("|")})$`);
const TEXT_JOBS = anyOf([...FROM_TEXT, ...TO_TEXT]);
const SUBJECTS = /^(order\.(decode|encode)(Text)?|order\.invalid|(flat|dateless|events|tree|webhooks)\.decode)$/;
const inFolder = (name) => ({ name, module: `${name}/index.js`, order: `entrants/${name}/order.js`, enters: SUBJECTS });

/**
 * `module` maps each workload that the entrant `enters` to a function that makes the function to time. `order` is a
 * module with the order codec alone, for the bundle and the cold start.
 */
export const ENTRANTS = [
  { name: OURS, module: "derive-codec.js", order: "dist/derive/order.js", enters: /./ },
  { ...inFolder(FLOOR), enters: /^((flat|events|item|order)\.(decode|encode)|order\.(de|en)codeText)$/ },
  inFolder("typia"),
  { name: "zod-compiled", module: "zod/compiled.js", order: "entrants/zod/order-compiled.js", enters: SUBJECTS },
  inFolder("zod"),
  inFolder("arktype"),
  inFolder("valibot"),
  inFolder("ajv"),
  inFolder("effect"),
  { name: "zod/mini", order: "entrants/zod/order-mini.js", enters: /^$/ },
  { name: "ajv-standalone", order: "entrants/ajv/order-standalone.js", enters: /^$/ },
  { name: BARE, module: "json.js", enters: TEXT_JOBS },
  { name: BASELINE, module: "baseline.js", enters: TEXT_JOBS },
  { name: "fast-json-stringify", module: "fast-json-stringify.js", enters: /^order\.encodeText$/ },
  { name: "util-dynamodb", module: "util-dynamodb.js", enters: /^item\.(de|en)code$/ },
  { name: "dynamodb-toolbox", module: "dynamodb-toolbox.js", enters: /^item\.(de|en)code$/ },
];

/** Those that also run on the other runtimes. */
export const FASTEST = [OURS, FLOOR, BARE, BASELINE, "typia", "zod-compiled"];
