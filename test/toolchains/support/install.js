import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, inject, onTestFinished, vi } from "vitest";
import { program, quiet } from "../../../scripts/programs.js";
import { execute, repository, writeFiles } from "../../bundlers/project.js";

const { devDependencies } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

/** Tools that only these tests need. All others have the version that the repository develops with. */
const versions = {
  ...devDependencies,
  "@babel/cli": "7.29.20",
  "@babel/core": "7.29.21",
  "@babel/preset-typescript": "7.29.17",
  "@rspack/cli": "2.3.7",
  "@rspack/core": "2.3.7",
  "@swc/cli": "0.8.2",
  "@swc/core": "1.16.32",
  "@types/react": "19.3.4",
  "esbuild-loader": "4.5.0",
  jest: "30.5.2",
  next: "16.5.3",
  "rollup-plugin-esbuild": "6.2.1",
  "rollup-plugin-typescript2": "0.37.0",
  "thread-loader": "4.0.4",
  "ts-jest": "29.4.15",
  tsx: "4.23.16",
  ttypescript: "1.5.15",
  "webpack-cli": "7.3.3",
  workerd: "1.20261211.1",
};

export const nativeVersion = devDependencies["typescript-7"].split("@").at(-1);

/** As in a user's shell: npm and vitest leave variables behind that lead back to the checkout. */
const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache)$)|VITEST|NODE_(ENV|PATH)$)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  ...quiet,
  npm_config_update_notifier: "false",
  NO_COLOR: "1",
  // So that npx fails for a tool that is not installed, and does not fetch it.
  npm_config_yes: "false",
};

export const shell = (command, cwd) => execute(command, [], { cwd, env: environment, shell: true });

export async function succeed(command, cwd) {
  const { status, stdout, output } = await shell(command, cwd);
  if (status !== 0) throw new Error(`${command} ended with ${status} in ${cwd}:\n${output}`);
  return stdout;
}

/** Starts a command that runs until the test ends. `shows` waits for new output that fits, and gives the match. */
export function keepRunning(command, cwd) {
  // In a process group of its own, so that its children end with it.
  const child = spawn(command, { cwd, env: environment, shell: true, detached: true });
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid, "SIGKILL")));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  async function shows(pattern) {
    await vi.waitFor(() => expect(output).toMatch(pattern), { timeout: 120_000 });
    const match = pattern.exec(output);
    output = output.slice(match.index + match[0].length);
    return match;
  }
  return { shows };
}

/** Makes programs such as `bun` commands of the shell. */
export function putOnPath(...programs) {
  environment.PATH = [...programs.map((name) => dirname(program(name))), environment.PATH].join(delimiter);
}

export function folderWith(parent, files) {
  const folder = mkdtempSync(join(parent, "my project "));
  writeFiles(folder, files);
  return folder;
}

/** A new folder that has the tarball and these tools, each a name or `name@version`. Projects go in folders below it. */
export async function install(tools, files = {}) {
  const pinned = tools.map((tool) => (tool.lastIndexOf("@") > 0 ? tool : `${tool}@${versions[tool]}`));
  const root = folderWith(inject("sandbox"), {
    "package.json": { private: true, workspaces: ["packages/*"] },
    ...files,
  });
  await succeed(`npm install --prefer-offline --no-audit --no-fund "${inject("tarball")}" ${pinned.join(" ")}`, root);
  return root;
}
