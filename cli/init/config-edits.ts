// Adds to a configuration file that is a program. It only inserts text, so comments and layout stay.
import type { ArrayExpression, ObjectExpression } from "acorn";
import { MagicString } from "magic-string";
import { ConfigFile, UnclearConfig } from "./config-objects.js";
import type { Project } from "./project.js";

export interface Addition {
  /** The entry of ours that it brings in. A file that names this is set up already. */
  readonly entry: string;
  /** The keys that lead from the options to a list, or to an object. */
  readonly path: readonly string[];
  readonly container: "list" | "object";
  /** An element of that list, or a property of that object. Without it, a call of the entry's default export. */
  readonly code?: string;
  /** For a script that exports no options: the functions that it passes them to. */
  readonly callee?: RegExp;
}

const pluginName = "deriveCodec";

/** Where the file is beyond a plain reading, it is left alone, and a note says what to add. */
export function addToConfig(project: Project, file: string, addition: Addition): void {
  try {
    const config = new ConfigFile(project.read(file));
    if (!config.hasString(addition.entry)) project.change(file, `add ${addition.entry}`, edited(config, addition));
  } catch (error) {
    if (!(error instanceof UnclearConfig)) throw error;
    if (project.read(file).includes(addition.entry)) return;
    const imported = addition.code ? "" : `import ${pluginName} from "${addition.entry}", and `;
    project.notes.add(`In ${file}, ${imported}add to the options: ${nested(addition.path, addition)}`);
  }
}

/** The property that holds the addition at the end of `path`, such as `module: { rules: [rule] }`. */
function nested([key, ...rest]: readonly string[], addition: Addition): string {
  const { code = `${pluginName}()`, container } = addition;
  if (key === undefined) return code;
  const inner = nested(rest, addition);
  return rest.length === 0 && container === "list" ? `${key}: [${inner}]` : `${key}: { ${inner} }`;
}

function edited(config: ConfigFile, addition: Addition): string {
  const text = new MagicString(config.text);
  const firstString = config.nodes.find((node) => node.type === "Literal" && typeof node.value === "string");
  const quoted = (code: string) => (config.text[firstString?.start ?? -1] === "'" ? code.replaceAll('"', "'") : code);

  const objects = addition.callee ? config.passedTo(addition.callee) : config.exported();
  // Two sets of options may share one list.
  const targets = new Map(objects.map((object) => deepestLiteral(config, object, addition.path)));
  if (targets.size === 0) throw new UnclearConfig();
  for (const [literal, missingKeys] of targets) {
    const needsList = missingKeys.length === 0 && addition.container === "list";
    if (needsList !== (literal.type === "ArrayExpression")) throw new UnclearConfig();
    insertFirst(text, literal, quoted(nested(missingKeys, addition)));
  }
  if (addition.code === undefined) insertImport(text, config, quoted(`"${addition.entry}"`));
  return text.toString();
}

type Literal = ObjectExpression | ArrayExpression;

/** Follows `path` as far as the file has it, and also gives the keys that are left. */
function deepestLiteral(config: ConfigFile, literal: Literal, path: readonly string[]): [Literal, readonly string[]] {
  const inner = path.length > 0 && literal.type === "ObjectExpression" && config.valueAt(literal, path[0]);
  return inner ? deepestLiteral(config, inner, path.slice(1)) : [literal, path];
}

/** On a line of its own where the literal's first part has one, and below any comment beside the bracket. */
function insertFirst(text: MagicString, literal: Literal, code: string): void {
  const inside = literal.start + 1;
  const rest = text.original.slice(inside, literal.end);
  const [opening, indent] = /^[ \t]*(?:\/\/.*)?\n+(?=([ \t]*)[^\s\]}])/.exec(rest) ?? [];
  if (opening !== undefined) {
    text.appendLeft(inside + opening.length, `${indent}${code},\n`);
    return;
  }
  const isEmpty = (literal.type === "ArrayExpression" ? literal.elements : literal.properties).length === 0;
  if (literal.type === "ArrayExpression") text.appendLeft(inside, isEmpty ? code : `${code}, `);
  else text.appendLeft(inside, isEmpty ? ` ${code} ` : ` ${code},`);
}

/** After the imports and directives. Without those it goes first, but below a shebang and a `// @ts-check`. */
function insertImport(text: MagicString, config: ConfigFile, specifier: string): void {
  if (config.nodes.some((node) => node.type === "Identifier" && node.name === pluginName)) throw new UnclearConfig();
  const { body } = config.program;
  const end = body.some((statement) => text.original[statement.end - 1] === ";") ? ";" : "";
  const line = config.isModule
    ? `import ${pluginName} from ${specifier}${end}\n`
    : `const ${pluginName} = require(${specifier})${end}\n`;
  const last = body.filter((statement) => statement.type === "ImportDeclaration" || "directive" in statement).at(-1);
  const after = last?.end ?? 0;
  const skipped = last ? /^(?:[ \t]*(?:\/\/.*)?\n)?/ : /^(?:(?:#!|\/\/ @ts-).*\n)*/;
  text.appendLeft(after + (skipped.exec(text.original.slice(after))?.[0].length ?? 0), line);
}
