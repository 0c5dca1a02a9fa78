// The tools that run TypeScript as it is: Node, tsx and Jest.
import { addToConfig } from "../config-edits.js";
import { editJson } from "../json.js";
import { type Command, commandsOf, dependsOn, rewriteCommands } from "../manifest.js";
import type { Project } from "../project.js";
import { configsOf } from "./bundlers.js";

const register = "derive-codec/register";

const runsTypeScript = ({ program, args }: Command): boolean =>
  program === "tsx" || args.some((arg) => /\.(?:[cm]?ts|tsx)["']?$/.test(arg) || /^(?:--import=)?tsx$/.test(arg));

/** After `tsx watch`, and after any other loader, since Node asks the last one first. */
function withRegister(command: Command): string | undefined {
  if (!runsTypeScript(command) || command.text.includes(register)) return undefined;
  // tsx watches only the files that it compiles itself.
  const watching = command.args[0] === "watch" ? ' --include "**/*.{ts,tsx,mts,cts}"' : "";
  return command.text.replace(/^(?:tsx watch\b|.* --import[ =]tsx\b\S*|\w+)/, `$&${watching} --import ${register}`);
}

export function setUpRunners(project: Project): string[] {
  for (const program of ["node", "tsx"]) rewriteCommands(project, program, `load ${register}`, withRegister);
  const programs = commandsOf(project, "node", "tsx").filter(runsTypeScript);
  return programs.map(({ program }) => (program === "node" ? "Node" : "tsx"));
}

const transformer = "derive-codec/jest";
const typeScriptPattern = String.raw`\.[cm]?tsx?$`;

/** Our transformer takes ts-jest's options, so it goes in that one's place. Before a preset's, it is only added. */
export function setUpJest(project: Project): string[] {
  if (!dependsOn(project, "ts-jest")) return [];
  const [file = project.find("jest.config.json") ?? "package.json"] = configsOf(project, "jest");
  const text = project.read(file);
  // After a pattern's key, and not after `preset` or among the dependencies.
  const replaced = text.replace(/([$)?x]["']\s*:\s*\[?\s*["'])ts-jest(?=["'])/g, `$1${transformer}`);
  project.change(file, `add ${transformer}`, replaced);
  if (replaced.includes(transformer)) return ["Jest"];

  if (file.endsWith(".json")) {
    const path = [...(file === "package.json" ? ["jest"] : []), "transform", typeScriptPattern];
    editJson(project, { file, reason: `add ${transformer}`, path, value: transformer });
  } else {
    const code = `${JSON.stringify(typeScriptPattern)}: "${transformer}"`;
    addToConfig(project, file, { entry: transformer, path: ["transform"], container: "object", code });
  }
  return ["Jest"];
}
