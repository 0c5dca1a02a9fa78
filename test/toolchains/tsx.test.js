import { beforeAll, test } from "vitest";
import { writeFiles } from "../bundlers/project.js";
import { delivery, withZip } from "./support/delivery.js";
import { hosts, testFreshness, testHost } from "./support/hosts.js";
import { folderWith, install, keepRunning } from "./support/install.js";
import { snippetOf } from "./support/page.js";
import { workspace } from "./support/sample.js";

let installed;
const root = () => installed;

beforeAll(async () => {
  installed = await install(["typescript", "tsx"], workspace);
});

testHost("tsx", hosts.tsx, root);
testFreshness("tsx", hosts.tsx, root);
testFreshness("node --import tsx", { command: "node --import tsx --import derive-codec/register src/main.ts" }, root);

test("tsx watch runs again for a type two imports away", async () => {
  const folder = folderWith(installed, delivery());
  const { shows } = keepRunning(snippetOf("tsx watch").command, folder);
  await shows(/to city\./);
  writeFiles(folder, withZip);
  await shows(/to city,zip\./);
});
