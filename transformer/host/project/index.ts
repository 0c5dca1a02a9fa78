import { type ProjectSettings, Projects } from "./service.js";

export { Generator } from "../generate/generator.js";
export { compilerAt } from "./compiler.js";
export type { ModuleFormat } from "./engine.js";
export { typeScriptFile } from "./files.js";
export type { SourceMap } from "./maps.js";
export { formatProblems, type Problem, type SourceLocation } from "./problems.js";
export { fingerprintOf, type Transformed } from "./project.js";
export { SetupError, withoutStack } from "./setup-error.js";
export { Workspace } from "./workspace.js";
export type { ProjectSettings, Projects };

/** No compiler is loaded until a file needs one. */
export function openProjects(settings: ProjectSettings = {}): Projects {
  return new Projects(settings);
}
