import { expect } from "vitest";
import { appTests, codesOf } from "./support.js";

const test = appTests();

test(
  "a fallback stands in for a bad or an absent field, and is fresh each time",
  `let calls = 0;
   const tags = withFallback(deriveCodec<string[]>(), ["none"]);
   const page = withFallback(deriveCodec<number & Min<1>>(), () => ++calls);
   export const json = deriveCodec<{ tags: string[]; page: number }>({ fields: { tags: { codec: tags }, page: { codec: page } } });`,
  ({ json }) => {
    expect(json.decode({ tags: ["a"], page: 7 })).toEqual({ tags: ["a"], page: 7 });
    json.decode({ tags: [1], page: 0 }).tags.push("changed");
    expect(json.decode({})).toEqual({ tags: ["none"], page: 2 });
    expect(json.decodeText('{"tags":[1],"page":7}')).toEqual({ tags: ["none"], page: 7 });
    expect(codesOf(json.safeEncode({ tags: [1], page: 0 }))).toEqual(["type tags.0", "constraint page"]);
  },
);

test(
  "a validator's is and assert still refuse the value, which is not of the type",
  `export const theme = withFallback(deriveValidator<"light" | "dark">(), "light");`,
  ({ theme }) => {
    expect(theme.validate("pink")).toEqual({ ok: true, value: "light" });
    expect(theme["~standard"].validate("pink")).toEqual({ value: "light" });
    expect([theme.is("pink"), theme.is("dark")]).toEqual([false, true]);
    expect(() => theme.assert("pink")).toThrow();
  },
);

test(
  "text that is no JSON is still an issue, and so is a cycle",
  `interface Tree { left?: Tree; right?: Tree }
   export const tree = withFallback(deriveCodec<Tree>(), {});`,
  ({ tree }) => {
    expect(codesOf(tree.safeDecodeText("{"))).toEqual(["syntax"]);
    const cycle = {};
    Object.assign(cycle, { left: cycle, right: cycle });
    expect(tree.safeDecode(cycle).issues.map(({ code }) => code)).toEqual(["depth"]);
  },
);
