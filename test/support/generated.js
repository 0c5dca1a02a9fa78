// Turns a test's calls of `deriveCodec` and its like into calls of generated functions, and generates those. So every
// test of generated code also runs on generated files, whose types the compiler then checks for false alarms.
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { MagicString } from "magic-string";
import ts from "typescript";
import { Generator } from "../../dist/esm/project.js";

const PREFIXES = { "derive-codec": "", "derive-codec/dynamodb": "Dynamo" };
const DERIVE_FUNCTION = /^derive(Codec|Decoder|Encoder|Validator|Guard)$/;
const UNREACHABLE = 90044;

/** The ending of a generated function's name for each way in which a file can name a derive function. */
function endingsIn(file) {
  const endings = new Map();
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const prefix = PREFIXES[moduleSpecifier.text];
    const bindings = prefix === undefined ? undefined : importClause?.namedBindings;
    for (const { name, propertyName = name } of bindings?.elements ?? []) {
      const kind = DERIVE_FUNCTION.exec(propertyName.text)?.[1];
      if (kind) endings.set(name.text, prefix + kind);
    }
    for (const kind of bindings?.name ? ["Codec", "Decoder", "Encoder", "Validator", "Guard"] : []) {
      endings.set(`${bindings.name.text}.derive${kind}`, prefix + kind);
    }
  }
  return endings;
}

/** One source file. Its lines keep their numbers. */
class Source {
  /** The names that it exports only for its generated file. */
  exported = new Set();
  /** The lines whose calls need what cannot be exported, such as a class within a function. They stay with the plugin. */
  pluginLines = new Set();

  constructor(path, text) {
    this.path = path;
    this.file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  }

  calls() {
    const endings = endingsIn(this.file);
    const calls = [];
    const visit = (node) => {
      const ending = ts.isCallExpression(node) && endings.get(node.expression.getText());
      const line = ending && this.file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      if (ending && !this.pluginLines.has(line)) calls.push({ callee: node.expression, ending });
      ts.forEachChild(node, visit);
    };
    visit(this.file);
    return calls;
  }

  declaresAtTop(name) {
    const declarations = this.file.statements.flatMap((each) => each.declarationList?.declarations ?? each);
    const isValue = (each) => !ts.isInterfaceDeclaration(each) && !ts.isTypeAliasDeclaration(each);
    return declarations.some((each) => each.name?.text === name && isValue(each));
  }

  /** Answers an error that the call on `line` cannot reach `name`. */
  makeReachable(name, line, exportedBefore) {
    if (this.declaresAtTop(name) && !exportedBefore.has(name)) this.exported.add(name);
    else this.pluginLines.add(line);
  }

  write() {
    const text = new MagicString(this.file.text);
    const calls = this.calls();
    for (const [index, { callee, ending }] of calls.entries()) {
      text.update(callee.getStart(), callee.end, `generated.Call${index}${ending}`);
    }
    if (calls.length > 0) {
      const specifier = `./${basename(this.path).replace(/\.([cm]?)tsx?$/, ".gen.$1js")}`;
      const firstCode = this.file.statements.findIndex(
        (each) => !ts.isImportDeclaration(each) && !ts.isPrologueDirective(each),
      );
      const lastImport = this.file.statements[firstCode - 1];
      text.appendLeft(lastImport?.end ?? 0, `; import * as generated from "${specifier}";`);
    }
    for (const name of this.exported) text.append(`\nexport { ${name} as exported${name} };`);
    writeFileSync(this.path, text.toString());
  }
}

/** Rewrites the sources among `files` in `directory`, and writes their generated files even where a call has an error. */
export function generateFor(directory, files, compiler) {
  const names = Object.keys(files).filter(
    (name) => /(?<!\.d)\.[cm]?tsx?$/.test(name) && !name.includes("node_modules"),
  );
  const sources = new Map(names.map((name) => [join(directory, name), new Source(join(directory, name), files[name])]));
  const generator = new Generator(join(directory, "tsconfig.json"), directory, compiler);
  try {
    for (;;) {
      for (const source of sources.values()) source.write();
      generator.refresh();
      const generation = generator.generate();
      // The plugin reaches any name of the call's own file, and a generated file only its exports.
      const unexported = generation.errors.filter(
        ({ code, at, related }) => code === UNREACHABLE && related?.at.file === at.file,
      );
      const exportedBefore = new Map([...sources].map(([path, { exported }]) => [path, new Set(exported)]));
      for (const { at, related } of unexported) {
        const name = related.at.lineText.slice(related.at.column).slice(0, related.at.end - related.at.start);
        sources.get(at.file).makeReachable(name, at.line, exportedBefore.get(at.file));
      }
      if (unexported.length > 0) continue;
      for (const { path, text } of generation.files) writeFileSync(path, text);
      return generation;
    }
  } finally {
    generator.close();
  }
}
