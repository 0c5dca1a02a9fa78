import type { Field, Index, LayoutOf } from "../layout/layout.js";
import { faults } from "../messages.js";
import { type Field as FieldNode, faulty, type NodeOf, type Skip } from "../model/nodes.js";
import { lowerIndexes } from "./collections.js";
import { lossless } from "./leaves.js";
import type { Lowering } from "./lowering.js";
import { wireNameOf } from "./names.js";
import { presenceOf } from "./presence.js";

function oneWayOf(skip: Skip | undefined): Field["oneWay"] {
  if (skip === "encode") return "read";
  return skip === "decode" ? "write" : undefined;
}

function lowerField(lowering: Lowering, node: FieldNode): Field {
  const { name, optional, keepsKey, options, notes, at } = node;
  const messages = (node.messages ?? options?.messages) && { inJsDoc: node.messages, inOptions: options?.messages };
  const field: Field = {
    name,
    optional,
    keepsKey,
    notes,
    messages: messages || undefined,
    at,
    type: lowering.layoutOf(node.type),
  };
  if (options?.flatten && !options.skip) return { ...field, fill: options.default?.slot, flatten: {} };
  const wire = wireNameOf(lowering, node);
  if ("code" in wire) return { ...field, wire: { text: name }, type: faulty(wire) };
  if (options?.skip === true) return { ...field, fill: options.default?.slot, skipped: wire };
  const presence = presenceOf(lowering, node);
  const keyed = { ...field, wire, aliases: options?.aliases, oneWay: oneWayOf(options?.skip) };
  return "code" in presence ? { ...keyed, type: faulty(presence) } : { ...keyed, ...presence };
}

/** The entries of a `rest` field, as index signatures of the object that holds it. `undefined` unless it is a record. */
function restIndexesOf(lowering: Lowering, rest: FieldNode): Index[] | undefined {
  const record = lowering.finished(rest.type);
  if (record.kind !== "object" || record.fields.length > 0 || record.indexes.length === 0) return undefined;
  for (const { value } of record.indexes)
    if (lowering.finished(value).kind === "unknown") lowering.filledLayoutOf(value);
  return lowerIndexes(lowering, record.indexes).map((index) =>
    index.value.kind === "unknown" ? { ...index, value: lossless(lowering.settings, index.value) } : index,
  );
}

export function lowerObject(lowering: Lowering, node: NodeOf<"object">): LayoutOf<"object"> {
  // The keys of an instance that is passed on may be its private state.
  const closed = lowering.settings.unknownKeys === "reject" && node.instance !== "passedOn";
  const common = { kind: "object", closed, class: node.class, instance: node.instance } as const;
  const indexes = lowerIndexes(lowering, node.indexes);
  const [rest, ...otherRests] = node.fields.filter(({ options }) => options?.rest);
  const fields = node.fields.filter((field) => field !== rest).map((field) => lowerField(lowering, field));
  if (!rest) return { ...common, fields, indexes };

  const { name, optional, keepsKey, at } = rest;
  const isAlone = indexes.length === 0 && otherRests.length === 0;
  const restIndexes = isAlone ? restIndexesOf(lowering, rest) : undefined;
  if (!restIndexes) return { ...common, fields: [...fields, { name, at, type: faulty(faults.badRest()) }], indexes };
  return { ...common, fields, indexes: restIndexes, rest: { name, optional, keepsKey } };
}
