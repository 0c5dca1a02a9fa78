// What a compiler learned from the disk, in a form that a later process can check without a compiler.
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { memo } from "../../memo.js";
import { resolveFrom } from "../project/compiler.js";
import { type Kind, kindOf, type Listing, list, readText, realPathOf, stampOf } from "../project/files.js";
import { outlineOf } from "./outline.js";

export type Question = "text" | "kind" | "listing" | "compiler";

export interface Fact {
  readonly question: Question;
  readonly path: string;
  readonly answer: string;
  /** While the path that `guardOf` names has this stamp, the question need not be asked again. */
  readonly stamp: string | undefined;
}

export const digestOf = (text: string): string => createHash("sha1").update(text).digest("hex");

const sourceFile = /\.[cm]?[jt]sx?$/;

/** The files that users edit all day. An edit of one must not drop what was compiled from the others. */
export const isOwnSource = (path: string): boolean => sourceFile.test(path) && !path.includes("/node_modules/");

export function textAnswer(path: string, text: string | undefined): string {
  if (text === undefined) return "missing";
  return digestOf(isOwnSource(path) ? outlineOf(text) : text);
}

/** With the real path, since a link that leads to another package changes what an import means. */
export const kindAnswer = (path: string, kind: Kind): string => (kind ? `${kind} ${realPathOf(path)}` : "missing");

/** Only source files count, so that a program may write logs and data beside them. */
export function listingAnswer({ files, directories }: Listing): string {
  return digestOf(JSON.stringify([files.filter((name) => sourceFile.test(name)), directories]));
}

export function ask(question: Question, path: string): string {
  switch (question) {
    case "text":
      return textAnswer(path, readText(path));
    case "kind":
      return kindAnswer(path, kindOf(path));
    case "listing":
      return listingAnswer(list(path));
    case "compiler": {
      const manifest = resolveFrom(path, "typescript/package.json");
      return manifest ? `${manifest} ${ask("text", manifest)}` : "missing";
    }
  }
}

/** The path whose stamp changes when the answer does. Which compiler a folder finds has no such path. */
function guardOf(question: Question, path: string): string | undefined {
  if (question === "compiler") return undefined;
  return question === "kind" ? dirname(path) : path;
}

/** The disk may have changed since it gave `answer`, so a stamp vouches for that only if the disk still gives it. */
export function factOf(question: Question, path: string, answer: string): Fact {
  const guard = guardOf(question, path);
  const stamp = guard && stampOf(guard);
  return { question, path, answer, stamp: stamp && ask(question, path) === answer ? stamp : undefined };
}

export function allHold(facts: readonly Fact[]): boolean {
  const stamps = new Map<string, string | undefined>();
  return facts.every(({ question, path, answer, stamp }) => {
    const guard = guardOf(question, path);
    const isUntouched = guard && stamp && stamp === memo(stamps, guard, () => stampOf(guard));
    return isUntouched || ask(question, path) === answer;
  });
}
