import { toJsonSchema } from "derive-codec";
import { conditionOf, updateOf } from "derive-codec/dynamodb";
import { expect, test as plainTest } from "vitest";
import { checkAsJsonParse } from "../laws/as-json-parse.js";
import { both, compileAll, compiledTests } from "./batch.js";
import { reads, refusesInput, refusesValue, writes } from "./wire.js";

const test = compiledTests();

const ONE_WAY = 'id: { skip: "decode" }, password: { skip: "encode" }';
const USER = "interface User { id?: number; userName: string; password: string & MinLength<3> }";
const user = { id: 1, userName: "ada", password: "secret" };

test(
  "a field may travel one way",
  USER + both("User", `{ rename: "snake_case", fields: { ${ONE_WAY} } }`),
  (codecs) => {
    writes(codecs, user, { id: 1, user_name: "ada" });
    writes(codecs, { userName: "ada", password: 5 }, { user_name: "ada" });
    reads(codecs, { id: "forged", user_name: "ada", password: "secret" }, { userName: "ada", password: "secret" });
    refusesInput(codecs, { user_name: "ada" }, "missing password");
    refusesInput(codecs, { user_name: "ada", password: "x" }, "constraint password");
    refusesValue(codecs, { ...user, id: "1" }, "type id");
    checkAsJsonParse(codecs.json, '{"id":{"a":[1]},"user_name":"ada","password":"secret"}');
    expect(toJsonSchema(codecs.json).properties).toMatchObject({
      id: { readOnly: true },
      password: { writeOnly: true },
    });
  },
);

test(
  "the key of a field that is not read is still a known one",
  USER + both("User", `{ unknownKeys: "reject", fields: { ${ONE_WAY} } }`),
  (codecs) => {
    reads(codecs, user, { userName: "ada", password: "secret" });
    refusesInput(codecs, { ...user, other: 1 }, "unknownKey other");
  },
);

test(
  "an index signature carries a one-way field in neither direction",
  both("{ id?: string; password?: string; [key: string]: string | undefined }", `{ fields: { ${ONE_WAY} } }`),
  (codecs) => {
    const all = { id: "1", password: "secret", other: "x" };
    writes(codecs, all, { id: "1", other: "x" });
    reads(codecs, all, { password: "secret", other: "x" });
  },
);

test(
  "nor does a rest field",
  both(
    "{ id?: 1; password?: string; more: Record<string, unknown> }",
    `{ fields: { ${ONE_WAY}, more: { rest: true } } }`,
  ),
  (codecs) => {
    reads(codecs, { id: 1, other: 2 }, { more: { other: 2 } });
    refusesValue(codecs, { more: { password: "secret" } }, "conversion more.password");
  },
);

test(
  "a one-way field takes a name, a codec and a default",
  both(
    "{ role: string | null; old?: string }",
    '{ dropNull: true, fields: { role: { skip: "decode", name: "r", default: "guest" }, old: { skip: "encode", aliases: ["older"] } } }',
  ),
  (codecs) => {
    writes(codecs, { role: "admin", old: "x" }, { r: "admin" });
    reads(codecs, { r: "admin", older: "x" }, { role: "guest", old: "x" });
  },
);

test(
  "one-way fields hold in each member of a union, in a flattened companion and through like",
  `type Login = { kind: "a"; id?: 1; password: string } | { kind: "b"; password: string; code: number };
  ${both("Login", `{ union: { style: "adjacent" }, fields: { ${ONE_WAY} } }`)}
  interface Secret { hint: string; password?: string }
  const Secret = deriveCodec<Secret>({ fields: { password: { skip: "encode" } } });
  export const holder = { json: deriveCodec<{ secret: Secret }>({ fields: { secret: { flatten: true } } }) };
  export const patch = { json: deriveCodec<Partial<Secret>>({ like: Secret }) };`,
  ({ holder, patch, ...codecs }) => {
    writes(codecs, { kind: "b", password: "p", code: 1 }, { kind: "b", body: { code: 1 } });
    reads(codecs, { kind: "a", body: { id: 1, password: "p" } }, { kind: "a", password: "p" });
    writes(holder, { secret: { hint: "h", password: "p" } }, { hint: "h" });
    reads(holder, { hint: "h", password: "p" }, { secret: { hint: "h", password: "p" } });
    writes(patch, { password: "p" }, {});
  },
);

test(
  "an update never stores a field that is not written",
  USER + both("User", `{ fields: { ${ONE_WAY} } }`),
  ({ item }) => {
    expect(() => updateOf(item, { set: { password: "secret" } })).toThrow("password: is never stored");
    expect(() => conditionOf(item, { equals: { password: "secret" } })).toThrow("password: is never stored");
    expect(Object.values(updateOf(item, { set: { id: 2 } }).ExpressionAttributeValues)).toEqual([{ N: "2" }]);
  },
);

plainTest("one-way fields that cannot work fail the build, and a copy that would write one is warned of", async () => {
  const results = await compileAll([
    'deriveCodec<{ id: 1 }>({ fields: { id: { skip: "decode" } } });',
    'deriveCodec<{ id?: 1 }>({ fields: { id: { skip: "decode", aliases: ["a"] } } });',
    'deriveCodec<{ a: { b: 1 } }>({ fields: { a: { skip: "encode", flatten: true } } });',
    'deriveEncoder<{ id: 1 }>({ fields: { id: { skip: "decode" } } });',
    `${USER} const User = deriveCodec<User>({ fields: { ${ONE_WAY} } }); deriveCodec<Omit<User, "id">>();`,
  ]);
  const codesOf = ({ diagnostics, warnings }) => [...diagnostics, ...warnings].map(({ code }) => code);
  expect(results.map(codesOf)).toEqual([[90064], [90055], [90055], [], [91001]]);
});
