import { CodecError, codec, codecs, issuesByField, orElse, plainEnglish, withMessages } from "derive-codec";
import { expect, test as plainTest } from "vitest";
import { appTests, linesOf } from "./support.js";

const test = appTests();

const dataOf = ({ issues }) => issues.map(({ expected, found }) => [expected, found]);

test(
  "expected and found are data, and a literal stays as it is written",
  `export const json = deriveCodec<{
     text: string | null; count: number; size: "a bit, or an inch" | "l"; terms: true; list: string[]; at: Date; absent: boolean; ratio: number;
   }>();`,
  ({ json }) => {
    const input = { text: 1, count: "secret", size: "secret", terms: false, list: {}, at: "secret", ratio: Number.NaN };
    const result = json.safeDecode(input);
    expect(dataOf(result)).toEqual([
      ["string | null", "number"],
      ["number", "string"],
      ['"a bit, or an inch" | "l"', "string"],
      ["true", "false"],
      ["array", "object"],
      ["RFC 3339 date and time", "string"],
      ["boolean", "undefined"],
      ["finite number", "NaN | infinity"],
    ]);
    expect(result.issues[3].message).toBe("expected true, found false");
    expect(JSON.stringify(result)).not.toContain("secret");
  },
);

plainTest("the data outlives a CodecError that passes through a hand-written codec", () => {
  const inner = codecs.array(codecs.number);
  const outer = codec({ encode: inner.encode, decode: inner.decode });
  expect(outer.safeDecode(["1"])).toStrictEqual(inner.safeDecode(["1"]));
});

const SIGNUP = `
  interface Signup {
    /** @message Enter your name */
    name: string & MinLength<2> & Pattern<"^[A-Z]">;
    password: string & MinLength<8>;
    tags: (string & MaxLength<3>)[] & MinLength<1>;
    address: { zip: string };
    news?: boolean;
  }
  const options = {
    fields: {
      password: { messages: { minLength: "Too short", missing: "Choose a password", constraint: "Not allowed" } },
      tags: { messages: { minLength: "Pick a tag", maxLength: "A shorter tag" } },
      address: { messages: "Enter an address" },
      news: { messages: "Yes or no" },
    },
  } as const;`;

const good = { name: "Al", password: "12345678", tags: ["a"], address: { zip: "1" } };

test(
  "a field's messages go by rule, then by code, and reach items but no nested field",
  `${SIGNUP} export const json = deriveCodec<Signup>(options);
   export const validator = deriveValidator<Signup>(options);`,
  ({ json, validator }) => {
    for (const convert of [json.safeDecode, json.safeEncode, validator.validate]) {
      const lines = (changes) => linesOf(convert({ ...good, ...changes }));
      expect(lines({ password: "1", tags: [] })).toEqual(["password: Too short", "tags: Pick a tag"]);
      expect(lines({ password: undefined, tags: ["long"] })).toEqual([
        "password: Choose a password",
        "tags.0: A shorter tag",
      ]);
      expect(lines({ password: 1 })).toEqual(["password: expected a string, found a number"]);
      expect(lines({ address: undefined })).toEqual(["address: Enter an address"]);
      expect(lines({ address: {} })).toEqual(["address.zip: expected a string, but it is missing"]);
      expect(issuesByField(convert({ ...good, name: "a" }).issues)).toEqual({ name: ["Enter your name"] });
    }
    expect(json.safeDecode({ ...good, password: "1" }).issues).toStrictEqual([
      {
        code: "constraint",
        message: "Too short",
        rule: "minLength",
        limit: 8,
        wordedBy: "field",
        path: ["password"],
        stack: [{ kind: "attr", name: "password" }],
      },
    ]);
  },
);

test(
  "messages also word what fromStrings finds in the text",
  `const base = deriveCodec<{ news: boolean; debug: boolean }>({ fields: { news: { messages: "Yes or no" } } });
   export const byField = fromStrings(base);
   export const inside = fromStrings(withMessages(base, ({ wordedBy, expected }) => (wordedBy ? undefined : \`no \${expected}\`)));`,
  ({ byField, inside }) => {
    const input = { news: "maybe", debug: "maybe" };
    expect(linesOf(byField.safeDecode(input))).toEqual([
      "news: Yes or no",
      "debug: expected true, false, 1, 0, on or off",
    ]);
    expect(dataOf(byField.safeDecode(input))[1]).toEqual(["boolean", "string"]);
    expect(linesOf(inside.safeDecode(input))).toEqual(["news: Yes or no", "debug: no boolean"]);
  },
);

test(
  "withMessages sees each finished issue, in every member",
  `${SIGNUP}
   const word = ({ code, path, message, wordedBy }: import("derive-codec").Issue) =>
     code === "type" ? undefined : \`\${code} at \${path.join("/")}\${wordedBy ? \` (\${message})\` : ""}\`;
   export const json = withMessages(refine(deriveCodec<Signup>(options), ({ name }) => name !== "Al", "no"), word);
   export const validator = withMessages(deriveValidator<Signup>(options), word);
   type Id = string & { readonly brand?: "id" };
   const Id = withMessages(deriveCodec<Id>(), word);
   export const holder = deriveCodec<{ ids: { id: Id }[] }>();`,
  ({ json, validator, holder }) => {
    const input = { ...good, name: "Bo", password: "1", address: { zip: 1 } };
    const lines = ["password: constraint at password (Too short)", "address.zip: expected a string, found a number"];
    for (const convert of [json.safeDecode, json.safeEncode, validator.validate, json["~standard"].validate]) {
      expect(linesOf(convert(input))).toEqual(lines);
    }
    expect(linesOf(json.safeDecodeText(JSON.stringify(input)))).toEqual(lines);
    expect(() => json.encodeText(input)).toThrow(lines.join("\n"));
    expect(() => validator.assert(input)).toThrow(lines.join("\n"));
    expect(linesOf(json.safeDecode(good))).toEqual([": custom at "]);
    expect(linesOf(json.safeDecodeText("{"))).toEqual([": syntax at "]);
    expect(linesOf(json.safeDecodeBytes(Uint8Array.of(0xff)))).toEqual([": syntax at "]);
    // A companion's function gets the code and the path that the whole codec reports.
    expect(linesOf(holder.safeDecode({ ids: [{}] }))).toEqual(["ids.0.id: missing at ids/0/id"]);
  },
);

plainTest("a wording outlives nullable and orElse", () => {
  const text = withMessages(codecs.string, ({ expected }) => `no ${expected}`);
  expect(linesOf(codecs.nullable(text).safeDecode(1))).toEqual([": no string | null"]);
  expect(linesOf(orElse(text, codecs.number).safeDecode(undefined))).toEqual([": no string | number"]);
});

plainTest("a wording that throws is a mistake in the program", () => {
  const cause = new Error("no such language");
  const broken = withMessages(codecs.string, () => {
    throw cause;
  });
  expect(broken.decode("a")).toBe("a");
  expect(() => broken.safeDecode(1)).toThrow(expect.objectContaining({ name: "CodecSetupError", cause }));
});

test(
  "plainEnglish words the default messages, and leaves your own",
  `interface Form {
     name: string & MinLength<1>; password: string & MinLength<8>; email: string & Format<"email">;
     age: number & Int & Min<18>; height: number; born: Date; plan: "free" | "paid"; terms: true; city: string; nick: string;
   }
   export const form = withMessages(
     refine(deriveValidator<Form>({ fields: { nick: { messages: "Pick a nick" } } }), () => false, { message: "Mine", from: [] }),
     plainEnglish,
   );`,
  ({ form }) => {
    const input = {
      name: "",
      password: "1",
      email: "a",
      age: 1.5,
      height: Number.NaN,
      born: "",
      plan: "",
      terms: false,
    };
    expect(issuesByField(form.validate(input).issues)).toEqual({
      name: ["This is required"],
      password: ["Use at least 8 characters"],
      email: ["Enter a valid email address"],
      age: ["Enter a whole number", "Enter 18 or more"],
      height: ["Enter a number"],
      born: ["Enter a valid date"],
      plan: ["Choose one of the options"],
      terms: ["This is required"],
      city: ["This is required"],
      nick: ["Pick a nick"],
      "": ["Mine"],
    });
    expect(linesOf(form.validate({ ...input, born: new Date(Number.NaN) }))).toContain("born: Enter a valid date");
  },
);

plainTest("plainEnglish keeps what a function throws", () => {
  const issue = { code: "conversion", message: "Write a version such as 1.0", path: [], stack: [] };
  const decode = () => {
    throw new CodecError([issue]);
  };
  expect(linesOf(withMessages(codec({ decode, encode: String }), plainEnglish).safeDecode(""))).toEqual([
    `: ${issue.message}`,
  ]);
});

plainTest("issuesByField takes any key as data", () => {
  const input = JSON.parse('{ "__proto__": [1, "a"], "constructor": 1 }');
  const byField = issuesByField(codecs.record(codecs.string).safeDecode(input).issues);
  expect(Object.entries(byField)).toEqual([
    ["__proto__", ["expected a string, found an array"]],
    ["constructor", ["expected a string, found a number"]],
  ]);
  expect(Object.keys(issuesByField(codecs.array(codecs.array(codecs.string)).safeDecode([[1]]).issues))).toEqual([
    "0.0",
  ]);
});
