import { deepStrictEqual, strictEqual } from "node:assert";
import autocannon from "autocannon";
import { atLeast, atMost, bytes, duration, rounded } from "./measures/format.js";
import { APPS } from "./servers/apps.js";
import { forkServer } from "./servers/fork.js";
import { wireOrders } from "./workloads/order.js";

const FULL = { rounds: 9, amount: 20_000, soak: 200_000 };
const QUICK = { rounds: 3, amount: 5_000, soak: 20_000 };
const CONNECTIONS = 32;

const orders = wireOrders(64);
const postOf = (order) => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(order),
});

async function start(name) {
  const { origin, ask, stop } = await forkServer(name);
  return { name, url: `${origin}/orders`, ask, stop, rates: [], costs: [] };
}

/** All must do the same job: drop an unknown key, send the order back, and refuse a bad one. */
async function verify({ url }) {
  deepStrictEqual(await (await fetch(url, postOf({ ...orders[0], extra: 1 }))).json(), orders[0]);
  strictEqual((await fetch(url, postOf({ ...orders[0], placedAt: "soon" }))).status, 400);
}

/** Gives the requests served in a second. The time is our own, since autocannon's ends at its next sample. */
async function load({ name, url }, amount) {
  const running = autocannon({ url, amount, connections: CONNECTIONS, requests: orders.map(postOf), sampleInt: 100 });
  let first;
  let last;
  running.on("response", () => {
    last = performance.now();
    first ??= last;
  });
  const served = (await running)["2xx"];
  strictEqual(served, amount, `${name} served ${served} of ${amount} requests`);
  return (amount / (last - first)) * 1000;
}

async function race(servers, { rounds, amount }) {
  for (const server of servers) await load(server, amount);
  for (let round = 0; round < rounds; round++) {
    for (const server of servers) {
      const before = await server.ask("cpu");
      server.rates.push(await load(server, amount));
      server.costs.push(((await server.ask("cpu")) - before) / amount);
    }
  }
}

async function memoryOver(server, amount) {
  const before = await server.ask("memory");
  await load(server, amount);
  return [before, await server.ask("memory")];
}

export async function measure({ quick }) {
  const plan = quick ? QUICK : FULL;
  const servers = [];
  try {
    for (const name of Object.keys(APPS)) servers.push(await start(name));
    await Promise.all(servers.map(verify));
    await race(servers, plan);
    return report(servers, plan.soak, await memoryOver(servers[0], plan.soak));
  } finally {
    for (const { stop } of servers) stop();
  }
}

function report(servers, soak, [before, after]) {
  const [ours, ...peers] = servers.map(({ rates }) => Math.max(...rates));
  const held = ({ heapUsed, external }) => heapUsed + external;
  const count = soak.toLocaleString("en");
  return {
    title: "HTTP",
    note: `A POST of the order, which is checked and sent back, over ${CONNECTIONS} loopback connections to @hono/node-server. Only ours also checks the response and limits the body. Over ${count} more requests, our server's live memory went from ${bytes(held(before))} to ${bytes(held(after))}, and its resident memory from ${bytes(before.rss)} to ${bytes(after.rss)}.`,
    columns: ["Server", "Requests a second, best round", "Worst round", "Server CPU time for one"],
    rows: servers.map(({ name, rates, costs }) => [
      name,
      rounded(Math.max(...rates)),
      rounded(Math.min(...rates)),
      duration(Math.min(...costs)),
    ]),
    targets: [
      atLeast("requests a second over Hono with zod's", ours / Math.max(...peers), 1),
      atMost(`live memory after ${count} requests over that before`, held(after) / held(before), 1.05),
    ],
  };
}
