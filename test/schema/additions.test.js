import { codec, codecs, extendSchema, toJsonSchema } from "derive-codec";
import { arbitrary, checkLaws } from "derive-codec/testing";
import fc from "fast-check";
import { expect, test as plainTest } from "vitest";
import { appTests, codesOf } from "../apps/support.js";
import { compileSchema, expectAgreement } from "./support.js";

const test = appTests();

test(
  "extendSchema adds to the schema, which keeps its name, its properties and its checks",
  `interface User { name: string & MinLength<1>; tags: string[]; boss?: { id: number } }
   const base = refine(deriveCodec<User>(), ({ name }) => name !== "root", "no");
   export const plain = base;
   export const user = extendSchema(extendSchema(base, { "x-table": "users" }), {
     $id: "https://example.com/user",
     description: "A user",
     required: ["boss"],
     properties: { name: { examples: ["Al"] }, tags: { items: { maxLength: 9 } } },
   });
   export const holder = deriveCodec<{ a: User; b: User }>({ use: [extendSchema(base, { description: "Held" })] });`,
  ({ plain, user, holder }) => {
    const schema = toJsonSchema(plain);
    expect(toJsonSchema(user)).toEqual({
      ...schema,
      "x-table": "users",
      $id: "https://example.com/user",
      description: "A user",
      required: ["name", "tags", "boss"],
      properties: {
        ...schema.properties,
        name: { type: "string", minLength: 1, examples: ["Al"] },
        tags: { type: "array", items: { type: "string", maxLength: 9 } },
      },
    });
    expect(codesOf(user.safeDecode({ name: "root", tags: [] }))).toEqual(["custom"]);
    const { $schema: _, ...definition } = schema;
    expect(toJsonSchema(holder).$defs).toEqual({ User: { ...definition, description: "Held" } });
    checkLaws(user, { seed: 1, runs: 10 });
  },
);

test(
  "an extended companion may recur",
  `interface Tree { children: Tree[] }
   export const Tree: Codec<Tree> = extendSchema(deriveCodec<Tree>(), { description: "A tree" });`,
  ({ Tree }) => {
    expect(toJsonSchema(Tree).description).toBe("A tree");
    expectAgreement(Tree, {
      good: [{ children: [{ children: [] }] }],
      bad: [{ children: [{}] }],
      targets: ["draft-07"],
    });
  },
);

plainTest("the added keywords are translated for each target", () => {
  const positive = extendSchema(codecs.number, { exclusiveMinimum: 0, examples: [2] });
  expect(toJsonSchema(positive, { target: "openapi-3.0" })).toEqual({
    type: "number",
    minimum: 0,
    exclusiveMinimum: true,
    example: 2,
  });
  expect(() => extendSchema(codecs.number, "title")).toThrow("extendSchema needs a JSON Schema object");
  expect(() => toJsonSchema(extendSchema(codec({ encode: String, decode: String }), {}))).toThrow("withSchema");
});

test(
  "@title names a schema, and its definition keeps the type's name",
  `/** @title Postal address */
   interface Address {
     /** @title Post code */
     zip: string;
   }
   export const json = deriveCodec<{ home: Address }>();`,
  ({ json }) => {
    expect(toJsonSchema(json).$defs).toMatchObject({
      Address: { title: "Postal address", properties: { zip: { type: "string", title: "Post code" } } },
    });
  },
);

test(
  "one-way fields are marked, and the laws and fromStrings take them",
  `interface Account { id?: string; name: string; password: string & MinLength<8> }
   const options = { fields: { id: { skip: "decode" }, password: { skip: "encode" } } } as const;
   export const Account = deriveCodec<Account>(options);
   export const team = deriveCodec<{ members: Account[] }>();
   export const item = dynamo.deriveCodec<Account>(options);
   export const form = fromStrings(Account);
   export const lossy = imap(Account, (account) => account, (account) => ({ ...account, name: "" }));`,
  ({ Account, team, item, form, lossy }) => {
    for (const target of ["draft-2020-12", "draft-07", "openapi-3.0"]) {
      const { properties, required } = toJsonSchema(Account, { target });
      expect(properties).toEqual({
        id: { type: "string", readOnly: true },
        name: { type: "string" },
        password: { type: "string", minLength: 8, writeOnly: true },
      });
      expect(required).toEqual(["name", "password"]);
    }
    for (const codec of [Account, team, item]) checkLaws(codec, { seed: 1, runs: 20 });
    expect(() => checkLaws(lossy, { seed: 1 })).toThrow("decode(encode(x)) is not x");
    const entries = new URLSearchParams("id=1&id=2&name=Al&password=12345678");
    expect(form.decode(entries)).toEqual({ name: "Al", password: "12345678" });
  },
);

const FORMATS = ["ipv4", "ipv6", "hostname", "time", "duration", "uri-reference", "ulid"];

test(
  "DateOnly and each format have a schema, a generator and a form as text",
  `export const json = deriveCodec<{ day: Date & DateOnly; ${FORMATS.map((name) => `"${name}": string & Format<"${name}">`).join("; ")} }>();
   export const query = fromStrings(json);`,
  ({ json, query }) => {
    const schema = toJsonSchema(json);
    expect(schema.properties.day).toEqual({ type: "string", format: "date" });
    // No draft defines "ulid", and a strict validator refuses a format that it does not know.
    expect(FORMATS.map((name) => schema.properties[name].format)).toEqual([...FORMATS.slice(0, -1), undefined]);
    const accepts = compileSchema(schema);
    const values = fc.sample(arbitrary(json), { seed: 1, numRuns: 50 });
    for (const value of values) {
      const wire = json.encode(value);
      expect(accepts(wire), JSON.stringify(accepts.errors)).toBe(true);
      expect(accepts({ ...wire, ulid: "8".repeat(26) })).toBe(false);
      expect(query.decode(new URLSearchParams(wire))).toEqual(value);
    }
    for (const name of ["day", ...FORMATS])
      expect(new Set(values.map((value) => `${value[name]}`)).size).toBeGreaterThan(10);
  },
);
