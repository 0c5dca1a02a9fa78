import { at, CodecError, codecs, imap, migrate, orElse, refine, refineAsync, toJsonSchema } from "derive-codec";
import * as dynamo from "derive-codec/dynamodb";
import { endpoint, form } from "derive-codec/http";
import { expect, test as plainTest } from "vitest";
import { compileAll } from "../generated/batch.js";
import { issuesOf, post, serveOne } from "../http/support.js";
import { appTests, codesOf, EXACTLY, linesOf } from "./support.js";

const test = appTests();

const USER = `
  interface User { name: string & MinLength<2>; born: Date }
  export const asked: string[] = [];
  const isFree = async ({ name }: { name: string }) => {
    asked.push(name);
    await null;
    return name !== "root";
  };
  const taken = { message: "Taken", path: ["name"], from: ["name"] } as const;`;

const born = "2000-01-31T00:00:00.000Z";
const SKIPPED = "cannot be awaited";

test(
  "the test is awaited once its fields are good, and each member that could skip it throws",
  `${USER} export const user = refineAsync(deriveCodec<User>(), isFree, taken);`,
  async ({ user, asked }) => {
    expect(await user.decodeAsync({ name: "al", born })).toEqual({ name: "al", born: new Date(born) });
    await expect(user.decodeAsync({ name: "root", born })).rejects.toThrow(CodecError);
    expect(codesOf(await user.safeDecodeAsync({ name: "root" }))).toEqual(["missing born", "custom name"]);
    expect(codesOf(await user["~standard"].validate({ name: "r", born }))).toEqual(["constraint name"]);
    expect(asked).toEqual(["al", "root", "root"]);

    const text = JSON.stringify({ name: "root", born });
    for (const member of ["decode", "safeDecode"]) {
      expect(() => user[member](JSON.parse(text))).toThrow(SKIPPED);
      expect(() => user[`${member}Text`](text)).toThrow(SKIPPED);
      expect(() => user[`${member}Bytes`](new TextEncoder().encode(text))).toThrow(SKIPPED);
    }
    expect(user.encodeText({ name: "root", born: new Date(born) })).toBe(text);
    expect(user["~standard"].jsonSchema.input({ target: "draft-07" }).required).toEqual(["name", "born"]);
  },
);

test(
  "an endpoint and fromStrings report a taken name beside another field's fault",
  `${USER} export const user = refineAsync(deriveCodec<User>(), isFree, taken);
   export const query = fromStrings(user);`,
  async ({ user, query }) => {
    for (const [body, request] of [
      [user, post('{"name":"root"}')],
      [form(user), post("name=root", "application/x-www-form-urlencoded")],
    ]) {
      const { send } = serveOne(endpoint({ method: "POST", path: "/", body }));
      expect(await issuesOf(await send("/", request))).toEqual(["body.born missing", "body.name custom"]);
    }
    expect(codesOf(await query.safeDecodeAsync({ name: "root" }))).toEqual(["missing born", "custom name"]);
  },
);

test(
  "a validator can wait too, and then gives no verdict without waiting",
  `${USER} export const user = refineAsync(deriveValidator<User>(), isFree, taken);`,
  async ({ user }) => {
    const value = { name: "al", born: new Date(born) };
    expect(await user["~standard"].validate(value)).toEqual({ value });
    expect(codesOf(await user.safeDecodeAsync({ name: "root", born }))).toEqual(["type born", "custom name"]);
    for (const member of ["is", "assert", "validate"]) expect(() => user[member](value)).toThrow(SKIPPED);
  },
);

test(
  "the functions that keep a codec's type keep its test",
  `${USER} const user = refineAsync(deriveCodec<User>(), isFree, taken);
   export const worded = withMessages(user, ({ code }) => code);
   export const refined = refine(user, ({ born }) => born.getTime() < 0, { message: "Young", from: ["born"] });
   export const twice = refineAsync(refined, async () => false, "Never");
   export const lenient = withFallback(user, { name: "guest", born: new Date(0) });
   export const extended = extendSchema(user, { title: "New user" });
   export const described = withSchema(user, { type: "object" });
   export const query = fromStrings(worded);`,
  async ({ worded, refined, twice, lenient, extended, described, query }) => {
    const input = { name: "root", born };
    expect(linesOf(await worded.safeDecodeAsync(input))).toEqual(["name: custom"]);
    expect(linesOf(await refined.safeDecodeAsync(input))).toEqual(["name: Taken", ": Young"]);
    expect(linesOf(refined.safeEncode({ name: "root", born: new Date(born) }))).toEqual([": Young"]);
    expect(linesOf(await twice.safeDecodeAsync(input))).toEqual(["name: Taken", ": Young", ": Never"]);
    expect((await lenient.decodeAsync(input)).name).toBe("guest");
    expect(linesOf(await query.safeDecodeAsync(new URLSearchParams(input)))).toEqual(["name: custom"]);
    expect(toJsonSchema(extended).title).toBe("New user");
    for (const codec of [extended, described])
      expect(linesOf(await codec.safeDecodeAsync(input))).toEqual(["name: Taken"]);
    for (const codec of [worded, refined, twice, lenient, extended, described, query]) {
      expect(() => codec.safeDecode(input)).toThrow(SKIPPED);
      expect(() => codec.safeDecodeText(JSON.stringify(input))).toThrow(SKIPPED);
    }
  },
);

test(
  "where the test cannot be awaited, the types refuse the codec",
  `${EXACTLY} ${USER}
   const user = refineAsync(deriveCodec<User, Wire<User>>(), isFree, taken);
   const validator = refineAsync(deriveValidator<User>(), async ({ born }) => born.getTime() > 0, "no");
   exactly<Awaited<ReturnType<typeof user.decodeAsync>>, User>(true);
   exactly<Awaited<ReturnType<typeof validator.decodeAsync>>, User>(true);
   exactly<NonNullable<(typeof user)["~standard"]["types"]>["input"]["born"], string>(true);
   export const neverRun = () => {
     // @ts-expect-error
     user.decode({});
     // @ts-expect-error
     user.safeDecodeText("");
     // @ts-expect-error
     withMessages(user, plainEnglish).decodeBytes(new Uint8Array());
     // @ts-expect-error
     validator.is({});
     // @ts-expect-error
     codecs.array(user);
     // @ts-expect-error
     imap(user, (value) => value, (value) => value);
     // @ts-expect-error
     at("user", user);
     // @ts-expect-error
     refine(deriveCodec<User>(), isFree, "no");
     // @ts-expect-error
     refineAsync(deriveEncoder<User>(), isFree, "no");
     // @ts-expect-error
     withFallback(deriveEncoder<number>(), 0);
   };`,
);

plainTest("and where the types do not reach, it throws", () => {
  const name = refineAsync(codecs.string, async () => false, "Taken");
  const holders = [
    [codecs.array(name), ["a"]],
    [codecs.lazy(() => name), "a"],
    [imap(name, String, String), "a"],
    [orElse(name, codecs.string), "a"],
    [migrate(name, codecs.string), "a"],
    [at("name", name), { name: "a" }],
    [dynamo.fromJsonCodec(name), { S: "a" }],
  ];
  for (const [codec, input] of holders) expect(() => codec.safeDecode(input)).toThrow(SKIPPED);
});

plainTest("a test that throws rejects, unless it throws a CodecError", async () => {
  const outage = new Error("the database is down");
  await expect(refineAsync(codecs.string, () => Promise.reject(outage), "no").safeDecodeAsync("a")).rejects.toBe(
    outage,
  );
  const nested = refineAsync(codecs.string, async (text) => codecs.number.decode(text) > 0, "no");
  expect(codesOf(await nested.safeDecodeAsync("a"))).toEqual(["type"]);
});

plainTest("calls that overlap keep their own issues", async () => {
  const releases = new Map();
  const wait = (text) => new Promise((resolve) => releases.set(text, () => resolve(text === "good")));
  const codec = refineAsync(refine(codecs.string, Boolean, "Empty"), wait, "Taken");
  const results = Promise.all(["taken", "", "good", 1].map(codec.safeDecodeAsync));
  await expect.poll(() => releases.size).toBe(2);
  for (const text of ["good", "taken"]) releases.get(text)();
  expect((await results).map(linesOf)).toEqual([[": Taken"], [": Empty"], [], [": expected a string, found a number"]]);
});

plainTest("a derived codec does not compile with such a part", async () => {
  const user = `import { deriveCodec, deriveDecoder, deriveGuard, deriveValidator, refineAsync } from "derive-codec";
    interface User { name: string }
    const awaited = refineAsync(deriveCodec<User>(), async () => false, "no");`;
  const uses = [
    "const User = awaited; deriveCodec<{ user: User }>();",
    "const User = awaited; deriveValidator<User[]>();",
    "const User = awaited; deriveGuard<User[]>();",
    'const User = refineAsync(deriveValidator<User>(), async () => false, "no"); deriveValidator<User[]>();',
    "deriveDecoder<User[]>({ use: [awaited] });",
    "deriveCodec<{ user: User }>({ fields: { user: { codec: awaited } } });",
    "deriveCodec<User>({ like: awaited });",
  ];
  const results = await compileAll(["", ...uses].map((use) => ({ "main.ts": user + use })));
  expect(results.map(({ diagnostics }) => diagnostics.length > 0)).toEqual([false, ...uses.map(() => true)]);
});
