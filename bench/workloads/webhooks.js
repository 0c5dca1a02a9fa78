import { readFileSync } from "node:fs";
import { inBench, resolve, writeFile } from "../harness/paths.js";
import { asText, faulty } from "./samples.js";

const CONFORMING = 278;
const FILE = inBench("dist/inputs/webhooks.json");

/** Keeps the payloads that fit their declared type, as judged by `accepts`. */
export function writeWebhooks(accepts) {
  const events = JSON.parse(readFileSync(resolve("@octokit/webhooks-examples"), "utf8"));
  const payloads = events.flatMap((event) => event.examples).filter(accepts);
  if (payloads.length !== CONFORMING) throw new Error(`${payloads.length} payloads conform, not ${CONFORMING}.`);
  writeFile(FILE, JSON.stringify(payloads));
}

export function webhooksDecode() {
  const inputs = JSON.parse(readFileSync(FILE, "utf8"));
  // Members of this union overlap, and libraries differ in which they choose, so no one output is expected.
  const issue = inputs.find((payload) => payload.action === "opened" && payload.issue);
  return {
    inputs,
    bad: faulty(issue, [
      ["sender.id", "1"],
      ["repository.owner.login", undefined],
    ]),
  };
}

export function webhooksDecodeText() {
  const { inputs, bad } = webhooksDecode();
  return { ...asText({ inputs, bad }), wholes: inputs };
}

/** Five fields of each payload that has them, as a handler that routes events would read. */
export function webhooksFiveFields() {
  const inputs = webhooksDecode().inputs.filter(({ action, repository, sender }) => action && repository && sender);
  const expected = inputs.map(({ action, repository, sender }) => ({
    action,
    repository: { id: repository.id, full_name: repository.full_name },
    sender: { id: sender.id, login: sender.login },
  }));
  return asText({ inputs, expected, bad: faulty(inputs[0], [["sender.id", "1"]]) });
}
