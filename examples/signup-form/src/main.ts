import { fileURLToPath } from "node:url";
import { serve } from "@hono/node-server";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { api } from "./api.js";

const page = serveStatic({ root: fileURLToPath(new URL("public", import.meta.url)) });
const app = new Hono().route("/", api).get("*", page);

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 3000) }, ({ port }) => {
  console.log(`Sign up at http://127.0.0.1:${port}`);
});
