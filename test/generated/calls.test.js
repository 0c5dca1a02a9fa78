import { describe, expect } from "vitest";
import { both, compiledTests } from "./batch.js";
import { faultsOf, roundTrips } from "./wire.js";

describe("members", () => {
  const test = compiledTests();

  test("work detached", both("{ n: number }"), ({ json, item }) => {
    const rows = [{ n: 1 }, { n: 2 }];
    expect(rows.map(json.encode).map(json.decode)).toEqual(rows);
    expect(rows.map(json.encodeText).map(json.decodeText)).toEqual(rows);
    expect(rows.map(item.encodeItem).map(item.decodeItem)).toEqual(rows);
    expect(rows.map(json.safeDecode)).toStrictEqual(rows.map((value) => ({ ok: true, value })));
    expect(rows.map(item.safeEncodeItem)[1]).toStrictEqual({ ok: true, value: { n: { N: "2" } } });
  });

  test("text may start with a BOM, and bad syntax is an issue", both("{ n: number }"), ({ json }) => {
    expect(json.decodeText('\ufeff {"n": 1}\n')).toEqual({ n: 1 });
    for (const text of ["", "{", '{"n":1}x']) expect(faultsOf(json.safeDecodeText(text))).toEqual(["syntax"]);
    expect(faultsOf(json.safeDecodeText({ n: 1 }))).toEqual(["type"]);
  });

  test("an item has no outer M", both("{ M: string }"), ({ item }) => {
    expect(item.encodeItem({ M: "m" })).toEqual({ M: { S: "m" } });
    expect(item.decodeItem({ M: { S: "m" } })).toEqual({ M: "m" });
    expect(faultsOf(item.safeDecodeItem(undefined))).toEqual(["type"]);
  });

  test("a JSON codec is a Standard Schema", both("{ at: Date }"), ({ json }) => {
    const { version, validate, jsonSchema } = json["~standard"];
    expect(version).toBe(1);
    expect(validate({ at: "1970-01-01T00:00:00Z" })).toEqual({ value: { at: new Date(0) } });
    expect(validate({}).issues).toMatchObject([{ path: ["at"] }]);
    expect(jsonSchema.input({ target: "draft-2020-12" })).toMatchObject({ required: ["at"] });
  });

  test(
    "are typed by the format and the type",
    `import type { AttributeValue, PutItemCommandInput } from "@aws-sdk/client-dynamodb";
     import type { Frame, Issue, Result } from "derive-codec";
     ${both("{ tags: Set<string> }")}
     export const put: PutItemCommandInput = { TableName: "t", Item: item.encodeItem({ tags: new Set(["a"]) }) };
     export const one: AttributeValue = item.encode({ tags: new Set() });
     const result: Result<{ tags: Set<string> }> = json.safeDecode(1);
     const issues: readonly Issue[] = result.ok ? [] : result.issues;
     export const frames: readonly Frame[] | undefined = issues[0]?.stack;
     export function misuse() {
       // @ts-expect-error: a list is not an item
       dynamo.deriveCodec<string[]>().encodeItem([]);
       // @ts-expect-error: only JSON has text
       item.decodeText("");
       // @ts-expect-error: the value is checked
       json.encode({ tags: [] });
     }`,
    ({ put, frames }) => expect([put.Item, frames]).toEqual([{ tags: { SS: ["a"] } }, []]),
  );
});

describe.for(["esm", "commonjs"])("calls in %s", (module) => {
  const test = compiledTests({ module });

  test("are found under any name", {
    "lib.ts": `export { deriveCodec as make } from "derive-codec"; export * as db from "derive-codec/dynamodb";`,
    "all.ts": `export * from "./lib.js";`,
    "main.ts": `import { deriveCodec as derive } from "derive-codec";
        import * as dc from "derive-codec";
        import { db, make } from "./all.js";
        export const found = [derive<Date>(), dc.deriveCodec<Date>(), make<Date>()];
        export const item = db.deriveCodec<Date>();`,
  }, ({ found, item }) => {
    for (const json of found) roundTrips({ json, item }, new Date(0), "1970-01-01T00:00:00.000Z");
  });

  test(
    "of another library's deriveCodec are left alone",
    {
      "other.ts": `export const deriveCodec = <T>(): T | string => "theirs";`,
      "main.ts": `import { deriveCodec } from "./other.js"; export const result = deriveCodec<() => void>();`,
    },
    ({ result }) => expect(result).toBe("theirs"),
  );

  test(
    "work wherever an expression does",
    `export function local() { interface Local { n: 1 } return deriveCodec<Local>(); }
     export class Holder { static shared = deriveCodec<{ n: 1 }>(); own = deriveCodec<{ n: 1 }>(); }
     export namespace Space { export const inner = deriveCodec<{ n: 1 }>(); }
     export const fallback = (given = deriveCodec<{ n: 1 }>()) => given;
     export const decoded = deriveCodec<{ n: 1 }>().decode({ n: 1, other: 2 });
     export const nested = deriveCodec<{ n: 1 }>({ fields: { n: { codec: deriveCodec<1>() } } });`,
    ({ local, Holder, Space, fallback, decoded, nested }) => {
      for (const json of [local(), Holder.shared, new Holder().own, Space.inner, fallback(), nested]) {
        roundTrips({ json }, { n: 1 });
      }
      expect(decoded).toEqual({ n: 1 });
    },
  );

  test(
    "keep a shebang and directives first",
    {
      "main.ts": `#!/usr/bin/env node
"use client";
import { deriveCodec } from "derive-codec";
export const json = deriveCodec<1>();`,
    },
    (codecs, outputOf) => {
      roundTrips(codecs, 1);
      expect(outputOf()).toMatch(/^#!\/usr\/bin\/env node\s+("use strict";\s+)?"use client";/);
    },
  );
});

describe("one direction", () => {
  const test = compiledTests();

  test(
    "has only its own members",
    `type T = { at: Date };
     export const made = [deriveEncoder<T>(), deriveDecoder<T>(), dynamo.deriveEncoder<T>(), dynamo.deriveDecoder<T>()];`,
    ({ made }) => {
      expect(
        made.map((codec) =>
          Object.keys(codec)
            .filter((name) => !name.startsWith("~"))
            .sort(),
        ),
      ).toEqual([
        ["encode", "encodeBytes", "encodeText", "safeEncode"],
        ["decode", "decodeBytes", "decodeText", "safeDecode", "safeDecodeBytes", "safeDecodeText"],
        ["encode", "encodeItem", "safeEncode", "safeEncodeItem"],
        [
          "decode",
          "decodeItem",
          "decodeItemBytes",
          "decodeItemText",
          "safeDecode",
          "safeDecodeItem",
          "safeDecodeItemBytes",
          "safeDecodeItemText",
        ],
      ]);
      for (const first of [0, 2]) {
        expect(made[first + 1].decode(made[first].encode({ at: new Date(5) }))).toEqual({ at: new Date(5) });
      }
    },
  );

  test("emits no decoder for an encoder", "export const json = deriveEncoder<{ at: Date }>();", (_, outputOf) => {
    expect(outputOf()).toContain("dateToText");
    expect(outputOf()).not.toContain("readDate");
  });

  test("emits no encoder for a decoder", "export const json = deriveDecoder<{ at: Date }>();", (_, outputOf) => {
    expect(outputOf()).toContain("readDate");
    expect(outputOf()).not.toContain("dateToText");
  });

  test(
    "demands only that direction of its parts",
    `interface Money { cents: number }
     const Money = map(codecs.number, (cents): Money => ({ cents }));
     const source = contramap(codecs.string, (pattern: RegExp) => pattern.source);
     export const decoder = deriveDecoder<{ price: Money }>();
     export const encoder = deriveEncoder<{ match: RegExp; secret: string }>({
       use: [source],
       fields: { secret: { skip: true } },
     });`,
    ({ decoder, encoder }) => {
      expect(decoder.decode({ price: 5 })).toEqual({ price: { cents: 5 } });
      expect(encoder.encodeText({ match: /a+/, secret: "s" })).toBe('{"match":"a+"}');
    },
  );

  test(
    "an encoder may write what could not be told apart",
    "export const json = deriveEncoder<Date | string>();",
    ({ json }) => {
      expect([new Date(0), "x"].map(json.encode)).toEqual(["1970-01-01T00:00:00.000Z", "x"]);
    },
  );
});
