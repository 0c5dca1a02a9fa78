// examples/signup-form, built from the packed package and filled in by Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { repository } from "../bundlers/project.js";
import { launchChromium } from "./support/chromium.js";
import { install, succeed } from "./support/install.js";

const TOOLS = ["typescript", "ts-patch", "vite", "@types/node", "@types/react", "@types/react-dom"];
const LIBRARIES = [
  "react",
  "react-dom",
  "react-hook-form",
  "@hookform/resolvers",
  "hono",
  "@hono/node-server",
  "@hono/standard-validator",
];

let browser;
let url;

beforeAll(async () => {
  const folder = join(await install([...TOOLS, ...LIBRARIES]), "signup-form");
  cpSync(join(repository, "examples/signup-form"), folder, {
    recursive: true,
    filter: (path) => basename(path) !== "dist",
  });
  await succeed("npm run build", folder);

  const server = spawn(process.execPath, ["dist/main.js"], {
    cwd: folder,
    env: { PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  [url] = /http:\S+/.exec(await once(server.stdout, "data"));
  browser = await launchChromium();
  return async () => {
    server.kill();
    await browser.close();
  };
}, 400_000);

const GOOD = { name: "ada", email: "ada@example.com", password: "correct horse", confirm: "correct horse" };

async function open() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.setDefaultTimeout(60_000);
  const posts = [];
  page.on("request", (request) => request.method() === "POST" && posts.push(request.postDataJSON()));
  await page.goto(url);
  return {
    page,
    posts,
    async submit({ terms = true, ...texts }) {
      for (const [name, text] of Object.entries(texts)) await page.fill(`#${name}`, text);
      await page.setChecked("#terms", terms);
      await page.click("button");
    },
    expectAlerts: (alerts) =>
      expect.poll(() => page.getByRole("alert").allTextContents(), { timeout: 60_000 }).toEqual(alerts),
  };
}

test("an empty form shows a message for each rule, and sends nothing", async () => {
  const { submit, expectAlerts, posts } = await open();
  await submit({ terms: false });
  await expectAlerts([
    "Use at least 3 characters",
    "Enter a valid email address",
    "A password needs 8 characters",
    "Accept the terms to go on",
  ]);
  expect(posts).toEqual([]);
});

test("passwords that differ show while another field is still wrong, and go once they match", async () => {
  const { page, submit, expectAlerts } = await open();
  await submit({ ...GOOD, name: "Ada!", confirm: "correct house" });
  await expectAlerts(["Use only small letters and digits", "The passwords differ"]);
  await page.fill("#confirm", GOOD.password);
  await expectAlerts(["Use only small letters and digits"]);
});

test("the server refuses a taken name, takes a free one, and then refuses that too", async () => {
  const first = await open();
  await first.submit({ ...GOOD, name: "admin" });
  await first.expectAlerts(["This name is taken"]);
  await first.submit(GOOD);
  await first.page.getByRole("heading", { name: "Welcome, ada" }).waitFor();
  expect(first.posts.at(-1)).toEqual({ ...GOOD, terms: true });

  const second = await open();
  await second.submit(GOOD);
  await second.expectAlerts(["This name is taken"]);
});

test("the server holds a request that bypasses the page to the same rules", async () => {
  const body = JSON.stringify({ ...GOOD, name: "admin", confirm: "", terms: "yes" });
  const response = await fetch(`${url}/api/signup`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  expect([response.status, await response.json()]).toEqual([
    400,
    {
      errors: { terms: ["Accept the terms to go on"], confirm: ["The passwords differ"], name: ["This name is taken"] },
    },
  ]);
});
