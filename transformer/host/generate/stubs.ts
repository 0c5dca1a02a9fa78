import { memo } from "../../memo.js";
import { isGeneratedText } from "../../plan.js";
import { type Changes, Disk } from "../project/disk.js";
import type { Kind, Listing } from "../project/files.js";
import { RUNTIME } from "./module.js";
import {
  asOwnImport,
  endingOf,
  functionNamesIn,
  generatedSpecifiersIn,
  hasGeneratedName,
  ownerCandidatesOf,
} from "./names.js";

/**
 * The disk as `generate` shows it to the compiler. Each generated file that its owner imports is a stub, whether it has
 * been written or not. So old output never affects new output, and writing a file is no change to the program.
 */
export class StubbedDisk extends Disk {
  /** The generated files as they really are. */
  readonly outputs = new Disk();
  readonly #stubs = new Map<string, string | undefined>();
  readonly #listed = new Set<string>();

  override read(path: string): string | undefined {
    return this.stubAt(path) ?? super.read(path);
  }

  override kindOf(path: string): Kind {
    return this.stubAt(path) === undefined ? super.kindOf(path) : "file";
  }

  /** Without generated files, so that a tsconfig's `include` finds the same files before and after they are written. */
  override list(directory: string): Listing {
    this.#listed.add(directory);
    const { files, directories } = super.list(directory);
    return { files: files.filter((name) => !this.isGenerated(`${directory}/${name}`)), directories };
  }

  override refresh(): Changes {
    const changes = super.refresh();
    const edited = [...changes.edited];
    let { moved } = changes;
    for (const [path, before] of this.#stubs) {
      const ownerChanged = changes.moved || ownerCandidatesOf(path).some((owner) => changes.edited.includes(owner));
      const mayDiffer = ownerChanged || before === undefined || this.isForeign(path);
      const after = mayDiffer ? this.#makeStub(path) : before;
      if (after === before) continue;
      this.#stubs.set(path, after);
      edited.push(path);
      moved ||= after === undefined || before === undefined;
    }
    return { ...changes, edited, moved };
  }

  stubAt(path: string): string | undefined {
    return hasGeneratedName(path) ? memo(this.#stubs, path, () => this.#makeStub(path)) : undefined;
  }

  /** Whether a file is there that we wrote. */
  isGenerated(path: string): boolean {
    return hasGeneratedName(path) && isGeneratedText(this.outputs.read(path) ?? "");
  }

  /** Whether a file is there that we did not write. */
  isForeign(path: string): boolean {
    return !this.isGenerated(path) && this.outputs.kindOf(path) !== undefined;
  }

  /** The files that we wrote in these folders, and in those that a tsconfig includes. */
  generatedFilesIn(folders: readonly string[]): string[] {
    const directories = [...new Set([...this.#listed, ...folders])];
    const paths = directories.flatMap((directory) => super.list(directory).files.map((name) => `${directory}/${name}`));
    return paths.filter((path) => this.isGenerated(path));
  }

  /** The file whose text names this generated file. */
  ownerOf(path: string): string | undefined {
    return ownerCandidatesOf(path).find((owner) => {
      const text = super.kindOf(owner) === "file" ? super.read(owner) : undefined;
      return generatedSpecifiersIn(text ?? "").some((specifier) => asOwnImport(owner, specifier)?.path === path);
    });
  }

  #makeStub(path: string): string | undefined {
    const owner = this.ownerOf(path);
    if (owner === undefined || this.isForeign(path)) return undefined;
    const declarations = functionNamesIn(super.read(owner) ?? "").map(
      (name) => `export declare const ${name}: $runtime.Stub<"${endingOf(name)}">;\n`,
    );
    return `import type * as $runtime from "${RUNTIME}";\n${declarations.join("")}`;
  }
}
