import { commandsOf, dependsOn } from "../manifest.js";
import type { Project } from "../project.js";

const entry = "derive-codec/bun";

/** A lock file or a bunfig.toml proves nothing, since Bun may only install the packages. */
function runsOnBun(project: Project): boolean {
  const runsSource = commandsOf(project, "bun").some(
    ({ args }) => args[0] === "test" || (args[0] !== "build" && args.some((arg) => /\.[cm]?tsx?$/.test(arg))),
  );
  return runsSource || dependsOn(project, "@types/bun", "bun-types");
}

/** `bun run` reads the `preload` above all tables, and `bun test` the one in `[test]`. */
export function setUpBun(project: Project): string[] {
  if (!runsOnBun(project)) return [];
  // Each part but the first starts with a table's header.
  const [top, ...tables] = `\n${project.read("bunfig.toml")}`.split(/^(?=[ \t]*\[[\w."[\] -]+\][ \t]*(?:#.*)?$)/m);
  const isForTests = (table: string) => /^\s*\[\s*test\s*\]/.test(table);
  const edited = tables.map((table) => (isForTests(table) ? withPreload(table) : table));
  const text = [withPreload(top).slice(1), ...edited].join("");
  const forTests = tables.some(isForTests) ? "" : `${text.endsWith("\n") ? "" : "\n"}\n${withPreload("[test]\n")}`;
  project.change("bunfig.toml", `preload ${entry}`, text + forTests);
  return ["Bun"];
}

/** Ours comes first, since another preloaded file may derive codecs. The table's first line is its header, or empty. */
function withPreload(table: string): string {
  if (table.replace(/#.*/g, "").includes(entry)) return table;
  const list = /^([ \t]*preload\s*=\s*\[)(\s*\])?/m;
  if (list.test(table)) return table.replace(list, (_, start, end) => `${start}"${entry}"${end ?? ", "}`);
  const single = /^([ \t]*preload\s*=\s*)("[^"]*"|'[^']*')/m;
  if (single.test(table)) return table.replace(single, `$1["${entry}", $2]`);
  return table.replace(/^.*\n?/, (header) => `${header.trimEnd()}\npreload = ["${entry}"]\n`);
}
