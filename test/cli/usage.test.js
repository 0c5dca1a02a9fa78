import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { address, command, createProject, sources, tsconfig } from "../hosts/support.js";
import { root, writeFiles } from "../support/compile.js";

/** Runs outside the repository, where there is no tsconfig and no compiler to find. */
function runAlone(files, ...args) {
  const cwd = mkdtempSync(join(tmpdir(), "derive-codec-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFiles(cwd, files);
  return spawnSync(process.execPath, [command, ...args], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NODE_PATH: "" },
  });
}

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(runAlone({}, "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each(["init", "build", "check", "import", "compat"])("%s has help, and is in the overview", (name) => {
  expect(runAlone({}, "--help").stdout).toContain(`\n  ${name} `);
  expect(runAlone({}, name, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: derive-codec ${name}`),
  });
});

const withCompiler = (version) => ({
  "tsconfig.json": {},
  "node_modules/typescript/package.json": { name: "typescript", version },
});

test.each([
  ["no command", {}, [], "Usage:"],
  ["an unknown command", {}, ["biuld"], 'there is no command "biuld"'],
  ["a compiler option", {}, ["build", "--outDir", "x"], /--outDir.*belong in the tsconfig/],
  ["no tsconfig", {}, ["build"], /found no tsconfig\.json.*Create one/],
  ["a wrong -p", {}, ["check", "-p", "app"], /app\/tsconfig\.json does not exist/],
  ["no compiler", { "tsconfig.json": {} }, ["build"], "npm install --save-dev typescript"],
  ["an old compiler", withCompiler("4.8.4"), ["build"], /TypeScript 4\.8\.4.*too old.*npm install/],
  [
    "a compiler without an API",
    withCompiler("7.0.2"),
    ["build", "--watch"],
    /TypeScript 7\.0\.2.*no stable API.*npm install/,
  ],
])("%s gets a message and no stack", (_, files, args, message) => {
  const { status, stderr } = runAlone(files, ...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
});

test("--pretty shows the call and the declaration", () => {
  const project = createProject({
    ...sources,
    "src/address.ts": address("onMove(): void"),
    "tsconfig.json": tsconfig(),
  });
  const { text } = project.run(command, "check", "--pretty");
  expect(text).toContain("export const codec = deriveCodec<User>();");
  expect(text).toContain("~".repeat("deriveCodec<User>()".length));
  expect(text).toContain("export interface Address");
});

test("another transformer is not passed over in silence", () => {
  const project = createProject({
    ...sources,
    "tsconfig.json": tsconfig({ plugins: [{ transform: "typia/lib/transform" }] }),
  });
  expect(project.run(command, "build").text).toMatch(/warning: .*"typia\/lib\/transform"/);
});
