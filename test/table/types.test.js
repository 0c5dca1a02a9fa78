import ts from "typescript";
import { expect, test } from "vitest";
import { compile, scratchDirectory, writeFiles } from "../support/compile.js";
import { modelSource } from "./support.js";

test.each([{}, { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }])(
  "each mistake is a short error on its line, and nothing else is one, under %j",
  async (compilerOptions) => {
    const source = modelSource("types");
    const { diagnostics } = await compile({ "main.ts": source, "shop.ts": modelSource("shop") }, { compilerOptions });
    const mistakes = source.split("\n").flatMap((text, at) => {
      const part = /; \/\/ (.+)$/.exec(text)?.[1];
      return part ? [[`main.ts:${at + 1}`, expect.stringContaining(part)]] : [];
    });
    expect(diagnostics.map(({ file, line, message }) => [`${file}:${line}`, message])).toEqual(mistakes);
    expect(diagnostics.filter(({ message }) => message.length > 700)).toEqual([]);
  },
);

const entitySource = (n) => `
interface Thing${n} { id: string; owner${n}: string; at: Date; status: "a" | "b"; total: number; note?: string;
  tags: Set<string>; address: { city: string; zip${n}: string }; lines: { sku: string; count${n}: number }[]; version: number }
declare const codec${n}: dynamo.Codec<Thing${n}>;
const things${n} = shop.entity("thing${n}", codec${n}, { key: ["T${n}#{id}", "T"], version: "version",
  indexes: { byOwner: { index: "GSI1", key: ["O#{owner${n}}", "{at}#{id}"], when: { status: "a" } } } });
things${n}.get({ id: "a" });
things${n}.update({ id: "a" }, { set: { status: "b" }, add: { total: 1 }, if: { total: { gt: 0 } } });
things${n}.query.byOwner({ owner${n}: "a", at: { gte: new Date() } }, { where: { "address.city": "Oslo" } }).all();`;

// Work is counted and not timed. bench/measures/table.js has the time.
test("thirty entities, each read, updated and queried, cost the checker little", () => {
  const directory = scratchDirectory();
  const header = `import type * as dynamo from "derive-codec/dynamodb";
import { table } from "derive-codec/table";
const shop = table({ client: { send() {} }, name: "shop", key: ["PK", "SK"], indexes: { GSI1: ["GSI1PK", "GSI1SK"] } });`;
  writeFiles(directory, { "main.mts": header + Array.from({ length: 30 }, (_, n) => entitySource(n)).join("") });
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([`${directory}/main.mts`], options);
  expect(program.getSemanticDiagnostics(program.getSourceFile(`${directory}/main.mts`))).toEqual([]);
  expect(program.getInstantiationCount()).toBeLessThan(150_000);
});
