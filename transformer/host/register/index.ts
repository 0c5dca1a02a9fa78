// `node --import derive-codec/register app.ts`: runs TypeScript files with their codecs compiled.
import Module, { createRequire } from "node:module";
import { isMainThread, MessageChannel, parentPort, receiveMessageOnPort } from "node:worker_threads";
import { showWarning } from "../process-warnings.js";
import { SetupError, withoutStack } from "../project/setup-error.js";
import { hookRequire } from "./commonjs.js";
import { type Compiled, onCompiled } from "./compile.js";
import { load, resolve } from "./hooks.js";

/** Node has had it since 22.15. It runs the hooks in this thread, so that `import` and `require` share a compiler. */
const { registerHooks } = Module as { registerHooks?(hooks: object): void };

/** `--require` also runs this file in Node's thread for hooks, where the main thread has registered them already. */
const isThreadForHooks = !isMainThread && parentPort === null;

function report({ watchFiles, warnings }: Compiled): void {
  // `node --watch` restarts for the files that it is told of, and a file that holds only types is never loaded.
  if (process.env.WATCH_REPORT_DEPENDENCIES !== undefined) process.send?.({ "watch:require": watchFiles });
  for (const warning of warnings) showWarning(warning);
}

function registerInThread(): void {
  const { port1, port2 } = new MessageChannel();
  Module.register(new URL("../esm/register-hooks.js", import.meta.url), { data: port2, transferList: [port2] });
  // The port must not keep the program alive, so what is still on its way is collected at the end.
  port1.on("message", report).unref();
  process.on("exit", () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) report(next.message);
  });
}

function registerOnNode(): void {
  process.setSourceMapsEnabled(true);
  onCompiled(report);
  hookRequire({ canRequireModules: registerHooks !== undefined });
  if (registerHooks) registerHooks({ resolve, load });
  else if (!isThreadForHooks) registerInThread();
}

const onDeno =
  "derive-codec/register works on Node, and Deno cannot run it. Leave it out and use generated files: " +
  'run "npx derive-codec init", and then "npx derive-codec generate" whenever a type changes.';

// Bun and Deno both have Node's functions for hooks. Bun's do nothing, and ours hang under Deno's.
if (process.versions.deno) throw withoutStack(new SetupError(onDeno));
if (process.versions.bun) createRequire(import.meta.url)("../esm/bun.js");
else registerOnNode();
