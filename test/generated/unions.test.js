import { expect } from "vitest";
import { both, compiledTests, pair } from "./batch.js";
import { reads, refuses, refusesInput, refusesValue, roundTrips, stacksOf, writes } from "./wire.js";

const test = compiledTests();
const EPOCH = "1970-01-01T00:00:00.000Z";

/** Runs `check` on the union of `members`, written in each order. */
function inEitherOrder(title, members, check) {
  test(title, both(members.join(" | ")), check);
  test(`${title}, reversed`, both(members.toReversed().join(" | ")), check);
}

inEitherOrder("the wider member keeps its field", ["{ shop: string }", "{ shop: string; aisle: number }"], (codecs) => {
  roundTrips(codecs, { shop: "s", aisle: 4 });
  roundTrips(codecs, { shop: "s" });
  refusesInput(codecs, { shop: "s", aisle: "four" }, "type aisle");
});

inEitherOrder(
  "keys are counted at every depth",
  ["{ a: { x: 1 }[]; b: 1 }", "{ a: { x: 1; y: 1; z: 1 }[] }"],
  (codecs) => {
    const wide = { a: [{ x: 1, y: 1, z: 1 }] };
    reads(codecs, { ...wide, b: 1 }, wide);
    writes(codecs, { ...wide, b: 1 }, wide);
    roundTrips(codecs, { a: [], b: 1 });
  },
);

inEitherOrder(
  "optional fields count when they are there",
  ["{ id: 1; a?: 1 }", "{ id: 1; b?: 1; c?: 1 }"],
  (codecs) => {
    for (const value of [{ id: 1 }, { id: 1, a: 1 }, { id: 1, c: 1 }]) roundTrips(codecs, value);
    reads(codecs, { id: 1, a: 1, b: 1, c: 1 }, { id: 1, b: 1, c: 1 });
  },
);

inEitherOrder("a tie goes to the names that sort first", ["{ z: 1; b: 1 }", "{ c: 1; d: 1 }"], (codecs) => {
  reads(codecs, { c: 1, d: 1, z: 1, b: 1 }, { z: 1, b: 1 });
  writes(codecs, { c: 1, d: 1, z: 1, b: 1 }, { z: 1, b: 1 });
});

inEitherOrder("a record keeps more than an object", ["{ a: number }", "Record<string, number>"], (codecs) => {
  roundTrips(codecs, { a: 1, b: 2 });
  reads(codecs, { a: 1, b: "x" }, { a: 1 });
});

inEitherOrder(
  "a shared field is no discriminant",
  ["{ at: Date; v: boolean }", "{ at: Date; v: string }"],
  (codecs) => {
    for (const v of [true, "x"]) roundTrips(codecs, { at: new Date(0), v }, { at: EPOCH, v });
  },
);

inEitherOrder("a key's presence does not commit to a member", ["{ ok: number }", "{ err: string }"], (codecs) => {
  reads(codecs, { ok: "n/a", err: "x" }, { err: "x" });
  writes(codecs, { ok: "n/a", err: "x" }, { err: "x" });
  refuses(codecs, { ok: "n/a" }, "type ok");
  refuses(codecs, { other: 1 }, "union");
});

inEitherOrder("members that differ only inside a field", ["{ p: string }", "{ p: { p: string } }"], (codecs) => {
  roundTrips(codecs, { p: "x" });
  roundTrips(codecs, { p: { p: "x" } });
});

inEitherOrder("encoding chooses by the shape in memory", ["{ t: Date }", "{ t: { epoch: number } }"], (codecs) => {
  roundTrips(codecs, { t: new Date(0) }, { t: EPOCH });
  roundTrips(codecs, { t: { epoch: 0 } });
});

inEitherOrder("a Date is not taken for an object without required fields", ["Date", "{ epoch?: number }"], (codecs) => {
  roundTrips(codecs, new Date(0), EPOCH);
  roundTrips(codecs, {});
});

inEitherOrder("arrays of different items", ["string[]", "{ a: 1 }[]", "{ a: 1; b: 1 }[]", "[1, 2]"], (codecs) => {
  for (const value of [[], ["x"], [{ a: 1 }], [{ a: 1, b: 1 }], [1, 2]]) roundTrips(codecs, value);
  expect(codecs.json.safeDecode(["x", { a: 1 }]).ok).toBe(false);
});

inEitherOrder("a literal beside a Date", [`"never"`, "Date"], (codecs) => {
  roundTrips(codecs, "never");
  roundTrips(codecs, new Date(0), EPOCH);
});

inEitherOrder(
  "a broken value is not written as a smaller member",
  ["{ id: string }", "{ id: string; at: Date }"],
  (codecs) => refusesValue(codecs, { id: "i", at: new Date(Number.NaN) }, "range at"),
);

test("members of different kinds", both("string | number | boolean | null | string[] | { a: 1 }"), (codecs) => {
  for (const value of ["", 0, false, null, ["x"], { a: 1 }]) roundTrips(codecs, value);
  refuses(codecs, [1], "type 0");
  refuses(codecs, {}, "missing a");
});

test("a member's fields are converted", both(`{ k: "a"; at: Date } | { k: "b" }`), (codecs) => {
  roundTrips(codecs, { k: "a", at: new Date(0) }, { k: "a", at: EPOCH });
  reads(codecs, { k: "b", at: EPOCH }, { k: "b" });
});

test(
  "the tag is read before a default is filled",
  both(`{ k: "a"; size: number } | { k: "b" }`, "{ fields: { size: { default: 1 } } }"),
  (codecs) => {
    reads(codecs, { k: "a" }, { k: "a", size: 1 });
    roundTrips(codecs, { k: "b" });
  },
);

test(
  "a recursive union reports only the member that was meant",
  `type N = { k: "dir"; kids: N[] } | { k: "file"; size: number }; ${both("N")}`,
  (codecs) => {
    refuses(codecs, { k: "file", size: "9" }, "type size");
    refuses(codecs, { k: "dir", kids: [{ k: "file", size: "9" }] }, "type kids.0.size");
    expect(stacksOf(codecs, { k: "file", size: "9" })).toEqual([
      [
        { kind: "case", name: "file" },
        { kind: "attr", name: "size" },
      ],
    ]);
  },
);

test("a wrong or missing tag is one issue, at the tag", both(`{ k: "a"; n: 1 } | { k: "b"; s: "" }`), (codecs) => {
  for (const input of [{ k: "c" }, { k: 1 }, { k: "constructor" }]) refuses(codecs, input, "union k");
  refuses(codecs, {}, "missing k");
  expect(codecs.json.safeDecode({ k: "c" }).issues[0].message).toMatch(/"a".*"b"/);
});

test("null does not hide the real fault", both("{ pin: (string & MinLength<4>) | null }"), (codecs) => {
  roundTrips(codecs, { pin: null });
  refuses(codecs, { pin: "1" }, "constraint pin");
});

test(
  "tags may be numbers, booleans, null and enums",
  `enum Kind { A = "a", B = "b" }
   export const numbers = ${pair("{ v: 1; a: string } | { v: 2; a: number }")};
   export const flags = ${pair("{ ok: true; a: string } | { ok: false; a: number } | { ok: null }")};
   export const kinds = ${pair("{ v: Kind.A; a: string } | { v: Kind.B; a: number }")};`,
  ({ numbers, flags, kinds }) => {
    roundTrips(numbers, { v: 2, a: 1 });
    reads(numbers, { v: 2, a: 1 }, { v: 2, a: 1 }, { M: { v: { N: "2.0" }, a: { N: "1" } } });
    refuses(numbers, { v: 1, a: 1 }, "type a");
    for (const value of [{ ok: true, a: "" }, { ok: false, a: 0 }, { ok: null }]) roundTrips(flags, value);
    refuses(flags, { ok: false, a: "" }, "type a");
    refuses(kinds, { v: "a", a: 1 }, "type a");
  },
);

test(
  "members may share a tag",
  both(
    `{ k: "a"; sub: 1; x: string } | { k: "a"; sub: 2; y: string } | { k: "b"; p: 1 } | { k: "b" | "c"; p: 1; q: 1 }`,
  ),
  (codecs) => {
    roundTrips(codecs, { k: "a", sub: 2, y: "" });
    for (const value of [
      { k: "b", p: 1 },
      { k: "b", p: 1, q: 1 },
      { k: "c", p: 1, q: 1 },
    ])
      roundTrips(codecs, value);
    refuses(codecs, { k: "a", sub: 1, y: "" }, "missing x");
    refuses(codecs, { k: "c", p: 1 }, "missing q");
  },
);

test(
  "a member without the tag still fits",
  both(`{ k: "a"; n: 1 } | { k: "b" } | { k: string; s: 1 } | { t: 1 }`),
  (codecs) => {
    for (const value of [
      { k: "a", n: 1 },
      { k: "a", s: 1 },
      { k: "b", s: 1 },
      { k: "z", s: 1 },
    ])
      roundTrips(codecs, value);
    reads(codecs, { k: "a", t: 1 }, { t: 1 });
  },
);

test("a nested tag", both(`{ meta: { k: "a" }; v: Date } | { meta: { k: "b" }; v: string }`), (codecs) => {
  roundTrips(codecs, { meta: { k: "a" }, v: new Date(0) }, { meta: { k: "a" }, v: EPOCH });
  roundTrips(codecs, { meta: { k: "b" }, v: EPOCH });
});

test("tuples with a tag", both(`["at", Date] | ["text", string]`), (codecs) => {
  roundTrips(codecs, ["at", new Date(0)], ["at", EPOCH]);
  roundTrips(codecs, ["text", EPOCH]);
});

test("members that exclude each other with never", both("{ a: 1; b?: never } | { a?: never; b: 1 }"), (codecs) => {
  roundTrips(codecs, { a: 1 });
  roundTrips(codecs, { b: 1 });
  expect(codecs.json.safeDecode({ a: 1, b: 1 }).ok).toBe(false);
});

test(
  "an untagged union reports the member that the input resembles",
  `interface Card { pan: string; cvc: number } interface Bank { iban: string; bic: string } ${both("Card | Bank")}`,
  (codecs) => {
    refuses(codecs, { pan: "4", cvc: "1" }, "type cvc");
    refuses(codecs, { iban: "DE" }, "missing bic");
    expect(stacksOf(codecs, { iban: "DE" })[0][0]).toEqual({ kind: "case", name: "Bank" });
  },
);

test(
  "what collides in JSON may be distinct in DynamoDB",
  "export const item = dynamo.deriveCodec<Uint8Array | string | bigint>();",
  (codecs) => {
    roundTrips(codecs, Uint8Array.of(1), null, { B: Uint8Array.of(1) });
    roundTrips(codecs, "1");
    roundTrips(codecs, 1n, 1);
    refusesInput(codecs, true, "type");
  },
);

test("a number beside a bigint in JSON", "export const json = deriveCodec<number | bigint>();", (codecs) => {
  roundTrips(codecs, 1);
  roundTrips(codecs, 1n, "1");
});

test("an omitted empty set does not change the member", both(`{ k: "a"; s: Set<string> } | { k: "b" }`), (codecs) => {
  roundTrips(codecs, { k: "a", s: new Set() }, { k: "a", s: [] }, { M: { k: { S: "a" } } });
});

test(
  "a companion with a tagged object may stand beside a string that it also reads",
  `type Either = string | { a: 1 };
  const Either = deriveCodec<Either>();
  type Day = (string & Format<"date">) | { a: 1 };
  const Day = deriveCodec<Day>();
  export const either = deriveCodec<{ one: Either | string; other: Day | string }>();`,
  ({ either }) => roundTrips({ json: either }, { one: { a: 1 }, other: "soon" }),
);
