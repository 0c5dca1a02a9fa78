import { codecs, toJsonSchema, withSchema } from "derive-codec";
import { arbitrary } from "derive-codec/testing";
import fc from "fast-check";
import { expect } from "vitest";
import { appTests } from "../apps/support.js";
import { compileSchema } from "./support.js";

const test = appTests();

const strict = (codec) => toJsonSchema(codec, { target: "openai-strict" });

const KEYWORDS =
  `$ref $defs type title description enum const anyOf properties required additionalProperties items minItems
  maxItems pattern format minLength maxLength multipleOf minimum maximum exclusiveMinimum exclusiveMaximum`.split(
    /\s+/,
  );
const FORMATS = ["date-time", "time", "date", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];

/** The rules of structured outputs. */
function expectAccepted(schema) {
  const { $ref, anyOf = [], items, properties, $defs = {} } = schema;
  expect(KEYWORDS).toEqual(expect.arrayContaining(Object.keys(schema)));
  if ($ref) expect(schema).toEqual({ $ref });
  else if (!anyOf.length) expect(schema.type).toBeDefined();
  if (schema.format) expect(FORMATS).toContain(schema.format);
  if ([schema.type].flat().includes("object")) {
    expect(schema).toMatchObject({ required: Object.keys(properties), additionalProperties: false });
  }
  [...anyOf, ...(items ? [items] : []), ...Object.values(properties ?? {}), ...Object.values($defs)].forEach(
    expectAccepted,
  );
}

/** Draws data from the schema alone, as a model would. The codec must read all that the schema allows. */
function expectReadable(codec) {
  const schema = strict(codec);
  expect(schema.type).toBe("object");
  expectAccepted(schema);
  const allows = compileSchema(schema);
  const anything = {
    ...codecs.string,
    "~codec": { ...codecs.string["~codec"], read: (input) => input, write: undefined },
  };
  const answers = fc.sample(arbitrary(withSchema(anything, schema)), { seed: 16, numRuns: 60 }).filter(allows);
  expect(answers.length).toBeGreaterThan(20);
  for (const answer of answers) expect(codec.safeDecode(answer).issues, JSON.stringify(answer)).toBeUndefined();
  return schema;
}

test(
  "every property is required, and null stands for an absent one",
  `/** A person */
   interface Person { name: string; boss?: Person }
   interface Task {
     id?: string;
     /** @example "Shop" */
     taskTitle: string;
     /** Who does it */
     owner: Person;
     due?: Date;
     retries: number;
   }
   export const json = deriveCodec<Task>({
     rename: "snake_case",
     absent: "either",
     fields: { id: { skip: "decode" }, taskTitle: { aliases: ["title"] }, retries: { default: 3 } },
   });`,
  ({ json }) => {
    expect(expectReadable(json)).toEqual({
      title: "Task",
      type: "object",
      properties: {
        task_title: { type: "string" },
        owner: { description: "Who does it", anyOf: [{ $ref: "#/$defs/Person" }] },
        due: { type: ["string", "null"], format: "date-time" },
        retries: { type: ["number", "null"] },
      },
      required: ["task_title", "owner", "due", "retries"],
      additionalProperties: false,
      $defs: {
        Person: {
          title: "Person",
          description: "A person",
          type: "object",
          properties: { name: { type: "string" }, boss: { anyOf: [{ $ref: "#/$defs/Person" }, { type: "null" }] } },
          required: ["name", "boss"],
          additionalProperties: false,
        },
      },
    });
  },
);

test(
  "unions, flattening, leaves and constraints are narrowed to what both sides take",
  `type Pay = { kind: "card"; last4: string } | { kind: "cash" };
   interface Line { sku: string; pay: Pay }
   const Line = deriveCodec<Line>({ fields: { pay: { flatten: true } } });
   type Event = { type: "a"; n: number } | { type: "b" } | { type: "unknown"; raw: unknown };
   const Event = deriveCodec<Event>({ union: { style: "adjacent", alsoRead: ["external"], fallback: "unknown" } });
   interface Name { first: string }
   const Name = migrate(deriveCodec<Name>(), map(deriveDecoder<Record<string, string>>(), () => ({ first: "" })));
   interface All {
     pay: Pay; line: Line; event: Event; name: Name; self: All[]; mixed: "auto" | 0 | 1 | null; note?: string | null; nothing?: never;
     point: [number, number]; url: URL; link: string & Format<"uri-reference">; id: string & Format<"ulid">; bytes: Uint8Array;
     big: bigint & Min<5>; count: number & Int & Min<0> & Min<2> & Max<9>; tags: Set<string>; day: Date & DateOnly;
   }
   export const json = deriveCodec<All>();`,
  ({ json }) => {
    const { properties } = expectReadable(json);
    expect(properties.self.items).toEqual({ $ref: "#" });
    expect(properties.count).toEqual({ type: "integer", minimum: 2, maximum: 9 });
    expect(properties.point).toEqual({ type: "array", items: { type: "number" }, minItems: 2, maxItems: 2 });
    expect("https://example.com/a?b=c%20d#e").toMatch(new RegExp(properties.url.pattern, "u"));
  },
);

const REFUSED = [
  [
    "{ items: { note?: string }[] }",
    'items[].note is optional, so a model would send null, which the codec refuses. Derive its codec with absent: "either"',
  ],
  ["string[]", "the type is not one object. Put it in a field"],
  ['{ a: "a" } | { a: "b" }', "the type is not one object"],
  ["{ scores: Record<string, number> }", "scores is a record or a map"],
  ["{ scores: Map<string, number> }", "scores is a record or a map"],
  ["{ extra: unknown }", "extra may hold any value"],
  ["{ pair: [string, number] }", "pair is a tuple whose elements do not have one type"],
  ["{ pair: [A, B] }", "pair is a tuple whose elements do not have one type"],
  ["{ tags: Set<string> & MinLength<2> }", "tags has a check that no schema can hold (the count of distinct items)"],
  ['{ code: string & Pattern<"a"> & Pattern<"b"> }', "code needs the keyword pattern twice"],
];

test(
  "where the codec could not read what the schema allows, it throws with the path and the fix",
  `interface A { a: 1 } interface B { b: 1 }
   export const refused = [${REFUSED.map(([type]) => `deriveCodec<${type}>()`).join(", ")}];
   const byHand = (schema: object) => deriveCodec<{ v: string }>({ fields: { v: { codec: withSchema(codecs.string, schema) } } });
   export const negated = byHand({ type: "string", not: { const: "" } });
   export const untyped = byHand({ description: "Anything" });
   export const open = byHand({ type: "object", properties: { a: { type: "string" } } });`,
  ({ refused, negated, untyped, open }) => {
    for (const [at, [, message]] of REFUSED.entries()) expect(() => strict(refused[at])).toThrow(message);
    expect(() => strict(negated)).toThrow("v needs the keyword not");
    expect(() => strict(untyped)).toThrow("v may hold any value");
    expect(() => strict(open)).toThrow("v has a schema with optional or unlisted properties");
  },
);
