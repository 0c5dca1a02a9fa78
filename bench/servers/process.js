// Serves one application on loopback, and answers its parent's questions about CPU time and memory.
import { serve } from "@hono/node-server";
import { APPS } from "./apps.js";

const QUESTIONS = {
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) * 1000;
  },
  memory() {
    globalThis.gc();
    return process.memoryUsage();
  },
  peak: () => process.resourceUsage().maxRSS * 1024,
};

const name = process.argv[2];
const fetch = name === "files" ? (await import("./files.js")).filesHandler() : await APPS[name]();

serve({ fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => process.send(port));
process.on("message", (question) => process.send(QUESTIONS[question]()));
process.on("disconnect", () => process.exit());
