import type { DiskObserver } from "../project/disk.js";
import type { Kind, Listing } from "../project/files.js";
import { ask, type Fact, factOf, kindAnswer, listingAnswer, type Question, textAnswer } from "./facts.js";

/** Turns what this process's compiler is told into facts. A compiler asks the same thing many times. */
export class Observations implements DiskObserver {
  /** In the order in which they were learned. A path that changed meanwhile has a fact for each answer. */
  readonly facts: Fact[] = [];
  readonly #texts = new Map<string, string | undefined>();
  readonly #kinds = new Map<string, Kind>();
  readonly #listings = new Map<string, Listing>();

  /** The file as the compiler last read it. */
  textOf(path: string): string | undefined {
    return this.#texts.get(path);
  }

  read(path: string, text: string | undefined): void {
    if (update(this.#texts, path, text)) this.#learn("text", path, textAnswer(path, text));
  }

  found(path: string, kind: Kind): void {
    if (update(this.#kinds, path, kind)) this.#learn("kind", path, kindAnswer(path, kind));
  }

  listed(path: string, listing: Listing): void {
    if (update(this.#listings, path, listing)) this.#learn("listing", path, listingAnswer(listing));
  }

  /** For what the compiler depends on without asking, such as its own version. */
  add(question: Question, path: string): void {
    this.#learn(question, path, ask(question, path));
  }

  #learn(question: Question, path: string, answer: string): void {
    this.facts.push(factOf(question, path, answer));
  }
}

/** Sets the value, and tells whether it is news. */
function update<Value>(values: Map<string, Value>, path: string, value: Value): boolean {
  if (values.has(path) && values.get(path) === value) return false;
  values.set(path, value);
  return true;
}
