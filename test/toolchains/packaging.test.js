import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, inject, test } from "vitest";
import { compilerOptions, repository } from "../bundlers/project.js";
import { folderWith, install, succeed } from "./support/install.js";

const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const npmInstall = "npm install --prefer-offline --no-audit --no-fund";

let installed;
beforeAll(async () => {
  installed = await install(["typescript", "fast-check", "@aws-sdk/client-dynamodb"]);
});

test("publint finds nothing", async () => {
  await succeed(`npx publint run --strict "${inject("tarball")}"`, repository);
});

test("Are the Types Wrong finds nothing", async () => {
  await succeed(`npx attw "${inject("tarball")}"`, repository);
});

test("every entry point has the same exports for import and for require", async () => {
  const entries = Object.keys(manifest.exports).filter((entry) => entry !== "./package.json");
  const script = `const names = (module) => Object.keys(module).sort();
(async () => {
  for (const entry of ${JSON.stringify(entries.map((entry) => manifest.name + entry.slice(1)))}) {
    require("node:assert").deepStrictEqual(names(require(entry)), names(await import(entry)), entry);
  }
})();`;
  await succeed("node entries.cjs", folderWith(installed, { "entries.cjs": script }));
});

test("installing from a git URL gives the files of the tarball, and a command that runs", async () => {
  const clone = folderWith(inject("sandbox"), {});
  const tracked = await succeed("git ls-files -z --cached --others --exclude-standard", repository);
  for (const file of tracked.split("\0").filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, file), join(clone, file));
  }
  await succeed("git init && git add . && git -c user.name=test -c user.email=test@example.com commit -m test", clone);
  const consumer = folderWith(inject("sandbox"), { "package.json": {} });
  await succeed(`${npmInstall} "git+${pathToFileURL(clone).href}"`, consumer);

  const contents = (root) => {
    const folder = join(root, "node_modules/derive-codec");
    const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());
    return Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file), "utf8")]));
  };
  expect(contents(consumer)).toEqual(contents(installed));
  expect(await succeed("npx derive-codec --version", consumer)).toContain(manifest.version);
}, 600_000);

test("a compiled library serves those who have no transformer, and its companions those who have", async () => {
  const tsconfig = { compilerOptions: { ...compilerOptions, declaration: true, outDir: "dist" } };
  const library = folderWith(installed, {
    "package.json": {
      name: "library",
      version: "1.0.0",
      type: "module",
      exports: "./dist/index.js",
      dependencies: { "derive-codec": manifest.version },
    },
    "tsconfig.json": tsconfig,
    "index.ts": `import { deriveCodec } from "derive-codec";
export interface User { joinedAt: Date }
export const User = deriveCodec<User>({ rename: "snake_case" });`,
  });
  await succeed("npx derive-codec build && npm pack", library);

  const user = '{ joined_at: "2020-01-02T03:04:05Z" }';
  const consumer = folderWith(inject("sandbox"), {
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig,
    "plain.js": `import { User } from "library";\nconsole.log(User.decode(${user}).joinedAt.getUTCFullYear());`,
    "team.ts": `import { deriveCodec } from "derive-codec";
import type { User } from "library";
console.log(deriveCodec<{ lead: User }>().decode({ lead: ${user} }).lead.joinedAt.getUTCFullYear());`,
  });
  await succeed(`${npmInstall} "${inject("tarball")}" "${join(library, "library-1.0.0.tgz")}"`, consumer);
  expect(existsSync(join(consumer, "node_modules/typescript"))).toBe(false);
  expect(await succeed("node plain.js", consumer)).toBe("2020\n");

  await succeed(`${npmInstall} typescript@${manifest.devDependencies.typescript}`, consumer);
  expect(await succeed("node --import derive-codec/register team.ts", consumer)).toBe("2020\n");
});
