// Ordinary code gets no warning. The tests of the docs and of `import` hold the same for their programs.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { both, compileAll, IMPORTS } from "../generated/batch.js";
import { compile, root } from "../support/compile.js";

test("the examples", async () => {
  const folder = join(root, "examples");
  const names = readdirSync(folder).flatMap((example) =>
    readdirSync(join(folder, example, "src"), { recursive: true })
      .filter((name) => name.includes("."))
      .map((name) => join(example, "src", name)),
  );
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  const { output, warnings } = await compile(files, { compilerOptions: { types: ["node"], noCheck: true } });
  expect(output["store/src/storage.js"]).toContain("derive-codec/runtime");
  expect(warnings).toEqual([]);
});

test("GitHub's webhooks and ESTree", async () => {
  const { diagnostics, warnings } = await compile(`${IMPORTS}
    import type { WebhookEvent } from "@octokit/webhooks-types";
    import type { Program } from "estree";
    ${both("WebhookEvent")}
    const pattern = imap(codecs.string, (source) => new RegExp(source), String);
    export const tree = deriveEncoder<Program>({ use: [pattern], unions: { style: "untagged" } });`);
  expect([...diagnostics, ...warnings]).toEqual([]);
});

test("a call's warnings are the same alone, in company and in any order", async () => {
  const types = `
    interface User { id: string; hash?: string } const User = deriveCodec<User>({ fields: { hash: { skip: true } } });
    /** @min 1 */ type Count = number; type Loop = Loop[] | Knot; type Knot = [Loop, Count];
    interface A { kind: "a"; b?: B; z: Leaf } interface B { kind: "b"; a?: A; y: Leaf } interface Leaf { draft: Partial<User> }`;
  const calls = ["B | A", "A", "B", "{ knot: Knot }", "{ loop: Loop }", "{ user: User }"].map(
    (type) => `deriveCodec<${type}>();`,
  );
  const programs = [calls, calls.toReversed(), ...calls.map((call) => [call])].map((each) => types + each.join("\n"));
  const [forwards, backwards, ...alone] = (await compileAll(programs)).map(({ warnings }) =>
    warnings.map(({ message }) => message).sort(),
  );
  expect(forwards).toHaveLength(5);
  expect(backwards).toEqual(forwards);
  expect(alone.flat().sort()).toEqual(forwards);
});

test("a hazard at the end of a long chain is found once by each call", async () => {
  const chain = Array.from({ length: 2000 }, (_, at) => `interface T${at} { left?: T${at + 1}; right?: T${at + 1} }`);
  const { warnings } = await compile(`${IMPORTS} ${chain.join("\n")} interface T2000 { /** @min 1 */ n: number }
    deriveDecoder<T0>(); deriveDecoder<T1999>();`);
  expect(warnings.map(({ code }) => code)).toEqual([91015, 91015]);
});
