import { existsSync } from "node:fs";
import { join } from "node:path";
import { codecs } from "derive-codec";
import { checkGolden } from "derive-codec/testing";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratchDirectory } from "../support/compile.js";

let file;
let warn;
beforeEach(() => {
  file = join(scratchDirectory(), "golden.json");
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  vi.stubEnv("UPDATE_GOLDEN", "");
});
afterEach(() => {
  warn.mockRestore();
  vi.unstubAllEnvs();
});

test("in CI, a missing file is written with a warning, and one that is there has none", () => {
  vi.stubEnv("CI", "true");
  checkGolden(codecs.epochSeconds, file);
  checkGolden(codecs.epochSeconds, file);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`${file} is missing, so nothing was checked`)]]);
});

test.each([undefined, "", "false", "0"])("with CI=%s it is written in silence", (value) => {
  vi.stubEnv("CI", value);
  checkGolden(codecs.epochSeconds, file);
  expect([existsSync(file), warn.mock.calls]).toEqual([true, []]);
});

test("a required file that is missing throws, until it is asked for", () => {
  vi.stubEnv("CI", "true");
  expect(() => checkGolden(codecs.epochSeconds, file, { required: true })).toThrow(`${file} is missing`);
  expect(existsSync(file)).toBe(false);
  checkGolden(codecs.epochSeconds, file, { required: true, update: true });
  checkGolden(codecs.epochSeconds, file, { required: true });
  expect(warn).not.toHaveBeenCalled();
});
