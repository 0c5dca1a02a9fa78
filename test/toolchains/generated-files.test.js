// The tools that take no plugin. `init` sets each project up, so its script is all that the user runs.
import { beforeAll, expect, test } from "vitest";
import { program } from "../../scripts/programs.js";
import { writeFiles } from "../bundlers/project.js";
import { delivery, reportWith, withZip } from "./support/delivery.js";
import { folderWith, install, putOnPath, shell, succeed } from "./support/install.js";

let installed;
beforeAll(async () => {
  putOnPath("bun", "deno");
  const babel = ["@babel/cli", "@babel/core", "@babel/preset-typescript"];
  installed = await install(["typescript", "esbuild", "tsx", "workerd", "@swc/cli", "@swc/core", ...babel]);
});

const worker = {
  "src/worker.ts": `import { createHandler, endpoint, ok, route, text } from "derive-codec/http";
import { Orders } from "./codecs.js";

const place = endpoint({ method: "POST", path: "/orders", body: Orders, output: text() });
const handler = createHandler([route(place, ({ body }) => ok(\`\${body.total.cents} cents to \${Object.keys(body.to)}.\`))]);
export default { fetch: (request: Request) => handler(request) };
`,
  // A second Worker calls the first through a binding, so that nothing listens on a port.
  "caller.js": `export default {
  async test(_, { APP }) {
    const body = JSON.stringify({ total: "250", to: { city: "Oslo", zip: "0150" } });
    const headers = { "content-type": "application/json" };
    console.log(await (await APP.fetch("http://localhost/orders", { method: "POST", headers, body })).text());
  },
};`,
  "workerd.capnp": `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "app", worker = (modules = [(name = "app", esModule = embed "dist/worker.js")], compatibilityDate = "2025-01-01")),
  (name = "caller", worker = (
    modules = [(name = "caller", esModule = embed "caller.js")],
    bindings = [(name = "APP", service = "app")],
    compatibilityDate = "2025-01-01",
  )),
]);`,
};

const tools = {
  Deno: { extension: ".ts", script: "deno run --check --cached-only src/main.ts" },
  SWC: {
    script: "swc src --out-dir dist --strip-leading-paths && node dist/main.js",
    files: { ".swcrc": { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } },
  },
  Babel: { script: "babel src --extensions .ts --presets @babel/preset-typescript -d dist && node dist/main.js" },
  "esbuild with no plugin": { script: "esbuild src/main.ts --bundle --outdir=dist && node dist/main.js" },
  "bun build": { script: "bun build src/main.ts --outdir dist && node dist/main.js" },
  "a Worker in workerd": {
    script: "esbuild src/worker.ts --bundle --format=esm --outdir=dist && workerd test workerd.capnp caller",
    files: worker,
  },
};

test.for(Object.keys(tools))("%s has a fresh codec after an edit two imports away", async (name) => {
  const { extension, script, files } = tools[name];
  const folder = folderWith(installed, {
    ...delivery({ extension, isGenerated: true, options: { lib: ["ES2022", "DOM"] } }),
    "package.json": { type: "module", scripts: { start: script } },
    ...files,
  });
  const start = async () => (await shell("npm start --silent", folder)).output;
  await succeed("npx derive-codec init", folder);
  expect(await start()).toContain(reportWith("city"));
  writeFiles(folder, withZip);
  expect(await start()).toContain(reportWith("city", "zip"));
});

test("Node's type stripping, tsx, Bun and Deno run generated files as they are, and stale ones fail the checks", async () => {
  const folder = folderWith(installed, {
    ...delivery({ extension: ".ts", isGenerated: true }),
    "src/report.test.js": 'import { test } from "bun:test";\ntest("runs", () => import("./main.ts"));',
  });
  const runners = [`"${program("newest-node")}"`, "npx tsx", "bun", "deno run --cached-only"];
  async function expectReports(...fields) {
    await succeed("npx derive-codec generate", folder);
    for (const command of [...runners.map((runner) => `${runner} src/main.ts`), "bun test"]) {
      expect(await succeed(command, folder), command).toContain(reportWith(...fields));
    }
  }
  await expectReports("city");

  writeFiles(folder, withZip);
  for (const command of ["npx tsc", "deno check src/main.ts"]) {
    const { status, output } = await shell(command, folder);
    expect(output).toContain("codecs.gen.ts is out of date: run derive-codec generate");
    expect(status).not.toBe(0);
  }
  await expectReports("city", "zip");
});

test("the handler serves a client from Bun.serve and Deno.serve, and closes the stream of one who leaves", async () => {
  const folder = folderWith(installed, {
    ...delivery({ extension: ".ts", isGenerated: true }),
    "serve.js": `import { createClient, createHandler, endpoint, events, ok, route } from "derive-codec/http";
import { Orders } from "./src/codecs.ts";

const repeat = endpoint({ method: "POST", path: "/orders", body: Orders, output: events(Orders) });
async function* forever(order) {
  try {
    while (true) yield await new Promise((resolve) => setTimeout(resolve, 10, order));
  } finally {
    console.log("closed");
    process.exit(0);
  }
}
const handler = createHandler([route(repeat, ({ body }) => ok(forever(body)))]);
const options = { hostname: "127.0.0.1", port: 0 };
const port = globalThis.Bun
  ? Bun.serve({ ...options, fetch: handler }).port
  : Deno.serve({ ...options, onListen() {} }, handler).addr.port;

const client = createClient({ repeat }, { baseUrl: \`http://127.0.0.1:\${port}\` });
// Bun's fetch hangs up only for a signal.
const leaving = new AbortController();
const body = { total: { cents: 250 }, to: { city: "Oslo" } };
const { value } = await client.repeat({ body }, { signal: leaving.signal });
for await (const order of value) {
  console.log(order.total.cents);
  break;
}
leaving.abort();
setTimeout(() => process.exit(1), 60_000);`,
  });
  await succeed("npx derive-codec generate", folder);
  for (const runner of ["bun", "deno run -A --cached-only"]) {
    expect(await succeed(`${runner} serve.js`, folder), runner).toBe("250\nclosed\n");
  }
});

test("Deno runs the command itself, and is told what to do in the place of register", async () => {
  const folder = folderWith(installed, delivery({ extension: ".ts", isGenerated: true }));
  await succeed("deno run -A --cached-only npm:derive-codec generate", folder);
  expect(await succeed("deno run --cached-only src/main.ts", folder)).toContain(reportWith("city"));

  writeFiles(folder, { "registered.js": 'import "derive-codec/register";' });
  for (const permissions of ["-A", ""]) {
    const { status, stderr } = await shell(`deno run ${permissions} --cached-only registered.js`, folder);
    expect(stderr).toMatch(/Deno cannot run it.*derive-codec generate/);
    expect(status).toBe(1);
  }
});
