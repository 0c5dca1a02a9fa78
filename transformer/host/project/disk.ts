import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { memo } from "../../memo.js";
import { type Kind, kindOf, type Listing, list, readText, realPathOf, stampOf } from "./files.js";

interface File {
  /** Changes when the file does. See `stampOf`. */
  stamp: string | undefined;
  readonly text: string | undefined;
  /** The text that a host gave in the place of the file's own. */
  assumed?: string;
}

interface Directory {
  stamp: string | undefined;
  /** What was found at each path within it that was asked about. */
  readonly kinds: Map<string, Kind>;
  listing?: Listing;
}

export interface Changes {
  readonly edited: readonly string[];
  /** Something that was looked for has appeared or gone. */
  readonly moved: boolean;
  /** Directories whose entries differ. */
  readonly relisted: readonly string[];
}

/** Hears each answer that a compiler gets, so that a cache can tell in a later process whether they still hold. */
export interface DiskObserver {
  read(path: string, text: string | undefined): void;
  found(path: string, kind: Kind): void;
  listed(path: string, listing: Listing): void;
}

/**
 * The file system as a compiler sees it. It remembers every answer, so that it can tell which of them have changed,
 * at the cost of one `stat` for each file that was read and each directory that was looked into.
 */
export class Disk {
  readonly #files = new Map<string, File>();
  readonly #directories = new Map<string, Directory>();
  readonly #realPaths = new Map<string, string>();
  readonly #observer: DiskObserver | undefined;
  #reads: Set<string> | undefined;

  constructor(observer?: DiskObserver) {
    this.#observer = observer;
  }

  /** Without a byte order mark. */
  read(path: string): string | undefined {
    const file = this.#file(path);
    const text = file.assumed ?? file.text;
    this.#observer?.read(path, text);
    return text;
  }

  /** What is in the file itself, whatever has been assumed. */
  stored(path: string): string | undefined {
    return this.#file(path).text;
  }

  /** Whether a file may have changed since it was read. */
  isOutdated(path: string): boolean {
    const file = this.#files.get(path);
    return file !== undefined && (file.stamp === undefined || file.stamp !== stampOf(path));
  }

  /** Takes `text` for the file's content until the file itself changes. */
  assume(path: string, text: string): void {
    this.#file(path).assumed = text;
  }

  kindOf(path: string): Kind {
    if (this.#files.get(path)?.assumed !== undefined) return "file";
    const kind = memo(this.#directory(dirname(path)).kinds, path, () => kindOf(path));
    this.#observer?.found(path, kind);
    return kind;
  }

  list(path: string): Listing {
    const directory = this.#directory(path);
    directory.listing ??= list(path);
    this.#observer?.listed(path, directory.listing);
    return directory.listing;
  }

  realPath(path: string): string {
    return memo(this.#realPaths, path, () => realPathOf(path));
  }

  /** The paths that were looked for in vain. */
  missing(): string[] {
    return [...this.#directories.values()].flatMap(({ kinds }) => [...kinds.keys()].filter((path) => !kinds.get(path)));
  }

  /** Also gives the files that `run` read. */
  recording<T>(run: () => T): [result: T, files: string[]] {
    this.#reads = new Set();
    try {
      return [run(), [...this.#reads]];
    } finally {
      this.#reads = undefined;
    }
  }

  /** Brings every remembered answer up to date. */
  refresh(): Changes {
    const files = this.#refreshFiles();
    const directories = this.#refreshDirectories();
    const moved = files.moved || directories.moved;
    // A link that now leads to another package shows as an edit of that package's manifest.
    if (moved || files.edited.some((path) => path.endsWith(".json"))) this.#realPaths.clear();
    return { edited: files.edited, moved, relisted: directories.relisted };
  }

  #refreshFiles(): Pick<Changes, "edited" | "moved"> {
    const edited: string[] = [];
    let moved = false;
    for (const [path, file] of this.#files) {
      if (!restamp(path, file)) continue;
      const text = readText(path);
      if (text === file.text) continue;
      moved ||= text === undefined || file.text === undefined;
      this.#files.set(path, { stamp: file.stamp, text });
      edited.push(path);
    }
    return { edited, moved };
  }

  #refreshDirectories(): Pick<Changes, "relisted" | "moved"> {
    const relisted: string[] = [];
    let moved = false;
    for (const [path, directory] of this.#directories) {
      if (!restamp(path, directory)) continue;
      for (const [child, kind] of directory.kinds) {
        directory.kinds.set(child, kindOf(child));
        moved ||= directory.kinds.get(child) !== kind;
      }
      const listing = directory.listing && list(path);
      if (!isDeepStrictEqual(listing, directory.listing)) relisted.push(path);
      directory.listing = listing;
    }
    return { relisted, moved };
  }

  #file(path: string): File {
    this.#reads?.add(path);
    return memo(this.#files, path, () => ({ stamp: stampOf(path), text: readText(path) }));
  }

  #directory(path: string): Directory {
    return memo(this.#directories, path, () => ({ stamp: stampOf(path), kinds: new Map() }));
  }
}

/** Takes a new stamp, and tells whether the path may have changed since the last. */
function restamp(path: string, known: { stamp: string | undefined }): boolean {
  const before = known.stamp;
  known.stamp = stampOf(path);
  return before === undefined || before !== known.stamp;
}
