import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../bundlers/project.js";

const page = readFileSync(join(repository, "docs/setup.md"), "utf8");

/** What a section of docs/setup.md tells its reader: the files that its blocks name, and the command to run. */
export function snippetOf(heading) {
  const section = page.split(/^##+ /m).find((text) => text.startsWith(`${heading}\n`));
  if (section === undefined) throw new Error(`docs/setup.md has no section "${heading}"`);
  const files = [...section.matchAll(/^```\w+\n(?:\/\/|#) (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]);
  const command = /^```sh\n(.*?)\n```/ms.exec(section)?.[1].split("\n").at(-1);
  return { files: Object.fromEntries(files), command };
}
