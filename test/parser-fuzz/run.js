// Fuzzes generated parsers with Jazzer.js, which is guided by their coverage and that of the runtime:
// node test/parser-fuzz/run.js [--minutes 20] [--seed N]
// An input that breaks the law is left in .scratch/parser-fuzz, beside the types that the seed gave.
// On Linux, Jazzer.js needs glibc 2.38. With an older one, set FUZZ_NODE to a script that starts Node through the
// loader of conda-forge's package sysroot_linux-64.
import { execSync, spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import deriveCodec from "derive-codec/esbuild";
import { build } from "esbuild";
import { generateObject, TAG_IMPORTS } from "../laws/generate.js";
import { SPELLINGS } from "../laws/mutate.js";
import { randomFrom } from "../laws/random.js";
import { spell } from "../laws/spell.js";

const RANDOM_TYPES = 30;
const SAMPLES = 4;

const IMPORTS = `import { deriveCodec } from "derive-codec"; import * as dynamo from "derive-codec/dynamodb"; ${TAG_IMPORTS}\n`;

const here = fileURLToPath(new URL(".", import.meta.url));
const folder = join(here, "../../.scratch/parser-fuzz");
const write = (name, content) => writeFileSync(join(folder, name), content);

/** One file, with the runtime in it, whose `codecs` has both codecs of each program. */
async function bundle(programs) {
  for (const [index, program] of programs.entries()) write(`program${index}.ts`, program);
  const imports = programs.map((_, index) => `import * as program${index} from "./program${index}.js";`);
  const codecs = programs.map((_, index) => `program${index}.json, program${index}.item`);
  write("index.ts", `${imports.join("\n")}\nexport const codecs = [${codecs}];`);
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", skipLibCheck: true };
  write("tsconfig.json", JSON.stringify({ compilerOptions }));
  const outfile = join(folder, "codecs.cjs");
  await build({
    entryPoints: [join(folder, "index.ts")],
    outfile,
    bundle: true,
    format: "cjs",
    plugins: [deriveCodec()],
  });
  return createRequire(import.meta.url)(outfile).codecs;
}

/** An input is the number of a codec in one byte, and then its text. */
function writeCorpus(codecs, samplers, random) {
  for (const [index, codec] of codecs.entries()) {
    for (let count = 0; count < SAMPLES; count++) {
      const value = samplers[index >> 1]();
      const text =
        index % 2
          ? spell(codec.encodeItem(value), SPELLINGS.item, random)
          : spell(codec.encode(value), SPELLINGS.json, random);
      write(`corpus/${index}-${count}`, Buffer.concat([Uint8Array.of(index), Buffer.from(text)]));
    }
  }
}

const options = {
  minutes: { type: "string", default: "20" },
  seed: { type: "string", default: `${randomInt(2 ** 30)}` },
};
const { minutes, seed } = parseArgs({ options }).values;
if (!(minutes > 0 && Number.isSafeInteger(+seed)))
  throw new Error("--minutes takes a positive number, and --seed an integer.");
if (!existsSync(join(here, "node_modules"))) execSync("npm ci --ignore-scripts", { cwd: here, stdio: "inherit" });
rmSync(folder, { recursive: true, force: true });
mkdirSync(join(folder, "corpus"), { recursive: true });

const random = randomFrom(+seed);
const generated = Array.from({ length: RANDOM_TYPES }, () => generateObject(random));
const codecs = await bundle([
  readFileSync(join(here, "leaves.ts"), "utf8"),
  ...generated.map(({ program }) => IMPORTS + program),
]);
const leaves = {
  count: 12,
  ratio: 0.1 + 0.2,
  id: 2n ** 60n,
  at: new Date(1e12),
  text: 'é"😀',
  flag: true,
  any: [{ a: null }],
};
writeCorpus(
  codecs,
  [
    () => ({ ...leaves, texts: ["x".repeat(99)], ratios: [-1e-7, 19.99] }),
    ...generated.map(
      ({ type }) =>
        () =>
          type.sample(random, 3),
    ),
  ],
  random,
);

console.log(`Fuzzing ${codecs.length} parsers for ${minutes} minutes, from seed ${seed}.`);
const limits = [`-max_total_time=${Math.ceil(minutes * 60)}`, "-max_len=2048", "-rss_limit_mb=2048", `-seed=${seed}`];
const jazzer = [join(here, "node_modules/@jazzer.js/core/dist/cli.js"), join(here, "target.js"), "corpus"];
const flags = ["--sync", "--includes", "codecs.cjs", "--disableBugDetectors", ".*", "--timeout", "30000"];
const { status } = spawnSync(
  process.env.FUZZ_NODE ?? process.execPath,
  [...jazzer, ...flags, "--", ...limits, "-print_final_stats=1"],
  {
    cwd: folder,
    stdio: "inherit",
  },
);
process.exitCode = status ?? 1;
