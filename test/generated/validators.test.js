import { CodecError, deriveGuard, deriveValidator } from "derive-codec";
import { expect, test as plainTest } from "vitest";
import { compileAll, compiledTests } from "./batch.js";
import { accepts, checksOf, IN_MEMORY, rejects } from "./in-memory.js";
import { faultsOf } from "./wire.js";

const compiled = compiledTests();
const test = (title, source, check) => compiled(title, IN_MEMORY + source, check);

test(
  "a validator has is, assert, validate and a Standard Schema",
  `interface User { userName: string & MinLength<2>; born: Date; note?: string }
  export const validator = deriveValidator<User>();
  type Types = NonNullable<(typeof validator)["~standard"]["types"]>;
  export const input: Types["input"] = { userName: "ada", born: new Date(0) };
  // @ts-expect-error: the input is the type itself, and not its wire form
  export const wire: Types["input"] = { userName: "ada", born: "1970-01-01T00:00:00Z" };
  export const nameOf = (value: unknown) => (validator.is(value) ? value.userName : validator.assert(value).userName);`,
  ({ validator, input, wire }) => {
    const given = { ...input, extra: 1 };
    const { value } = validator.validate(given);
    expect(value).toStrictEqual(input);
    expect(value.born).not.toBe(input.born);
    expect(validator.assert(given)).toBe(given);
    expect(validator["~standard"].validate(given)).toStrictEqual({ value: input });
    expect(validator["~standard"].validate(wire).issues).toMatchObject([
      { code: "type", path: ["born"], message: "expected a Date, found a string" },
    ]);
    expect(() => validator.assert({ userName: "a" })).toThrow(CodecError);
    expect(faultsOf(validator.validate({ userName: "a" }))).toEqual(["constraint userName", "missing born"]);
  },
);

test(
  "leaves are checked as they are in memory",
  `interface All { at: Date; day: Date & DateOnly; big: bigint & Min<0>; bytes: Uint8Array; url: URL; id: \`u_\${number}\`; n: number }
  export const all = ${checksOf("All")};`,
  ({ all }) => {
    const url = new URL("https://a.test/");
    const good = { at: new Date(8e15), day: new Date(0), big: 1n, bytes: Uint8Array.of(1), url, id: "u_1", n: 1 };
    accepts(all, good);
    rejects(all, { ...good, at: new Date(Number.NaN) }, "range at");
    rejects(all, { ...good, day: new Date(1) }, "range day");
    rejects(all, { ...good, big: 1 }, "type big");
    rejects(all, { ...good, big: -1n }, "constraint big");
    rejects(all, { ...good, bytes: [1] }, "type bytes");
    rejects(all, { ...good, url: url.href }, "type url");
    rejects(all, { ...good, id: "x_1" }, "literal id");
    rejects(all, { ...good, n: Number.NaN }, "range n");
  },
);

test(
  "undefined, null and unknown stay what they are",
  `interface Loose { kept: string | undefined; gone?: string; list: (number | undefined)[]; any: unknown; some: {}; thing: object }
  export const loose = ${checksOf("Loose")};
  export const nothing = ${checksOf("undefined")};`,
  ({ loose, nothing }) => {
    const good = { kept: undefined, list: [1, undefined], any: new Map(), some: 0, thing: () => {} };
    accepts(loose, { ...good, gone: undefined }, good);
    accepts(loose, { ...good, any: undefined });
    expect(loose.validator.validate(good).value.any).toBe(good.any);
    rejects(loose, { ...good, gone: null }, "type gone");
    rejects(loose, { ...good, list: [null] }, "type list.0");
    rejects(loose, { ...good, some: undefined, thing: 1 }, "missing some", "type thing");
    accepts(nothing, undefined);
    rejects(nothing, null, "type");
  },
);

test(
  "collections are copied, and checked part by part",
  `export const set = ${checksOf("Set<Date> & MinLength<1>")};
  export const byName = ${checksOf("Map<string & MinLength<2>, number>")};
  export const pairs = ${checksOf("ReadonlyMap<{ id: number }, string>")};
  export const tuple = ${checksOf("[string, number?]")};
  export const variadic = ${checksOf("[string, ...number[], boolean]")};
  export const record = ${checksOf("{ size: string; [key: number]: boolean }")};`,
  ({ set, byName, pairs, tuple, variadic, record }) => {
    accepts(set, new Set([new Date(0)]));
    rejects(set, new Set(), "constraint");
    rejects(set, [new Date(0)], "type");
    rejects(set, new Set([0]), "type 0");
    accepts(byName, new Map([["ab", 1]]));
    rejects(byName, new Map([["a", 1]]), "constraint a");
    rejects(byName, { ab: 1 }, "type");
    accepts(pairs, new Map([[{ id: 1, other: 2 }, "a"]]), new Map([[{ id: 1 }, "a"]]));
    accepts(tuple, ["a", undefined], ["a"]);
    rejects(tuple, ["a", 1, 2], "type");
    accepts(variadic, ["a", 1, 2, true]);
    rejects(variadic, ["a", true, true], "type 1");
    accepts(record, { size: "s", 1: true, other: 1 }, { size: "s", 1: true });
    rejects(record, { size: "s", 1: 1 }, "type 1");
    rejects(record, { size: "s", "01": true }, "type 01");
  },
);

test(
  "types without a wire form are taken",
  `interface Upload { file: File; when: Date | string; done?: (() => void) | string; mark?: symbol; match?: RegExp | Intl.Locale | null }
  export const upload = ${checksOf("Upload")};
  export const picture = ${checksOf("File | { name: string }")};`,
  ({ upload, picture }) => {
    const file = new File(["a"], "a.txt");
    accepts(upload, { file, when: new Date(0), done: () => {}, mark: Symbol.iterator, match: /a/ });
    accepts(upload, { file, when: "", match: new Intl.Locale("de") });
    accepts(upload, { file, when: "soon", done: "no", match: null });
    expect(upload.validator.validate({ file, when: "" }).value.file).toBe(file);
    rejects(
      upload,
      { file: new Blob([]), when: 1, done: 1, mark: "" },
      "type file",
      "type when",
      "type done",
      "type mark",
    );
    expect(upload.validator.validate({ file: {}, when: "" }).issues[0].message).toBe(
      "expected a File, found an object",
    );
    expect(picture.validator.validate(file).value).toBe(file);
    accepts(picture, { name: "a", size: 1 }, { name: "a" });
  },
);

test(
  "a class with methods or private state needs an instance",
  `export class Point { x = 0 }
  export class Line { length: number & Min<0> = 0; double() { return this.length * 2 } }
  export class Vault { #secret = 1; label = ""; open() { return this.#secret } }
  export class Timeout extends Error { seconds = 1 }
  export const point = ${checksOf("Point")};
  export const line = ${checksOf("Line")};
  export const vault = ${checksOf("Vault", '{ unknownKeys: "reject" }')};
  export const timeout = ${checksOf("Timeout | null")};`,
  ({ Point, Line, Vault, Timeout, point, line, vault, timeout }) => {
    accepts(point, { x: 0 }, new Point());
    accepts(line, new Line());
    rejects(line, { length: 1 }, "type");
    rejects(line, Object.assign(new Line(), { length: -1 }), "constraint length");
    expect(vault.validator.validate(new Vault()).value.open()).toBe(1);
    rejects(vault, Object.assign(new Vault(), { label: 1 }), "type label");
    accepts(timeout, new Timeout("late"));
    rejects(timeout, Object.assign(new Error("late"), { seconds: 1 }), "type");
  },
);

test(
  "a near miss is refused by the guard too",
  `export const user = ${checksOf("{ id: number } | { id: number; name: string }")};
  export const pay = ${checksOf("{ card: string } | { iban: string }")};
  export const lenient = ${checksOf("{ id: number } | { id: number; name: string }", '{ nearMiss: "drop" }')};
  export const lists = ${checksOf("string[] | number[]")};`,
  ({ user, lenient, pay, lists }) => {
    accepts(user, { id: 1 });
    accepts(user, { id: 1, name: "a" });
    rejects(user, { id: 1, name: 2 }, "type name");
    accepts(lenient, { id: 1, name: 2 }, { id: 1 });
    accepts(pay, { iban: "a" });
    rejects(pay, { iban: 1 }, "type iban");
    accepts(lists, [1]);
    expect([lists.guard([1, "a"]), lists.validator.is([1, "a"])]).toEqual([false, false]);
  },
);

test(
  "a cycle, a getter that throws and a deep trial end quickly",
  `interface Chain { next?: Chain }
  type Either = { next?: Either; a?: number } | { next?: Either; b?: number };
  export const chain = ${checksOf("Chain")};
  export const short = ${checksOf("{ a: { b: number } }", "{ maxDepth: 1 }")};
  export const either = ${checksOf("Either")};`,
  ({ chain, short, either }) => {
    const nested = (levels, end) => Array.from({ length: levels - 1 }).reduce((next) => ({ next }), end);
    const verdicts = ({ validator, guard }, value) => [validator.is(value), guard(value)];
    const cycle = {};
    cycle.next = cycle;
    expect(verdicts(chain, cycle)).toEqual([false, false]);
    expect(verdicts(chain, nested(512, {}))).toEqual([true, true]);
    expect(verdicts(chain, nested(513, {}))).toEqual([false, false]);
    rejects(short, { a: { b: 1 } }, "depth a");
    expect(verdicts(either, nested(100, { next: 1 }))).toEqual([false, false]);
    const cause = new Error("no");
    const throwing = Object.defineProperty({}, "next", {
      get() {
        throw cause;
      },
    });
    rejects(chain, throwing, "conversion");
    expect(chain.validator.validate(throwing).issues[0].cause).toBe(cause);
  },
);

test(
  "options refuse other keys, and hand a type to another validator",
  `const even = refine(deriveValidator<number>(), (n) => n % 2 === 0, "odd");
  export const closed = ${checksOf("{ a: { b: number } }", '{ unknownKeys: "reject" }')};
  export const field = ${checksOf("{ n?: number }", "{ fields: { n: { codec: even } } }")};
  const pageOf = <T>(item: Validator<T>) => (${checksOf("{ items: T[]; first: T }", "{ use: [item] }")});
  export const page = pageOf(even);
  interface Range { low: number; high: number }
  const range = refine(deriveValidator<Range>(), ({ low, high }) => low <= high, "empty");
  export const named = deriveValidator<Range & { name: string }>({ like: range });`,
  ({ closed, field, page, named }) => {
    rejects(closed, { a: { b: 1, c: 2 } }, "unknownKey a.c");
    accepts(closed, { a: { b: 1, c: undefined } }, { a: { b: 1 } });
    accepts(field, {});
    rejects(field, { n: 1 }, "custom n");
    accepts(page, { items: [2], first: 2 });
    rejects(page, { items: [2, 3] }, "custom items.1", "missing first");
    expect(faultsOf(named.validate({ low: 2, high: 1, name: "" }))).toEqual(["custom"]);
  },
);

test(
  "a fallback within a validator fills the copy, and makes no bad value pass for a good one",
  `const size = withFallback(deriveValidator<number>(), 10);
  export const query = ${checksOf("{ size: number }", "{ fields: { size: { codec: size } } }")};`,
  ({ query: { validator, guard } }) => {
    expect(validator.validate({ size: "x" })).toEqual({ ok: true, value: { size: 10 } });
    expect([validator.is({ size: "x" }), guard({ size: "x" })]).toEqual([false, false]);
    expect(() => validator.assert({ size: "x" })).toThrow(CodecError);
  },
);

test(
  "the checks of companions apply, and their wire forms do not",
  `interface Stay { firstNight: Date; lastNight: Date; secret?: string }
  const Stay = refine(
    deriveCodec<Stay>({ rename: "snake_case", dates: "epochSeconds", fields: { secret: { skip: true } } }),
    (stay) => stay.firstNight <= stay.lastNight,
    "ends too early",
  );
  type Email = string & { __brand: "Email" };
  const parse = (text: string) => { if (!text.includes("@")) throw new Error("no @"); return text as Email; };
  const Email = imap(codecs.string, parse, (email) => email);
  type Cents = number;
  const Cents = refine(codecs.number, Number.isInteger, "a fraction");
  interface Query { page: number }
  const Query = refine(deriveDecoder<Query>(), ({ page }) => page > 0, "no page");
  interface Tag { name: string }
  const Tag = refine(deriveValidator<Tag>(), ({ name }) => name !== "", "empty");
  export const booking = ${checksOf("{ stay: Stay; email: Email; price: Cents; query?: Query; tags?: Tag[] }")};
  export const stay = ${checksOf("Stay")};
  export const cents = ${checksOf("Cents")};
  export const isTag = deriveGuard<Tag>();`,
  ({ booking, stay, cents, isTag }) => {
    const nights = { firstNight: new Date(1), lastNight: new Date(2), secret: "s" };
    const good = { stay: nights, email: "a@b", price: 1, query: { page: 1 }, tags: [{ name: "a" }] };
    accepts(booking, good);
    rejects(booking, { ...good, stay: { ...nights, lastNight: new Date(0) } }, "custom stay");
    rejects(booking, { ...good, stay: { ...nights, firstNight: 1 } }, "type stay.firstNight");
    rejects(booking, { ...good, stay: { ...nights, secret: 1 } }, "type stay.secret");
    rejects(booking, { ...good, email: "ab", price: 0.5 }, "conversion email", "custom price");
    rejects(booking, { ...good, email: undefined, price: "1" }, "missing email", "type price");
    rejects(booking, { ...good, query: { page: 0 }, tags: [{ name: "" }] }, "custom query", "custom tags.0");
    rejects(stay, { ...nights, lastNight: new Date(0) }, "custom");
    rejects(cents, 0.5, "custom");
    expect([isTag({ name: "a" }), isTag({ name: "" })]).toEqual([true, false]);
  },
);

test(
  "a companion that hides a class's state, reads flags, or is a member of a union",
  `export class Money { constructor(readonly cents: number) {} format() { return \`\${this.cents}\` } }
  export namespace Money { export const json = imap(codecs.number, (cents) => new Money(cents), (money) => money.cents); }
  enum Access { Read = 1, Write = 2 }
  namespace Access { export const json = deriveCodec<Access>({ flags: true }); }
  interface Card { kind: "card"; last4: string }
  const Card = refine(deriveCodec<Card>(), ({ last4 }) => last4.length === 4, "not four");
  export const all = ${checksOf('{ money: Money; access: Access; pay: Card | { kind: "cash" } }')};`,
  ({ Money, all }) => {
    const good = { money: new Money(1), access: 3, pay: { kind: "card", last4: "1234" } };
    accepts(all, good);
    accepts(all, { ...good, pay: { kind: "cash" } });
    const bad = { money: { cents: 1 }, access: 4, pay: { kind: "card", last4: "1" } };
    rejects(all, bad, "type money", "constraint access", "custom pay");
  },
);

test(
  "a guard needs no codec that has only a wire form to add, and builds nothing",
  `interface Line { unitPrice: number }
  const Line = deriveCodec<Line>({ rename: "snake_case" });
  export const isOrder = deriveGuard<{ lines: Line[]; at: Date; tags: Record<string, "a" | "b"> }>();`,
  ({ isOrder }, outputOf) => {
    expect([{ lines: [{ unitPrice: 1 }], at: new Date(), tags: { x: "a" } }, 1].filter(isOrder)).toHaveLength(1);
    const functions = outputOf().match(/^function \$(is|guard)[\s\S]*?^}/gm);
    expect(functions.length).toBeGreaterThan(3);
    expect(functions.join("\n")).not.toMatch(/\bnew\b|\benv\b|passes|= [[{]|return [[{]/);
  },
);

test(
  "a recursive type is put to its companion once, as the codec does it",
  `interface Tree { size: number; children: Tree[] }
  export let runs = 0;
  export const Tree = refine(deriveCodec<Tree>(), ({ size }) => ++runs > 0 && size > 0, "empty");
  export const forest = ${checksOf("Tree[]")};
  export const tree = ${checksOf("Tree")};`,
  (module) => {
    const decoded = module.Tree.decode({ size: 1, children: [{ size: 0, children: [{ size: 0, children: [] }] }] });
    expect([module.tree.guard(decoded), module.runs]).toEqual([true, 2]);
    accepts(module.forest, [decoded, decoded]);
    rejects(module.forest, [decoded, decoded.children[0]], "custom 1");
  },
);

test(
  "keys, brands and members that have validators or codecs of their own",
  `type Sku = string & { __brand: "Sku" };
  const Sku = refine(deriveValidator<Sku>(), (sku) => sku.startsWith("s"), "no sku");
  type Colour = "red" | "green";
  const Colour = refine(deriveCodec<Colour>({ union: { cases: "PascalCase" } }), (colour): boolean => colour !== "red", "sold out");
  interface Small { id: number }
  interface Large { id: number; name: string }
  const Large = refine(deriveValidator<Large>(), ({ name }) => name !== "", "no name");
  interface Huge { id: number; name: string; more: unknown }
  const Huge = refine(deriveCodec<Huge>(), ({ id }) => id > 0, "no id");
  export const stock = ${checksOf("Record<Sku, number>")};
  export const short = ${checksOf("(Sku & MaxLength<2>) | null")};
  export const names = ${checksOf("{ all: Record<Colour, string>; one?: Colour | 1 }")};
  export const sized = ${checksOf("Small | Large | Huge")};`,
  ({ stock, short, names, sized }) => {
    accepts(stock, { s1: 1 });
    rejects(stock, { x1: 1 }, "custom x1");
    accepts(short, null);
    rejects(short, "s12", "constraint");
    rejects(short, "x", "custom");
    const all = { red: "rot", green: "grün" };
    accepts(names, { all, one: "green" });
    rejects(names, { all, one: "red" }, "custom one");
    rejects(names, { all, one: "Green" }, "literal one");
    accepts(sized, { id: 1, name: "a" });
    accepts(sized, { id: 1, name: "a", more: [1] });
    rejects(sized, { id: 1, name: "" }, "custom");
    rejects(sized, { id: 0, name: "a", more: 1 }, "custom");
  },
);

plainTest("a type that is built from one with checks is warned of, and a wire form is not", async () => {
  const user = (codec) => `interface User { id: 1; userName: string; key?: 1 } const User = ${codec};`;
  const renamed = 'deriveCodec<User>({ rename: "snake_case", fields: { key: { skip: true } } })';
  const results = await compileAll([
    `${IN_MEMORY} ${user(renamed)} deriveValidator<User>(); deriveGuard<Omit<User, "id">>();`,
    `${IN_MEMORY} ${user(`refine(${renamed}, (user) => user.userName !== "", "")`)} deriveValidator<Omit<User, "id">>();`,
  ]);
  expect(
    results.map(({ diagnostics, warnings }) => [...diagnostics, ...warnings].map(({ message }) => message)),
  ).toEqual([[], [expect.stringContaining("which has a check from refine. Give this type")]]);
});

plainTest("without the transformer, the functions say so", () => {
  expect(() => deriveValidator()).toThrow("deriveValidator<T>() was not compiled");
  expect(() => deriveGuard()).toThrow("deriveGuard<T>() was not compiled");
});

plainTest("what cannot be checked in memory fails the build", async () => {
  const awaited = 'refineAsync(deriveCodec<Name>(), async () => true, "taken")';
  const cases = [
    [
      `type Id = string & { __brand: "Id" }; const Id = map(codecs.string, (text) => text as Id);
      deriveValidator<{ id: Id }>();`,
      "Cannot derive a validator for { id: Id }: id has the type Id, whose companion only decodes",
    ],
    [
      `interface Name { text: string } const Name = ${awaited}; deriveGuard<Name[]>();`,
      "a guard for Name[]: each item uses Name, whose test from refineAsync",
    ],
    [`interface Name { text: string } const Name = ${awaited}; deriveCodec<Name[]>();`, "whose test from refineAsync"],
    [
      `interface Name { text: string } const name = ${awaited}; deriveDecoder<Name>({ like: name });`,
      "like names a codec whose test",
    ],
    [
      `const options = { rename: "snake_case", maxDepth: 2 } as const; deriveValidator<{ a: 1 }>(options);`,
      "there is no option rename",
    ],
    ["deriveValidator<{ all: Iterable<1> }>();", "all has the built-in Iterable"],
    ["deriveValidator<File & { path: string }>();", "it has the built-in File in a form that no test can tell"],
  ];
  const results = await compileAll(cases.map(([source]) => IN_MEMORY + source));
  expect(results.map(({ diagnostics }) => diagnostics.map(({ message }) => message))).toEqual(
    cases.map(([, message]) => [expect.stringContaining(message)]),
  );
});
