// Builds a project with TypeScript 7, as the command does.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compilerAt, Workspace } from "../../dist/esm/project.js";

export const compiler = compilerAt(dirname(createRequire(import.meta.url).resolve("typescript-7/package.json")));

export function build(tsconfig) {
  const workspace = new Workspace(dirname(tsconfig), compiler);
  try {
    const { errors, warnings, outputs } = workspace.engineFor(tsconfig).build(workspace.configAt(tsconfig), "emit");
    return { errors, warnings, written: outputs };
  } finally {
    workspace.close();
  }
}
