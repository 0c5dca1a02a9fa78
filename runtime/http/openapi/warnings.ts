// What the document says as it was declared, though OpenAPI tells its readers to ignore it.
import { wireFields } from "../../layout/fields.js";
import type { Operation } from "../operation.js";
import { visibleParameters } from "./parameters.js";

const ignoredHeaders = new Map([
  ["authorization", "Declare it with security"],
  ["accept", "Declare the response with negotiated()"],
  ["content-type", "Declare it as the body's mediaType"],
]);

function* ignoredParameters({ endpoint }: Operation): Iterable<string> {
  for (const { field } of visibleParameters(endpoint, "headers")) {
    const advice = ignoredHeaders.get(field.wire.toLowerCase());
    if (advice)
      yield `readers of OpenAPI ignore the header parameter ${field.wire}. ${advice}, or hide it in parameters`;
  }
}

/** Where the body's media type is open, the header is how a route chooses one, and the document loses nothing. */
function* ignoredResponseHeaders({ responses }: Operation): Iterable<string> {
  for (const [status, { headers, mediaType, kind }] of Object.entries(responses)) {
    const hasContentType = headers && wireFields(headers)?.some(({ wire }) => wire.toLowerCase() === "content-type");
    const isOpen = kind === "bytes" || kind === "byteStream" || kind === "empty" || mediaType?.includes("*");
    if (hasContentType && !isOpen) {
      yield `readers of OpenAPI ignore the header Content-Type of the response ${status}. Declare it as the body's mediaType`;
    }
  }
}

function* ignoredBody({ endpoint: { method }, body }: Operation, openapi: "3.1" | "3.0"): Iterable<string> {
  if (body && openapi === "3.0" && !["POST", "PUT", "PATCH"].includes(method)) {
    yield `readers of OpenAPI 3.0 ignore the body of a ${method} request. Use 3.1, or another method`;
  }
}

export function warningsOf(operation: Operation, openapi: "3.1" | "3.0"): string[] {
  const warnings = [
    ...ignoredParameters(operation),
    ...ignoredResponseHeaders(operation),
    ...ignoredBody(operation, openapi),
  ];
  return warnings.map((warning) => `${operation.label}: ${warning}.`);
}
