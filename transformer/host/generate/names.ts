// What generated files and their functions are called. `user.ts` is the owner of `user.gen.ts`.
import { posix } from "node:path";
import type { Ending } from "../../../runtime/generated-file/functions.js";
import type { ImportStyle } from "../../plan.js";

/** An ending comes before those that it ends with. */
export const ENDINGS: readonly Ending[] = [
  "DynamoCodec",
  "DynamoDecoder",
  "DynamoEncoder",
  "Codec",
  "Decoder",
  "Encoder",
  "Validator",
  "Guard",
];

export const endingOf = (name: string): Ending | undefined => ENDINGS.find((ending) => name.endsWith(ending));

/** Each word of a text that could name a generated function. */
export function functionNamesIn(text: string): string[] {
  const words = new Set(text.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
  return [...words].filter(endingOf).sort();
}

const GENERATED_FILE = /\.gen\.[cm]?ts$/;

export const hasGeneratedName = (path: string): boolean => GENERATED_FILE.test(path);

/** The files that may own a generated file. */
export function ownerCandidatesOf(path: string): string[] {
  return ["ts", "tsx", "mts", "cts"].map((extension) => path.replace(GENERATED_FILE, `.${extension}`));
}

/** `user` for `src/user.ts`. */
export const stemOf = (owner: string): string => posix.basename(owner).replace(/\.[cm]?tsx?$/, "");

export interface OwnImport {
  readonly specifier: string;
  /** The generated file. */
  readonly path: string;
  /** How the specifier ends. The generated file's own imports end alike, since the user's tools resolve that. */
  readonly style: ImportStyle;
}

/** What `specifier` means, if it is how `owner` may import its generated file. */
export function asOwnImport(owner: string, specifier: string): OwnImport | undefined {
  const [, folder, stem, format = "", language] = /^(.*)\/([^/]+)\.gen(?:\.([cm]?)([jt])s)?$/.exec(specifier) ?? [];
  // A folder that is not relative may be an alias from `paths`, as in "@/models/user.gen". The compiler will tell.
  const mayBeOwnFolder = folder === "." || !folder?.startsWith(".");
  if (stem !== stemOf(owner) || !mayBeOwnFolder) return undefined;
  const path = `${posix.dirname(owner)}/${stem}.gen.${format}ts`;
  return { specifier, path, style: styleOf(language) };
}

function styleOf(language: string | undefined): ImportStyle {
  if (language === undefined) return "bare";
  return language === "t" ? "source" : "emitted";
}

/** The quoted texts that look like the specifier of a generated file. Some may stand in comments. */
export function generatedSpecifiersIn(text: string): string[] {
  if (!text.includes(".gen")) return [];
  return [...text.matchAll(/["']([^"'\n]*\.gen(?:\.[cm]?[jt]s)?)["']/g)].map(([, specifier]) => specifier);
}
