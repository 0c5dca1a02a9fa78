import { toJsonSchema } from "derive-codec";
import { expect, test as plainTest } from "vitest";
import { compileAll, compiledTests } from "./batch.js";
import { IN_MEMORY } from "./in-memory.js";
import { attribute } from "./wire.js";

const compiled = compiledTests();
const test = (title, source, check) => compiled(title, IN_MEMORY + source, check);

const everyWay = (type, options = "") => `
  export const json = deriveCodec<${type}>(${options});
  export const item = dynamo.deriveCodec<${type}>(${options});
  export const validator = deriveValidator<${type}>(${options});`;

const messagesOf = ({ issues = [] }) => issues.map(({ message }) => message);

/** For data that is the same in memory and in JSON. */
function says({ json, item, validator }, data, ...messages) {
  const results = {
    decode: json.safeDecode(data),
    decodeText: json.safeDecodeText(JSON.stringify(data)),
    encode: json.safeEncode(data),
    item: item.safeDecode(attribute(data)),
    validate: validator.validate(data),
  };
  for (const [way, result] of Object.entries(results)) expect([way, messagesOf(result)]).toEqual([way, messages]);
}

test(
  "the option fields gives a message by rule, by code, or for all",
  `interface Signup { password: string & MinLength<8> & Pattern<"[0-9]">; terms: true; tags?: (string & MinLength<1>)[] & MaxLength<1> }
  const translate = (text: string): string => text.toUpperCase();
  const fields = {
    password: { messages: { minLength: "Too short", constraint: "Too weak", missing: translate("Required") } },
    terms: { messages: "Accept the terms" },
    tags: { messages: { maxLength: "One tag", minLength: "Empty tag" } },
  };
  ${everyWay("Signup", "{ fields }")}`,
  (all) => {
    says(all, { password: "short", terms: false }, "Too short", "Too weak", "Accept the terms");
    says(all, { tags: ["a", ""] }, "REQUIRED", "Accept the terms", "One tag", "Empty tag");
    expect(all.validator.validate({ password: 1, terms: true }).issues).toMatchObject([
      { message: "expected a string, found a number" },
    ]);
    expect(all.json.safeDecode({ password: "short1", terms: true }).issues).toMatchObject([
      { code: "constraint", rule: "minLength", limit: 8, path: ["password"] },
    ]);
  },
);

test(
  "@message speaks for a field or a type, and the nearer one wins",
  `/** @minLength 2 @message Not a code */
  type Code = string;
  /** @message Choose a size */
  type Size = "s" | "m";
  interface Form {
    /**
     * @minimum 13
     * @integer
     * @message minimum: Too young
     * @message missing an age, or
     *   a whole one
     */
    age: number;
    codes: Code[];
    code: Code | null;
    /** @message minLength Too short */
    own: Code;
    /** @message Overruled */
    size: Size;
    sizes: Size[];
    /** @message Enter an address */
    address: { zip: string };
  }
  ${everyWay("Form", '{ fields: { size: { messages: "From the option" } } }')}
  export const code = deriveValidator<Code>();
  export const either = deriveValidator<{ a: Code | number }>();`,
  (all) => {
    const good = { age: 13, codes: [], code: null, own: "ab", size: "s", sizes: [], address: { zip: "1" } };
    says(all, { ...good, age: 1.5 }, "Too young", "missing an age, or a whole one");
    says(all, { ...good, codes: ["a"], code: 1, own: "a" }, "Not a code", "Not a code", "Too short");
    says(all, { ...good, own: 1, size: "x", sizes: ["x"] }, "Not a code", "From the option", "Choose a size");
    says(all, { ...good, address: 1 }, "Enter an address");
    expect(messagesOf(all.json.safeDecode({ ...good, address: {} }))).toEqual(["expected a string, but it is missing"]);
    expect(messagesOf(all.code.validate("a"))).toEqual(["Not a code"]);
    expect(messagesOf(all.code.validate(1))).toEqual(["Not a code"]);
    expect(messagesOf(all.either.validate({ a: "a" }))).toEqual(["Not a code"]);
  },
);

test(
  "messages come through like and from a companion, and stay text",
  `interface Name { first: string & MinLength<1>; /** @message "</script>\${x}\` */ last?: string }
  const Name = deriveCodec<Name>({ rename: "PascalCase", fields: { first: { messages: "No name" } } });
  export const patch = deriveCodec<Partial<Name>>({ like: Name });
  export const validator = deriveValidator<Name[]>();`,
  ({ patch, validator }) => {
    expect(messagesOf(patch.safeDecode({ First: "" }))).toEqual(["No name"]);
    expect(messagesOf(validator.validate([{ first: "", last: 1 }]))).toEqual(["No name", `"</script>\${x}\``]);
  },
);

test(
  "@title names a type or a field in the schema, and @message stays out of it",
  `/**
   * A person.
   * @title Account holder
   */
  interface User {
    /** The name. @title Full name @message Enter it */
    name: string;
  }
  export const json = deriveCodec<User>();`,
  ({ json }) => {
    const schema = toJsonSchema(json);
    expect(schema).toMatchObject({ title: "Account holder", description: "A person." });
    expect(schema.properties.name).toEqual({ type: "string", title: "Full name", description: "The name." });
  },
);

test(
  "the messages of a tag speak where it names no member",
  `type Pay = { method: "card"; last4: string } | { method: "cash" };
  const fields = { method: { messages: { union: "Choose card or cash", missing: "Choose how to pay" } } };
  ${everyWay("Pay", "{ fields }")}
  export const styled = deriveCodec<Pay>({ fields, union: { style: "adjacent", tag: "t" } });`,
  ({ styled, ...all }) => {
    says(all, { method: "gold" }, "Choose card or cash");
    says(all, {}, "Choose how to pay");
    expect(messagesOf(styled.safeDecode({ t: "gold" }))).toEqual(["Choose card or cash"]);
    expect(messagesOf(styled.safeEncode({}))).toEqual(["Choose how to pay"]);
  },
);

test(
  "a message changes no wire form",
  `interface Card { last4: string } interface Cash { sum: number } interface Gift { code: string }
  /** @message Choose how to pay */
  type Pay = Card | Cash;
  export const json = deriveCodec<Pay | Gift>({ union: { style: "external" } });`,
  ({ json }) => expect(json.encode({ sum: 1 })).toEqual({ Cash: { sum: 1 } }),
);

plainTest("a misspelt key of messages fails the build", async () => {
  const source = `const messages = { minLength: "a", maxlength: "b" };
    deriveCodec<{ a: string }>({ fields: { a: { messages } } });`;
  const [{ diagnostics }] = await compileAll([source]);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining("no option fields.a.messages.maxlength") }]);
});
