import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("text works in a host without TextEncoder and TextDecoder, such as jsdom", () => {
  const script = `
    delete globalThis.TextEncoder;
    delete globalThis.TextDecoder;
    const { codecs } = await import("derive-codec");
    await import("derive-codec/dynamodb");
    const { jsonCodec, parser, parseString } = await import("derive-codec/runtime");
    const derived = jsonCodec({ version: 2, read: codecs.string["~codec"].read, parse: parseString, parser });
    console.log(codecs.string.encodeText(derived.decodeText('"é"')));`;
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" })).toBe('"é"\n');
});
