import { beforeAll, describe, test } from "vitest";
import { hosts, testHost } from "./support/hosts.js";
import { folderWith, install, succeed } from "./support/install.js";
import { workspace } from "./support/sample.js";

describe.each([
  ["4.9.5", "ttypescript"],
  ["5.0.4", "ts-patch"],
  ["6.0.3", "ts-patch"],
])("TypeScript %s", (version, patcher) => {
  let installed;
  const root = () => installed;
  const compilerOptions = patcher === "ttypescript" ? { verbatimModuleSyntax: undefined } : {};
  const once = { types: ["module"], compilerOptions };

  beforeAll(async () => {
    installed = await install([`typescript@${version}`, patcher, "esbuild"], workspace);
  });

  testHost(patcher, patcher === "ttypescript" ? hosts.ttypescript : hosts.tspc, root, { compilerOptions });
  testHost("the command", hosts.command, root, once);
  testHost("esbuild", hosts.esbuild, root, once);
  testHost("register", hosts.register, root, once);

  // 6.0 has deprecated the resolution that ignores `exports`.
  const resolutions = version.startsWith("6") ? ["NodeNext"] : ["NodeNext", "Node"];
  test.for(resolutions)(
    "reads our declarations without skipLibCheck, under %s resolution",
    async (moduleResolution) => {
      const entries = ["", "/dynamodb", "/http", "/http/headers", "/runtime", "/compat", "/transformer"];
      const source = entries.map((entry, index) => `import * as entry${index} from "derive-codec${entry}";\n`).join("");
      const module = moduleResolution === "Node" ? "CommonJS" : "NodeNext";
      const options = {
        strict: true,
        noEmit: true,
        target: "ES2020",
        esModuleInterop: true,
        types: [],
        module,
        moduleResolution,
      };
      const files = { "tsconfig.json": { compilerOptions: options }, "imports.mts": source, "requires.cts": source };
      await succeed("npx tsc", folderWith(installed, files));
    },
  );
});
