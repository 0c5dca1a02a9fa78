import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "../../transformer/host/project/setup-error.js";

export interface Change {
  readonly file: string;
  readonly reason: string;
  /** It is empty for a new file. */
  readonly before: string;
  readonly after: string;
}

/** The user's folder. Changes are collected, so that a dry run can print them and an error leaves nothing half done. */
export class Project {
  readonly folder: string;
  readonly changes: Change[] = [];
  /** What the user has to do or to know. */
  readonly notes = new Set<string>();
  readonly #edited = new Map<string, string>();

  constructor(folder: string) {
    this.folder = folder;
  }

  has(file: string): boolean {
    return this.#edited.has(file) || existsSync(join(this.folder, file));
  }

  /** The first of the files that exists. */
  find(...files: string[]): string | undefined {
    return files.find((file) => this.has(file));
  }

  /** With the changes so far, `\n` for line ends, and no byte order mark. A missing file is empty. */
  read(file: string): string {
    return (
      this.#edited.get(file) ??
      this.#stored(file)
        .replace(/^\uFEFF/, "")
        .replaceAll("\r\n", "\n")
    );
  }

  change(file: string, reason: string, after: string): void {
    const before = this.read(file);
    if (after === before) return;
    this.changes.push({ file, reason, before, after });
    this.#edited.set(file, after);
  }

  /** Each file keeps its byte order mark and its line ends. */
  save(): void {
    for (const [file, text] of this.#edited) {
      const stored = this.#stored(file);
      const mark = stored.startsWith("\uFEFF") ? "\uFEFF" : "";
      writeFileSync(join(this.folder, file), mark + (stored.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text));
    }
  }

  #stored(file: string): string {
    const path = join(this.folder, file);
    if (!existsSync(path)) return "";
    const bytes = readFileSync(path);
    if (!isUtf8(bytes)) throw new SetupError(`${file} is not UTF-8, so writing it would damage it. Save it as UTF-8.`);
    return bytes.toString();
  }
}
