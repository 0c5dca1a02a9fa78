import { deepStrictEqual } from "node:assert";
import { beforeAll, test } from "vitest";
import { compile } from "../support/compile.js";

/** Put before the first line of every source, so that a test shows only what it is about. */
export const IMPORTS = [
  'import { at, codec, codecs, contramap, deriveCodec, deriveDecoder, deriveEncoder, fromStrings, imap, labelled, map, migrate, orElse, refine } from "derive-codec";',
  'import type { Codec, Decoder, Encoder, EpochMillis, EpochSeconds, Format, Int, Max, MaxLength, Min, MinLength, Pattern, TimeToLive } from "derive-codec";',
  'import * as dynamo from "derive-codec/dynamodb";',
].join(" ");

/** Source that exports a codec of `type` in each format, as `json` and `item`. */
export const both = (type, options = "") => `
  export const json = deriveCodec<${type}>(${options});
  export const item = dynamo.deriveCodec<${type}>(${options});`;

/** Source for an object that holds a codec of `type` in each format. */
export const pair = (type, options = "") =>
  `{ json: deriveCodec<${type}>(${options}), item: dynamo.deriveCodec<${type}>(${options}) }`;

/**
 * Compiles many small programs at once, since starting a compiler costs more than they do. A program is the text of a
 * module, or files by name, among them main.ts, which are taken as they are.
 */
export async function compileAll(programs, options) {
  const files = programs.flatMap((program, index) =>
    Object.entries(typeof program === "string" ? { "main.ts": IMPORTS + program } : program).map(([name, text]) => [
      `program${index}/${name}`,
      text,
    ]),
  );
  const compiled = await compile(Object.fromEntries(files), options);
  // What belongs to no program, such as a fault in the options, belongs to each.
  const ofProgram = (reports, index) => [
    ...reports.filter(({ file }) => !/program\d+\//.test(file)),
    ...reports.filter(({ file }) => file?.includes(`program${index}/`)),
  ];
  return programs.map((_, index) => ({
    diagnostics: ofProgram(compiled.diagnostics, index),
    warnings: ofProgram(compiled.warnings, index),
    // With generated files, a module's code is in two parts.
    outputOf: (name = "main.js") =>
      [name, name.replace(/js$/, "gen.js")].map((each) => compiled.output[`program${index}/${each}`] ?? "").join(""),
    load: () => compiled.load(`program${index}/main.js`),
  }));
}

/** Gives `test(title, program, check)`. The program must compile, and `check` gets its exports and its output. */
export function compiledTests(options) {
  const programs = [];
  let results;
  beforeAll(async () => {
    results = await compileAll(programs, options);
  });
  return (title, program, check) => {
    const index = programs.push(program) - 1;
    test(title, async () => {
      const { diagnostics, load, outputOf } = results[index];
      deepStrictEqual(
        diagnostics.map(({ line, message }) => `${line}: ${message}`),
        [],
      );
      await check(await load(), outputOf);
    });
  };
}
