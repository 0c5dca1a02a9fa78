/** Blank space, a comment, or an import such as `import type { A } from "./a.js";`. Matches leave no gap. */
const leadingPiece = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|(import\b[\w\s{},*$]*["'][^"'\\\n]*["'];?)/gy;

/** Every way to bring a file into the program, or to declare something for all files, has one of these words. */
const reachesOtherFiles = /\bimport\b(?!\.meta)|\b(?:require|declare)\b|\bfrom\s*["'/]|\bas\s*(?:namespace\b|\/)/;

/**
 * The part of a source file that can affect files that do not import it. For an ordinary module that is its imports,
 * since an imported file may say `declare global`. Where a plain look cannot prove that, it is the whole text.
 */
export function outlineOf(text: string): string {
  let end = 0;
  let hasImports = false;
  for (const [piece, statement] of text.matchAll(leadingPiece)) {
    end += piece.length;
    hasImports ||= statement !== undefined;
  }
  const body = text.slice(end);
  const isModule = hasImports || /^export\s/.test(body);
  return isModule && !reachesOtherFiles.test(body) ? `module ${text.slice(0, end)}` : `whole ${text}`;
}
