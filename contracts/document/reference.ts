// Following `$ref`: within a file, to an `$id` or an `$anchor`, and to other local files.
import { memoized } from "../memoized.js";
import { isObjectOrArray, isRecord, type Node } from "./node.js";

/** Whether the text has a scheme, as `https:` is, or starts as a network path does. */
const isRemote = (text: string): boolean => /^([a-z][a-z\d+.-]*:|[\\/]{2})/i.test(text);

/** The schemas of a file that name themselves, by their `$id` or by `#` and their `$anchor`. */
const identifiedSchemas = memoized((root: Node): Map<string, Node> => {
  const schemas = new Map<string, Node>();
  const visit = (node: Node | undefined): void => {
    if (!node || !isObjectOrArray(node.value)) return;
    const { $id, $anchor } = node.value as Record<string, unknown>;
    if (typeof $id === "string") schemas.set($id.replace(/#$/, ""), node);
    if (typeof $anchor === "string") schemas.set(`#${$anchor}`, node);
    for (const key of Object.keys(node.value)) visit(node.get(key));
  };
  visit(root);
  return schemas;
});

/** The schema resource that a node lies in, which its references start from: the nearest `$id`, or else the root. */
function resourceOf(node: Node): Node {
  const id = node.get("$id")?.value;
  // In older drafts, an `$id` that starts with `#` is only an anchor.
  if (typeof id === "string" && !id.startsWith("#")) return node;
  return node.parent ? resourceOf(node.parent) : node;
}

/** Decodes percent escapes. Text with a bare `%` was never escaped, and stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** What the part of a reference before `#` names: a schema with that `$id` in the same file, or another file. */
function resourceAt(path: string, reference: Node): Node {
  const base = resourceOf(reference).get("$id")?.value;
  const absolute = typeof base === "string" && URL.canParse(path, base) ? new URL(path, base).href : path;
  const identified = identifiedSchemas(reference.root);
  const embedded = identified.get(absolute) ?? identified.get(path);
  if (embedded) return embedded;
  if (isRemote(path) || isRemote(percentDecoded(path))) {
    reference.fail(`${path} is not a local file, and nothing is fetched. Save a copy, and refer to it by its path`);
  }
  if (!reference.source.open) {
    reference.fail(`${path} is another file. Bundle the document, or use the derive-codec command, which reads files`);
  }
  return reference.source.open(percentDecoded(path), reference);
}

/** One step of a JSON pointer, which may lead through a section that is kept in another file. */
function childOf(node: Node, key: string): Node | undefined {
  const child = node.get(key);
  if (child) return child;
  const reference = String(node.get("$ref")?.value ?? "");
  const isInOtherFile = reference !== "" && !reference.startsWith("#");
  return isInOtherFile ? resolved(node).get(key) : undefined;
}

/** What the part of a reference after `#` names: an anchor, or a JSON pointer. */
function followFragment(start: Node, fragment: string): Node | undefined {
  if (fragment && !fragment.startsWith("/")) return identifiedSchemas(start.root).get(`#${fragment}`);
  let node: Node | undefined = start;
  for (const step of fragment.split("/").slice(1)) {
    node &&= childOf(node, step.replaceAll("~1", "/").replaceAll("~0", "~"));
  }
  return node;
}

/** What the text of a reference points at. */
export const targetOf = memoized((reference: Node): Node => {
  const [path, ...rest] = reference.text().split("#");
  const fragment = percentDecoded(rest.join("#"));
  // Documents often point from the file's root even inside a schema that has an `$id`, so that is tried second.
  const target = path
    ? followFragment(resourceAt(path, reference), fragment)
    : (followFragment(resourceOf(reference), fragment) ?? followFragment(reference.root, fragment));
  return target ?? reference.fail(`${reference.text()} points at nothing`);
});

/** The node itself, or the end of the chain of `$ref`s that it starts. */
export function resolved(start: Node): Node {
  const seen = new Set<Node>();
  let node = start;
  for (let reference = node.get("$ref"); reference; reference = node.get("$ref")) {
    if (seen.has(node)) reference.fail("the references form a circle, with nothing in it");
    seen.add(node);
    node = targetOf(reference);
  }
  return node;
}

/** `resolved`, for the parts of a document that must be objects. */
export function resolvedObject(start: Node): Node {
  const node = resolved(start);
  node.expect(isRecord(node.value), "an object");
  return node;
}

function resolvedSection(section: Node): Node {
  if (!section.has("$ref")) return section;
  const sibling = section.values().find(({ key }) => key !== "$ref");
  sibling?.fail(`"${section.key}" is a $ref, so it can hold nothing else. Move this into the file that it refers to`);
  return resolved(section);
}

/**
 * The section that `keys` lead to, such as `components`, `schemas`. OpenAPI allows no `$ref` in place of a whole section,
 * but bundlers do, so documents have them and they are followed.
 */
export function sectionOf(start: Node | undefined, ...keys: string[]): Node | undefined {
  let node = start;
  for (const key of keys) {
    const section = node?.get(key);
    node = section && resolvedSection(section);
  }
  return node;
}

/**
 * What a keyword such as `properties`, `required` or `enum` holds, where a `$ref` may stand for all of it. A property
 * that is itself named `$ref` holds a schema and not text, so it is no reference.
 */
export const contentOf = (keyword: Node): Node =>
  typeof keyword.get("$ref")?.value === "string" ? resolvedSection(keyword) : keyword;

/** A text that only informs, such as a `summary`. An empty one counts as absent, as does YAML's key without a value. */
export function annotationOf(holder: Node, key: string): string | undefined {
  const annotation = sectionOf(holder, key);
  if (!annotation || annotation.value === null) return undefined;
  return annotation.looseText() || undefined;
}
