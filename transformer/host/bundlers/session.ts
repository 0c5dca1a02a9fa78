import { memo } from "../../memo.js";
import type { Config } from "../project/engine.js";
import { openProjects, type Projects, SetupError, type Transformed, withoutStack } from "../project/index.js";
import type { BundlerOptions } from "./options.js";

/** Long enough for a script that builds several times in a row to find the compiler still warm. */
const lingerMillis = 5_000;

export interface Settings extends BundlerOptions {
  readonly cwd: string;
}

const sessions = new Map<string, Session>();

/** Builds with the same settings share one compiler: a client and a server bundle, or two output formats. */
export function sessionFor({ cwd, tsconfig, schema, optimize, warnings }: Settings): Session {
  const settings = { cwd, tsconfig, schema, optimize, warnings };
  return memo(sessions, JSON.stringify(settings), () => new Session(settings));
}

/** The projects behind a plugin, kept from one build to the next. */
export class Session {
  readonly #projects: Projects;
  readonly #users = new Set<object>();
  #closing: ReturnType<typeof setTimeout> | undefined;

  constructor(settings: Settings) {
    this.#projects = openProjects(settings);
  }

  /** Keeps the compiler running until `user` releases it. */
  hold(user: object): void {
    this.#users.add(user);
    clearTimeout(this.#closing);
  }

  release(user: object): void {
    if (!this.#users.delete(user) || this.#users.size > 0) return;
    this.#closing = setTimeout(() => this.#projects.close(), lingerMillis).unref();
  }

  /** Files may have changed since the last answer. */
  refresh(): void {
    this.#projects.invalidate();
  }

  /** Whether the same files reach types without being imported as when `file` was transformed. */
  hasSameGlobals(file: string, globals: string): boolean {
    try {
      return this.#projects.globalsFor(file) === globals;
    } catch {
      // Transforming it again reports the error.
      return false;
    }
  }

  /** The tsconfig that the file is read with, and the files that it includes. */
  configOf(file: string): Config | undefined {
    return this.#projects.configOf(file);
  }

  /** Gives nothing for a file that the bundler can treat as any other. */
  transform(file: string, text?: string): Transformed | undefined {
    try {
      const transformed = this.#projects.transform(file, text);
      return transformed && concernsUs(transformed) ? transformed : undefined;
    } catch (error) {
      throw error instanceof SetupError ? withoutStack(error) : error;
    }
  }
}

/** A file that names a derive function may have no call only because an import is broken, so it is watched too. */
function concernsUs({ plan, code }: Transformed): boolean {
  return Boolean(plan?.calls.length || plan?.diagnostics.length) || code.includes("derive");
}
