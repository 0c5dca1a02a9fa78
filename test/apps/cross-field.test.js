import { codecs, refine } from "derive-codec";
import fc from "fast-check";
import { describe, expect, test as plainTest } from "vitest";
import { appTests, codesOf, EXACTLY } from "./support.js";

const STAY = `
  interface Stay { guestName: string; checkIn: Date; checkOut: Date; nights?: number }
  const inOrder = ({ checkIn, checkOut }: Pick<Stay, "checkIn" | "checkOut">) => checkIn.getTime() < checkOut.getTime();
  const reason = { message: "Leave after you arrive", path: ["checkOut"], from: ["checkIn", "checkOut"] } as const;`;

const [early, late] = ["2030-01-01T00:00:00Z", "2030-01-02T00:00:00Z"];

describe.for([
  ["with descriptions", {}],
  ["in the smallest build", { schema: false, optimize: "size" }],
])("%s", ([, plugin]) => {
  const test = appTests({ plugin });

  test(
    "a test runs on the decoded fields that it names, though another field is bad",
    `${STAY} export const json = refine(deriveCodec<Stay>(), inOrder, reason);
     export const item = refine(dynamo.deriveCodec<Stay>(), inOrder, reason);`,
    ({ json, item }) => {
      const backwards = { guestName: 1, checkIn: late, checkOut: early };
      const both = ["type guestName", "custom checkOut"];
      expect(codesOf(json.safeDecode(backwards))).toEqual(both);
      expect(codesOf(json.safeDecodeText(JSON.stringify(backwards)))).toEqual(both);
      expect(codesOf(json.safeEncode({ guestName: 1, checkIn: new Date(late), checkOut: new Date(early) }))).toEqual(
        both,
      );
      expect(
        codesOf(item.safeDecodeItem({ guestName: { N: "1" }, checkIn: { S: late }, checkOut: { S: early } })),
      ).toEqual(both);

      expect(codesOf(json.safeDecode({ ...backwards, checkIn: early, checkOut: late }))).toEqual(["type guestName"]);
      expect(codesOf(json.safeDecode({ ...backwards, checkIn: "soon" }))).toEqual([
        "type guestName",
        "conversion checkIn",
      ]);
      expect(codesOf(json.safeDecode(null))).toEqual(["type"]);
      expect(codesOf(json.safeDecodeText(JSON.stringify({ ...backwards, guestName: "A" })))).toEqual([
        "custom checkOut",
      ]);
      expect(() => json.encodeText({ guestName: "A", checkIn: new Date(late), checkOut: new Date(early) })).toThrow(
        "Leave",
      );
    },
  );

  test(
    "a bad field is known under its wire name, its alias, and a name that a function makes",
    `interface Range { note: string; lowEnd: number; highEnd: number }
     export const seen: unknown[] = [];
     const check = (codec: Codec<Range>) =>
       refine(codec, (ends) => seen.push(ends) < 0, { message: "no", from: ["lowEnd", "highEnd"] });
     export const snake = check(deriveCodec<Range>({ rename: "snake_case", fields: { lowEnd: { aliases: ["min"] }, highEnd: { default: 9 } } }));
     export const upper = check(deriveCodec<Range>({ rename: (name) => name.toUpperCase() }));`,
    ({ snake, upper, seen }) => {
      expect(codesOf(snake.safeDecode({ low_end: "1" }))).toEqual(["missing note", "type low_end"]);
      expect(codesOf(snake.safeDecode({ min: "1" }))).toEqual(["missing note", "type min"]);
      expect(codesOf(upper.safeDecode({ LOWEND: "1", HIGHEND: 2 }))).toEqual(["missing NOTE", "type LOWEND"]);
      expect(seen).toEqual([]);
      expect(codesOf(snake.safeDecode({ min: 1 }))).toEqual(["missing note", "custom"]);
      expect(codesOf(upper.safeDecode({ LOWEND: 1, HIGHEND: 2 }))).toEqual(["missing NOTE", "custom"]);
      expect(seen).toEqual([
        { lowEnd: 1, highEnd: 9 },
        { lowEnd: 1, highEnd: 2 },
      ]);
    },
  );

  test(
    "a companion keeps its early tests under a depth limit, and an extended one serves in a union",
    `interface Pair { note: string; low: number; high: number }
     const base = deriveCodec<Pair>({ maxDepth: 3 });
     export const Pair = extendSchema(refine(base, ({ low, high }) => low < high, { message: "no", from: ["low", "high"] }), {});
     export const list = deriveCodec<Pair[]>();
     export const either = deriveCodec<Pair | { note: string }>();`,
    ({ list, either }) => {
      expect(codesOf(list.safeDecode([{ low: 2, high: 1 }]))).toEqual(["missing 0.note", "custom 0"]);
      expect(either.decode({ note: "", low: 1, high: 2 })).toEqual({ note: "", low: 1, high: 2 });
    },
  );

  test(
    "the members of a union, flattened fields and closed objects offer their fields too",
    `type Pay = { kind: "card"; last4: string; cents: number } | { kind: "cash"; cents: number };
     export const pay = refine(deriveCodec<Pay>(), ({ cents }) => cents > 0, { message: "no", from: ["cents"] });
     export const flat = refine(
       deriveCodec<{ id: string; at: { x: number } }>({ unknownKeys: "reject", fields: { at: { flatten: true } } }),
       ({ at }) => at.x > 0,
       { message: "no", from: ["at"] },
     );`,
    ({ pay, flat }) => {
      for (const convert of [pay.safeDecode, pay.safeEncode]) {
        expect(codesOf(convert({ kind: "card", cents: 0 }))).toEqual(["missing last4", "custom"]);
        // No member was chosen, so nothing has checked `cents`.
        expect(codesOf(convert({ kind: "gold", cents: "0" }))).toEqual(["union kind"]);
      }
      expect(codesOf(flat.safeDecode({ x: 0, more: 1 }))).toEqual(["missing id", "unknownKey more", "custom"]);
      expect(codesOf(flat.safeDecode({ x: "0" }))).toEqual(["missing id", "type x"]);
    },
  );
});

const test = appTests();

test(
  "a validator's test runs early too, and is agrees with validate",
  `${STAY} export const stay = refine(deriveValidator<Stay>(), inOrder, reason);`,
  ({ stay }) => {
    const backwards = { guestName: "A", checkIn: new Date(late), checkOut: new Date(early) };
    expect(codesOf(stay.validate({ ...backwards, guestName: 1 }))).toEqual(["type guestName", "custom checkOut"]);
    expect(codesOf(stay.validate({ ...backwards, checkIn: late }))).toEqual(["type checkIn"]);
    expect([stay.is(backwards), stay.is({ ...backwards, checkIn: new Date(0) })]).toEqual([false, true]);
    expect(() => stay.assert(backwards)).toThrow("Leave after you arrive");
  },
);

test(
  "each test with from is reported exactly when its fields are good and it fails",
  `interface Four { a: number; b: number; c: number; d?: number }
   export const json = deriveCodec<Four>();
   export const validator = deriveValidator<Four>();`,
  ({ json, validator }) => {
    const names = ["a", "b", "c", "d"];
    const field = fc.constantFrom(0, 1, "bad", undefined);
    const inputs = fc.record({ a: field, b: field, c: field, d: field });
    const property = fc.property(inputs, fc.array(fc.subarray(names), { maxLength: 4 }), (input, tests) => {
      const isGood = (name) => typeof input[name] === "number" || (name === "d" && input.d === undefined);
      const passes = (value, from) => from.every((name) => value[name] !== 0);
      const expected = tests.flatMap((from, at) => (from.every(isGood) && !passes(input, from) ? `test ${at}` : []));
      const refined = (base) =>
        tests.reduce(
          (codec, from, at) => refine(codec, (value) => passes(value, from), { message: `test ${at}`, from }),
          base,
        );
      for (const convert of [refined(json).safeDecode, refined(json).safeEncode, refined(validator).validate]) {
        const { issues = [] } = convert(input);
        expect(issues.filter(({ code }) => code === "custom").map(({ message }) => message)).toEqual(expected);
        expect(issues.length - expected.length).toBe(names.filter((name) => !isGood(name)).length);
      }
    });
    fc.assert(property, { seed: 16, numRuns: 300 });
  },
);

test(
  "a test without from needs the whole value, and waits only for earlier tests without from",
  `const base = deriveCodec<{ a: number; b: number }>();
   const early = <C extends Codec<{ a: number; b: number }>>(codec: C) =>
     refine(codec as Codec<{ a: number; b: number }>, ({ a }) => a > 0, { message: "no", path: ["early"], from: ["a"] });
   const whole = (codec: Codec<{ a: number; b: number }>, name: string) => refine(codec, () => false, { message: "no", path: [name] });
   export const mixed = early(whole(whole(labelled("pair", early(base)), "first"), "second"));`,
  ({ mixed }) => {
    expect(codesOf(mixed.safeDecode({ a: 0, b: 0 }))).toEqual(["custom early", "custom first", "custom early"]);
    expect(codesOf(mixed.safeDecode({ a: 0 }))).toEqual(["missing b", "custom early", "custom early"]);
  },
);

test(
  "the fields from before a conversion, and those of a nested object, are not taken for the value's",
  `interface Raw { size: string; note: string }
   const sized = imap(deriveCodec<Raw>(), (raw) => ({ ...raw, size: +raw.size }), (value) => ({ ...value, size: \`\${value.size}\` }));
   export const converted = refine(sized, ({ size }) => typeof size === "number", { message: "no", from: ["size"] });
   interface Tree { size: number; child?: Tree; note: string }
   export const tree = refine(deriveCodec<Tree>(), ({ size }) => size > 0, { message: "no", from: ["size"] });`,
  ({ converted, tree }) => {
    expect(codesOf(converted.safeDecode({ size: "1" }))).toEqual(["missing note"]);
    expect(codesOf(converted.safeEncode({ size: 1 }))).toEqual(["missing note"]);
    expect(codesOf(tree.safeDecode({ size: 1, note: "", child: { size: 0 } }))).toEqual(["missing child.note"]);
  },
);

test(
  "it works in a companion, and through fromStrings",
  `interface Pair { note: string; low: number; high: number }
   const Pair = refine(deriveCodec<Pair>(), ({ low, high }) => low < high, { message: "no", path: ["high"], from: ["low", "high"] });
   export const list = deriveCodec<{ pairs: Pair[] }>();
   export const query = fromStrings(Pair);
   export const around = refine(fromStrings(deriveCodec<{ note: string; low?: number }>()), ({ low }) => low === 1, { message: "no", from: ["low"] });`,
  ({ list, query, around }) => {
    expect(codesOf(around.safeDecode(new URLSearchParams("low=2")))).toEqual(["missing note", "custom"]);
    // The text is at fault, so the field is not good, whatever the codec made of it.
    expect(codesOf(around.safeDecode(new URLSearchParams("low=2&low=3")))).toEqual(["missing note", "type low"]);
    expect(codesOf(list.safeDecode({ pairs: [{ low: 2, high: 1 }] }))).toEqual([
      "missing pairs.0.note",
      "custom pairs.0.high",
    ]);
    expect(codesOf(query.safeDecode(new URLSearchParams("low=10&high=9")))).toEqual(["missing note", "custom high"]);
  },
);

test(
  "the test's argument has only the named fields, and the result keeps its members and its wire type",
  `${EXACTLY} interface Login { user: string; password: string; at: Date }
   // @ts-expect-error: user is not among the fields
   refine(deriveCodec<Login>(), (login) => login.user !== login.password, { message: "no", from: ["password"] });
   const named = { message: "no", from: ["password"] } as const;
   // @ts-expect-error: nor may the test ask for the whole value
   refine(deriveCodec<Login>(), (login: Login) => login.user !== login.password, named);
   // @ts-expect-error: there is no such field
   refine(deriveValidator<Login>(), () => true, { message: "no", from: ["pasword"] });

   const stated = deriveCodec<Login, Wire<Login>>();
   const whole = refine(stated, ({ user }) => user !== "", "no");
   const early = refine(stated, ({ user }) => user !== "", { message: "no", from: ["user"] });
   (login: Login): string => whole.encode(login).at;
   (login: Login): string => early.encode(login).at;
   const migrated = labelled("login", migrate(stated, map(codecs.string, (user) => ({ user, password: "", at: new Date() }))));
   (login: Login): string => migrated.encode(login).at;
   const plain = refine(deriveCodec<Login>(), ({ user }) => user !== "", "no");
   exactly<typeof plain, Codec<Login>>(true);
   export const generic = <T>(codec: Codec<T>, test: (value: T) => boolean): Codec<T> =>
     withMessages(labelled("any", migrate(refine(codec, test, "no"))), plainEnglish);
   const narrowed = refine(deriveValidator<string>(), (text): text is \`#\${string}\` => text.startsWith("#"), "no");
   exactly<typeof narrowed, Validator<\`#\${string}\`>>(true);`,
);

test(
  "a refined companion is not bypassed in a union with a style",
  `interface Card { kind: "card"; cents: number }
   const Card = refine(deriveCodec<Card>(), ({ cents }) => cents > 0, { message: "no", from: ["cents"] });
   export const pay = deriveCodec<Card | { kind: "cash" }>({ union: { style: "external" } });`,
  ({ pay }) => expect(codesOf(pay.safeEncode({ kind: "card", cents: 0 }))).toEqual(["custom"]),
);

plainTest("an async test given to refine is refused, since its promise would always pass", () => {
  expect(() => refine(codecs.string, async () => false, "no").safeDecode("a")).toThrow("use refineAsync");
});
