import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { program } from "../../scripts/programs.js";
import { clientSettings } from "./support.js";

/** Starts moto, an emulator that has transactions, on a free loopback port. */
export async function startMoto() {
  const child = spawn(program("moto"), ["--host", "127.0.0.1", "--port", "0"], { stdio: ["ignore", "ignore", "pipe"] });
  const endpoint = await new Promise((resolve, reject) => {
    // It logs every request, so its output is read to the end.
    createInterface(child.stderr).on("line", (line) => {
      const address = /Running on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
    child.once("error", reject).once("exit", () => reject(new Error("moto ended before it listened.")));
  });
  const client = new DynamoDBClient(clientSettings(endpoint));
  async function stop() {
    client.destroy();
    if (child.kill()) await once(child, "exit");
  }
  return { client, endpoint, stop };
}
