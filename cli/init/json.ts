// Reads and edits JSON that may have comments, as tsconfig.json and deno.jsonc do.
import { applyEdits, type JSONPath, modify, type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { SetupError } from "../../transformer/host/project/setup-error.js";
import type { Project } from "./project.js";

/** A file that is missing or empty has no keys. */
export function readJson<Shape extends object>(project: Project, file: string): Partial<Shape> {
  const text = project.read(file);
  const errors: ParseError[] = [];
  const value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return value ?? {};
  const line = text.slice(0, errors[0].offset).split("\n").length;
  throw new SetupError(`${file}(${line}): ${printParseErrorCode(errors[0].error)}. Correct it, and run init again.`);
}

export interface JsonEdit {
  readonly file: string;
  readonly reason: string;
  readonly path: JSONPath;
  readonly value: unknown;
  /** For a path that ends in an index: moves that element along, and does not replace it. */
  readonly isInsertion?: boolean;
}

export function editJson(project: Project, { file, reason, path, value, isInsertion }: JsonEdit): void {
  const text = project.read(file) || "{}\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  // A key that is added last would come between the key before it and that key's comment.
  const hasComments = /\s\/[/*]/.test(text);
  const edits = modify(text, path, value, {
    formattingOptions: { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" },
    isArrayInsertion: isInsertion,
    getInsertionIndex: (keys) => (hasComments ? 0 : keys.length),
  });
  project.change(file, reason, applyEdits(text, edits));
}
