// Finds the object literals that hold a tool's options, in a configuration file that is a program.
import { tsPlugin } from "@sveltejs/acorn-typescript";
import { type AnyNode, type ArrayExpression, type ObjectExpression, Parser, type Program } from "acorn";

/** The file computes its options in a way that only running it would show. The user then makes the change. */
export class UnclearConfig extends Error {}

export class ConfigFile {
  readonly program: Program;
  readonly nodes: readonly AnyNode[];

  constructor(readonly text: string) {
    try {
      this.program = Parser.extend(tsPlugin()).parse(text, {
        ecmaVersion: "latest",
        sourceType: "module",
        locations: true,
      });
    } catch {
      throw new UnclearConfig();
    }
    this.nodes = nodesIn(this.program);
  }

  get isModule(): boolean {
    return this.program.body.some(({ type }) => /^(?:Import|Export\w+)Declaration$/.test(type));
  }

  /** Whether the code, and not only a comment, has this string. */
  hasString(value: string): boolean {
    return this.nodes.some((node) => node.type === "Literal" && node.value === value);
  }

  /** The options of `export default` or of `module.exports`. There are several where it gives an array or has branches. */
  exported(): ObjectExpression[] {
    for (const node of this.nodes) {
      if (node.type === "ExportDefaultDeclaration") return this.#objectsOf(node.declaration);
      if (node.type === "AssignmentExpression" && this.#textOf(node.left) === "module.exports") {
        return this.#objectsOf(node.right);
      }
    }
    throw new UnclearConfig();
  }

  /** The options of every call of a function whose name fits. */
  passedTo(callee: RegExp): ObjectExpression[] {
    const objects = this.nodes.flatMap((node) =>
      node.type === "CallExpression" && callee.test(this.#textOf(node.callee))
        ? this.#objectsOf(node.arguments[0])
        : [],
    );
    if (objects.length === 0) throw new UnclearConfig();
    return objects;
  }

  /** The literal that a key holds, or nothing if the object surely lacks the key. */
  valueAt(object: ObjectExpression, key: string): ObjectExpression | ArrayExpression | undefined {
    // The last property wins, and a spread may hold any key.
    for (const property of [...object.properties].reverse()) {
      if (property.type === "SpreadElement" || property.computed) throw new UnclearConfig();
      const name = property.key.type === "Literal" ? property.key.value : this.#textOf(property.key);
      if (name !== key) continue;
      const value = this.#definitionOf(property.value);
      if (value.type === "ObjectExpression" || value.type === "ArrayExpression") return value;
      throw new UnclearConfig();
    }
    return undefined;
  }

  #objectsOf(expression: AnyNode | null | undefined): ObjectExpression[] {
    const node = expression && this.#definitionOf(expression);
    switch (node?.type) {
      case "ObjectExpression":
        return [node];
      case "ArrayExpression":
        return node.elements.flatMap((element) => this.#objectsOf(element));
      case "ConditionalExpression":
        return [node.consequent, node.alternate].flatMap((branch) => this.#objectsOf(branch));
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return returnedBy(node.body).flatMap((result) => this.#objectsOf(result));
      case "CallExpression": {
        const callee = this.#textOf(node.callee);
        if (/^merge(?:Config)?$/.test(callee)) return this.#objectsOf(node.arguments.at(-1));
        if (/^(?:define|with)[A-Z]/.test(callee)) return this.#objectsOf(node.arguments[0]);
      }
    }
    throw new UnclearConfig();
  }

  /** Looks through `as`, `satisfies`, `.filter(Boolean)` and the name of a constant. */
  #definitionOf(node: AnyNode, seen: readonly AnyNode[] = []): AnyNode {
    if (seen.includes(node)) throw new UnclearConfig();
    const next = (inner: AnyNode) => this.#definitionOf(inner, [...seen, node]);
    if (/^TS(?:As|Satisfies)Expression$/.test(node.type) && "expression" in node)
      return next(node.expression as AnyNode);
    if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
      return this.#textOf(node.callee.property) === "filter" ? next(node.callee.object) : node;
    }
    if (node.type !== "Identifier") return node;
    const values = this.nodes.flatMap((each) =>
      each.type === "VariableDeclarator" && each.id.type === "Identifier" && each.id.name === node.name
        ? [each.init]
        : [],
    );
    if (values.length !== 1 || !values[0]) throw new UnclearConfig();
    return next(values[0]);
  }

  #textOf({ start, end }: AnyNode): string {
    return this.text.slice(start, end);
  }
}

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | undefined)?.type === "string";

const childrenOf = (node: AnyNode): AnyNode[] => Object.values(node).flat().filter(isNode);

const nodesIn = (node: AnyNode): AnyNode[] => [node, ...childrenOf(node).flatMap(nodesIn)];

/** The results of a function with this body, and not those of the functions within it. */
function returnedBy(body: AnyNode): (AnyNode | null | undefined)[] {
  const results = (node: AnyNode): (AnyNode | null | undefined)[] => {
    if (node.type === "ReturnStatement") return [node.argument];
    return node.type.includes("Function") ? [] : childrenOf(node).flatMap(results);
  };
  return body.type === "BlockStatement" ? results(body) : [body];
}
