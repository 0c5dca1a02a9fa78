import { scope } from "arktype";
import { orderWorkloads } from "../by-hand.js";
import { checkThenCopy, nameOf, plainDecoders, readSchema } from "../translate.js";
import * as order from "./order.js";

const aliasOf = (name) => `T${name.replace(/\W/g, "_")}`;

function definitionOf(schema) {
  if (schema.$ref) return aliasOf(nameOf(schema));
  if (schema.oneOf) return schema.oneOf.map(definitionOf).reduce((left, right) => [left, "|", right]);
  if ("const" in schema) return ["===", schema.const];
  if (schema.prefixItems) return schema.prefixItems.map(definitionOf);
  if (schema.items) return [definitionOf(schema.items), "[]"];
  if (!schema.properties) return schema.type ?? "unknown";
  const fields = Object.entries(schema.properties).map(([name, type]) => [
    schema.required.includes(name) ? name : `${name}?`,
    definitionOf(type),
  ]);
  if (schema.additionalProperties) fields.push(["[string]", definitionOf(schema.additionalProperties)]);
  return Object.fromEntries(fields);
}

function typeOf(subject) {
  const { schema, components } = readSchema(subject);
  const aliases = Object.entries(components.schemas).map(([name, type]) => [aliasOf(name), definitionOf(type)]);
  return scope({ ...Object.fromEntries(aliases), root: definitionOf(schema) }).export().root;
}

export default {
  ...orderWorkloads(order),
  ...plainDecoders((subject) => {
    if (subject !== "tree" && subject !== "webhooks") return typeOf(subject).onDeepUndeclaredKey("delete").assert;
    // arktype refuses to delete keys in these unions, whose members overlap.
    return checkThenCopy(typeOf(subject).allows, subject);
  }),
  "order.invalid": () => (input) => order.decoding(input).issues,
};
