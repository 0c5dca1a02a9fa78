import { choicesOf } from "../../document/choices.js";
import type { Node } from "../../document/node.js";
import { contentsOf, headersOf, operationsOf, schemaOf } from "../../document/openapi.js";
import { sectionOf } from "../../document/reference.js";
import { collectContents, includedBy, keywords } from "../../document/schema.js";
import { memoized } from "../../memoized.js";

function subschemasOf(schema: Node): Node[] {
  const schemasAndLists = keywords.schema
    .filter((keyword) => !/^(allOf|anyOf|oneOf)$/.test(keyword))
    .flatMap((keyword) => schema.get(keyword) ?? []);
  const maps = [...collectContents([schema], "properties"), ...collectContents([schema], "patternProperties")];
  return [
    ...includedBy(schema),
    ...choicesOf(schema).flatMap(({ members }) => members.map((member) => member.schema)),
    ...schemasAndLists.flatMap((node) => (Array.isArray(node.value) ? node.items() : node)),
    ...maps.flatMap((map) => map.values()),
  ];
}

function reachableFrom(starts: readonly Node[]): Set<Node> {
  const reached = new Set(starts);
  for (const schema of reached) {
    for (const subschema of subschemasOf(schema)) reached.add(subschema);
  }
  return reached;
}

const bodySchemas = (message: Node | undefined): Node[] => contentsOf(message).map(([, content]) => schemaOf(content));

/** The schemas that a document's requests use, and those that its responses use. */
export const usageOf = memoized((root: Node): Record<"requests" | "responses", Set<Node>> => {
  const operations = operationsOf(sectionOf(root, "paths"));
  const ofRequests = operations.flatMap(({ parameters, body }) => [
    ...parameters.map(({ schema }) => schema),
    ...bodySchemas(body),
  ]);
  const ofResponses = operations
    .flatMap(({ responses }) => [...responses.values()])
    .flatMap((response) => [...headersOf(response).map(({ schema }) => schema), ...bodySchemas(response)]);
  return { requests: reachableFrom(ofRequests), responses: reachableFrom(ofResponses) };
});
