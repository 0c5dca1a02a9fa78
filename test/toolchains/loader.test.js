// derive-codec/loader, in Rspack and in the Turbopack of Next.js.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { writeFiles } from "../bundlers/project.js";
import { address, delivery, reportWith, withFloor, withZip } from "./support/delivery.js";
import { hosts, testFreshness } from "./support/hosts.js";
import { folderWith, install, keepRunning, shell, succeed } from "./support/install.js";
import { snippetOf } from "./support/page.js";

let installed;

beforeAll(async () => {
  const next = ["next", "react", "react-dom", "@types/react", "@types/node"];
  installed = await install(["typescript", "@rspack/core", "@rspack/cli", ...next]);
});

describe("Rspack", () => {
  testFreshness("a build", hosts.rspack, () => installed, { andThen: "node dist/main.js" });

  test("--watch follows a type, reports a fault in it, and recovers", async () => {
    const folder = folderWith(installed, { ...delivery(), ...hosts.rspack.files });
    const { shows } = keepRunning(`${hosts.rspack.command} --watch`, folder);
    await shows(/compiled successfully/);
    writeFiles(folder, address("notify: () => void"));
    await shows(/codecs\.ts\(4,23\): error TS\d+: .*notify is a function/);
    writeFiles(folder, withZip);
    await shows(/compiled successfully/);
    expect(await succeed("node dist/main.js", folder)).toContain(reportWith("city", "zip"));
  });
});

describe("Next.js", () => {
  const { files, command } = snippetOf("Next.js");
  // Next.js would otherwise ask the registry for a newer version of itself.
  const config = files["next.config.mjs"].replace("{", "{ experimental: { agentUpgrade: false },");
  const createApp = (options) =>
    folderWith(installed, {
      ...delivery({ extension: "", options: { jsx: "react-jsx", lib: ["ES2022", "DOM"] }, ...options }),
      "next.config.mjs": config,
      "src/app/layout.tsx": `export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;`,
      "src/app/client.tsx": `"use client";
import { report } from "../codecs";
export const Client = () => <i>{report}</i>;`,
      "src/app/page.tsx": `import { report } from "../codecs";
import { Client } from "./client";
export default () => <><b>{report}</b><Client /></>;`,
    });
  const pageWith = (...fields) => `<b>${reportWith(...fields)}</b><i>${reportWith(...fields)}</i>`;

  async function built(folder) {
    await succeed(command, folder);
    const pages = readdirSync(join(folder, ".next/server"), { recursive: true }).filter((name) =>
      name.endsWith(".html"),
    );
    return pages.map((name) => readFileSync(join(folder, ".next/server", name), "utf8")).join();
  }

  test("a build takes no stale codec from its cache, and fails for a type that cannot be derived", async () => {
    const folder = createApp();
    expect(await built(folder)).toContain(pageWith("city"));
    writeFiles(folder, withFloor);
    expect(await built(folder)).toContain(pageWith("city", "floor"));

    writeFiles(folder, address("notify: () => void"));
    const { status, output } = await shell(command, folder);
    expect(output).toMatch(/codecs\.ts\(4,23\): error TS\d+: .*notify is a function/);
    expect(status).toBe(1);
  }, 480_000);

  async function serve(folder) {
    const { shows } = keepRunning("npx next dev --hostname 127.0.0.1 --port 0", folder);
    const [url] = await shows(/http:\/\/127\.0\.0\.1:\d+(?=\s)/);
    const page = async () => (await fetch(url)).text();
    return (text) => vi.waitFor(async () => expect(await page()).toContain(text), { timeout: 120_000, interval: 500 });
  }

  test("next dev follows a type two imports away, reports a fault in it, and recovers", async () => {
    const folder = createApp();
    const shows = await serve(folder);
    await shows(pageWith("city"));
    writeFiles(folder, address("notify: () => void"));
    await shows("notify is a function");
    writeFiles(folder, withZip);
    await shows(pageWith("city", "zip"));
  }, 480_000);

  test("next dev needs no loader for generated files", async () => {
    const folder = createApp({ isGenerated: true });
    writeFiles(folder, { "next.config.mjs": config.replace(/turbopack: .*/, "") });
    await succeed("npx derive-codec generate", folder);
    const shows = await serve(folder);
    await shows(pageWith("city"));
    writeFiles(folder, withZip);
    await succeed("npx derive-codec generate", folder);
    await shows(pageWith("city", "zip"));
  }, 480_000);
});
