import { randomUUID } from "node:crypto";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { allHold, type Fact } from "./facts.js";
import { readJsonLines, writeAtomically } from "./storage.js";

const keyOf = ({ question, path, answer }: Fact): string => `${question} ${path} ${answer}`;

/**
 * The facts that all entries of a cache rest on: tsconfigs, installed packages, which files exist and what each imports.
 * When one of them fails, a new generation begins, and the entries of the old one are void.
 *
 * The file's first line names the generation, and each further line is a list of facts. Processes only append to it or
 * replace it whole, so they can share it without a lock, and none loses a fact that another's entry needs.
 */
export class Ledger {
  readonly #path: string;
  #generation: string | undefined;
  #recorded: readonly Fact[] = [];
  /** How many of this process's facts are in the file, and under which generation. */
  #written = { generation: "", count: 0 };

  constructor(folder: string) {
    this.#path = join(folder, "ledger.jsonl");
  }

  /** The generation whose facts held at the last `verify`, if any did. */
  get generation(): string | undefined {
    return this.#generation;
  }

  verify(): void {
    const [generation, ...lines] = readJsonLines(this.#path) ?? [];
    this.#recorded = lines.flat() as Fact[];
    this.#generation = typeof generation === "string" && allHold(this.#recorded) ? generation : undefined;
  }

  /** Takes all the facts that this process has learned so far, and gives the generation that holds them. */
  record(facts: readonly Fact[]): string {
    // Another process may have begun a generation while this one compiled.
    if (this.#generation === undefined) this.verify();
    const generation = this.#generation ?? this.#begin();
    const unwritten = facts.slice(this.#written.generation === generation ? this.#written.count : 0);
    if (unwritten.length > 0) this.#append(unwritten);
    this.#written = { generation, count: facts.length };
    return generation;
  }

  #append(facts: readonly Fact[]): void {
    const known = new Set(this.#recorded.map(keyOf));
    const news = facts.filter((fact) => !known.has(keyOf(fact)));
    if (news.length > 0) appendFileSync(this.#path, `${JSON.stringify(news)}\n`);
  }

  #begin(): string {
    const generation = randomUUID();
    writeAtomically(this.#path, `${JSON.stringify(generation)}\n`);
    this.#recorded = [];
    this.#generation = generation;
    return generation;
  }
}
