import { expect, test as plainTest } from "vitest";
import { compileAll, compiledTests } from "./batch.js";
import { IN_MEMORY } from "./in-memory.js";

const compiled = compiledTests();

const SAME = `import type { Json } from "derive-codec";
  type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;`;

const test = (title, source, check) => compiled(title, IN_MEMORY + SAME + source, check);

/** Each type with its wire type, which `Wire` must give and the build must accept. */
const FORMS = [
  ["Date", "string"],
  ["Date & EpochSeconds", "number"],
  ["Date & DateOnly", "string"],
  ["[bigint, Uint8Array, URL]", "[string, string, string]"],
  ['string & { __brand: "Id" }', "string"],
  ['"a" | 1 | true | null', '"a" | 1 | true | null'],
  ["(Date | undefined)[]", "(string | null)[]"],
  ["readonly Date[] & MinLength<1>", "string[]"],
  ["ReadonlySet<bigint>", "string[]"],
  ["readonly [Date, bigint?]", "[string, string?]"],
  ["[Date, ...bigint[]]", "[string, ...string[]]"],
  ["[...number[], Date]", "[...number[], string]"],
  ["[]", "[]"],
  ["Map<string, Date>", "Record<string, string>"],
  ["Map<number, Date | undefined>", "Record<number, string>"],
  ['Map<"a" | "b", Date>', "{ a?: string; b?: string }"],
  ["Map<Date, boolean>", "[string, boolean][]"],
  ["Record<string, Date | undefined>", "Record<string, string>"],
  [
    "{ readonly a?: Date; b: number | undefined; c: Date | null; d: unknown }",
    "{ a?: string; b?: number; c: string | null; d: Json }",
  ],
  ["{ at: Date; [key: number]: bigint }", "{ at: string; [key: number]: string }"],
  ['{ kind: "a"; at: Date } | { kind: "b" }', '{ kind: "a"; at: string } | { kind: "b" }'],
  ["Point", "{ x: number }"],
  ["Tree", "TreeWire"],
  ["Json", "Json"],
  ["{ id: number & Int; tags?: Set<string> & MaxLength<2> } & { __brand: 1 }", "{ id: number; tags?: string[] }"],
  ["Size", "Size"],
  ["unknown", "Json"],
];

test(
  "Wire<T> is the default JSON form",
  `export class Point { x = 0; double() { return this.x * 2 } }
  enum Size { Small = "s", Large = 2 }
  interface Tree { at: Date; children: Tree[] }
  interface TreeWire { at: string; children: TreeWire[] }
  ${FORMS.map(
    ([type, wire], at) => `const same${at}: Same<Wire<${type}>, ${wire}> = true;
    deriveCodec<${type}, Wire<${type}>>(); deriveCodec<${type}, ${wire}>();`,
  ).join("\n")}`,
  () => {},
);

test(
  "encode returns the stated type, which is also the Standard Schema's input",
  `interface Visit { guestName: string; leftAt?: Date }
  interface VisitWire { guest_name: string; left_at?: string }
  export const visit = deriveCodec<Visit, VisitWire>({ rename: "snake_case" });
  export const wire = visit.encode({ guestName: "Ada", leftAt: new Date(0) });
  type Types = NonNullable<(typeof visit)["~standard"]["types"]>;
  const all: [Same<typeof wire, VisitWire>, Same<Types["input"], VisitWire>, Same<Types["output"], Visit>] = [true, true, true];
  const returned: Same<ReturnType<typeof visit.encode>, VisitWire> = true;
  const mapped: VisitWire[] = [{ guestName: "Ada" }].map(visit.encode);
  const ordinary: Codec<Visit> = visit;
  export const visits = deriveCodec<Visit[]>({ use: [visit] });`,
  ({ visit, visits, wire }) => {
    expect(wire).toEqual({ guest_name: "Ada", left_at: "1970-01-01T00:00:00.000Z" });
    expect(visits.encode([visit.decode(wire)])).toEqual([wire]);
  },
);

const DECLARATIONS = `
  interface Card { kind: "card"; last4: string }
  interface Cash { kind: "cash" | "cheque"; amount: number }
  interface Money { cents: number }
  const Money = refine(imap(codecs.string, (text): Money => ({ cents: +text }), ({ cents }) => \`\${cents}\`), () => true, "");
  interface Line { item: { size: { unitName: string } } }
  const Line = deriveCodec<Line>({ rename: "snake_case" });
  interface Secret { text: string }
  const Secret = codec<Secret>({ encode: ({ text }) => text, decode: (text) => ({ text: \`\${text}\` }) });`;

const ACCEPTED = [
  "deriveCodec<{ a: bigint }, { a: string | number }>()",
  'deriveCodec<{ a?: number }, { a: number | null }>({ absent: "null" })',
  "deriveCodec<{ a: number | null }, { a?: number }>({ dropNull: true })",
  'deriveCodec<{ a: number }, { b?: number; c?: number }>({ fields: { a: { name: "b", aliases: ["c"], default: 1 } } })',
  "deriveCodec<{ a: { b: Date }; c?: 1 }, { b: string }>({ fields: { a: { flatten: true }, c: { skip: true } } })",
  'deriveCodec<{ id?: 1; key: 2 }, { id?: 1; key?: 2 }>({ fields: { id: { skip: "decode" }, key: { skip: "encode" } } })',
  'deriveCodec<Card | Cash, Card | Cash>({ union: { style: "internal" } })',
  'deriveCodec<Card | { kind: "none" }, { card: { last4: string } } | { none: "none" }>({ union: { style: "external", emptyCase: "name" } })',
  "deriveCodec<{ price: Money; line: Line }, { price: string; line: { item: { size: { unit_name: string } } } }>()",
  "deriveCodec<Secret[], string[]>()",
  'deriveDecoder<{ a: "x" | "y"; b?: 1 }, { a: "x" }>()',
  'deriveEncoder<{ a: "x" }, { a: string }>()',
];

const REFUSED = [
  ["deriveCodec<{ a: Date[] }, { a: Date[] }>()", "At a[], it writes a string, and that type has Date."],
  [
    'deriveCodec<{ aB: 1 }, Wire<{ aB: 1 }>>({ rename: "snake_case" })',
    "At a_b, it writes this key, and that type has no such key.",
  ],
  ["deriveCodec<{ a?: 1 }, { a: 1 }>()", "At a, it writes an optional key, and that type has a required key."],
  ["deriveCodec<{ a: 1 }, { a?: 1 }>()", "At a, it reads a required key, and that type has an optional key."],
  ["deriveCodec<{ a: 1 }, { a: 1; typo?: 1 }>()", "At typo, it reads no such key, and that type has this key."],
  ['deriveCodec<"a" | "b", string>()', 'It reads "a" or "b", and that type has a string.'],
  ["deriveCodec<string | null, string>()", "It writes null, and that type has a string."],
  ["deriveCodec<number[], [number]>()", "It writes an array of any length, and that type has an array of length 1."],
  [
    "deriveCodec<Map<string, 1>, { a?: 1 }>()",
    "It writes an object with any keys, and that type has one with fixed keys.",
  ],
  ['deriveCodec<Card | Cash, Card | { kind: "cash" | "cheque"; amount: string }>()', "At amount, it writes a number"],
  [
    "deriveCodec<{ price: Money }, Wire<{ price: Money }>>()",
    "At price, it writes a string, and that type has an object.",
  ],
  ["deriveCodec<Line[], Wire<Line[]>>()", "At [].item.size.unit_name, it writes this key"],
  ['deriveCodec<Date, Wire<Date>>({ dates: "epochMillis" })', "It writes a number, and that type has a string."],
  ['deriveCodec<{ key: 2 }, { key: 2 }>({ fields: { key: { skip: "encode" } } })', "At key, it writes no such key"],
  ["deriveCodec<Secret[], Date[]>()", "At [], it reads a value, and that type has Date."],
  ["deriveDecoder<{ a: 1 }, { b: 1 }>()", "At b, it reads no such key"],
];

plainTest("the build fails, with the path, where the stated type is not the wire form", async () => {
  const calls = [...ACCEPTED, ...REFUSED.map(([call]) => call)];
  const [{ diagnostics }] = await compileAll([
    `${(IN_MEMORY + DECLARATIONS).replaceAll("\n", " ")}\n${calls.join(";\n")};`,
  ]);
  expect(diagnostics.map(({ line, code, message }) => [calls[line - 2], code, message])).toEqual(
    REFUSED.map(([call, message]) => [call, 90072, expect.stringContaining(message)]),
  );
});

plainTest("a declaration file can name the wire type of a recursive type", async () => {
  const source = `${IN_MEMORY} export interface Tree { at: Date; children: Tree[]; byName?: Map<string, Tree> }
    export const Tree = deriveCodec<Tree, Wire<Tree>>();
    export const wire = Tree.encode({ at: new Date(0), children: [] });`;
  const [{ diagnostics, outputOf }] = await compileAll([source], { compilerOptions: { declaration: true } });
  expect(diagnostics).toEqual([]);
  expect(outputOf("main.d.ts")).toMatch(/const wire: .*WireObject<Tree>/);
});
