import { fork } from "node:child_process";
import { once } from "node:events";
import { inBench } from "../harness/paths.js";

/** Starts an application of `apps.js`, or `"files"`, in a process of its own. `ask` puts one of the questions of `process.js` to it. */
export async function forkServer(name) {
  const child = fork(inBench("servers/process.js"), [name], { execArgv: ["--expose-gc"] });
  const ended = once(child, "exit").then(() => Promise.reject(new Error(`The server of ${name} ended.`)));
  const answer = async () => (await Promise.race([once(child, "message"), ended]))[0];
  const origin = `http://127.0.0.1:${await answer()}`;
  const ask = (question) => {
    child.send(question);
    return answer();
  };
  return { origin, ask, stop: () => child.kill() };
}
