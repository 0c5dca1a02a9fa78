import { type Code, identifier } from "./code.js";

const MAX_LENGTH = 72;

/** Hands out identifiers that differ from each other and from those that are taken. */
export class Names {
  private readonly counts = new Map<string, number>();
  private readonly used = new Set<string>();

  constructor(
    private readonly taken: ReadonlySet<string>,
    private readonly prefix = "",
  ) {}

  /** The first of `hints` that is free, as an identifier in camel case. If none is, the first with a number. */
  fresh(...hints: readonly [string, ...string[]]): Code {
    const name = this.firstFree(hints) ?? this.numbered(this.spell(hints[0]));
    this.used.add(name);
    return identifier(name);
  }

  private spell(hint: string): string {
    const words = hint.replace(/\W+(.?)/g, (_, next: string) => next.toUpperCase()).slice(0, MAX_LENGTH);
    return this.prefix + (/^[A-Za-z_]/.test(words) ? words : `_${words}`);
  }

  private isFree(name: string): boolean {
    return !this.taken.has(name) && !this.used.has(name);
  }

  private firstFree(hints: readonly string[]): string | undefined {
    for (const hint of hints) if (this.isFree(this.spell(hint))) return this.spell(hint);
    return undefined;
  }

  private numbered(base: string): string {
    let count = this.counts.get(base) ?? 2;
    while (!this.isFree(`${base}_${count}`)) count++;
    this.counts.set(base, count);
    return `${base}_${count}`;
  }
}

const NOT_FOR_LOCALS = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null of package private protected
  public return static super switch this throw true try typeof undefined var void while with yield __proto__
  abstract as declare global module namespace satisfies type using
  globalThis Array BigInt JSON Map Number Object RegExp Set
  depth entries env failure index input isBoxed item items kept key output outputKey rest tag text`.split(/\s+/),
);

/** For one function. Top-level names start with `$` and these never do, so none hides another. */
export const localNames = (): Names => new Names(NOT_FOR_LOCALS);
