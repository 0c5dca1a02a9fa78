// What absent and null mean: for a field, for an element of a list, and for an entry of a map or a record.
import type { Fault } from "../diagnostics.js";
import type { Field, Fill, Layout } from "../layout/layout.js";
import { faults } from "../messages.js";
import type { Admits, Field as FieldNode, Node } from "../model/nodes.js";
import { allowsNoItems, keeps } from "../model/rules.js";
import { readsNullAsAbsent, type WireSettings } from "../model/settings.js";
import { copyInto, type Lowering } from "./lowering.js";
import { nativeSetOf } from "./sets.js";

/** What `missing: "empty"` reads an absent value of this type as, if the type has an empty value. */
function emptyValueOf({ missing }: WireSettings, type: Node): Fill | undefined {
  if (missing !== "empty") return undefined;
  switch (type.kind) {
    case "string":
      return !type.template && (type.rules ?? []).every((rule) => keeps("", rule)) ? "string" : undefined;
    case "array":
    case "set":
    case "map":
      return allowsNoItems(type.rules) ? type.kind : undefined;
    case "object":
      return type.fields.length === 0 && type.indexes.length > 0 ? "object" : undefined;
    default:
      return undefined;
  }
}

function withIfNull(lowering: Lowering, type: Node, ifNull: Layout["ifNull"]): Layout {
  if (!ifNull) return lowering.layoutOf(type);
  return lowering.later(() => Object.assign(copyInto({}, lowering.filledLayoutOf(type)), { ifNull }));
}

/** An element of a list. Its null means what it would in a required field of its type. */
export function elementLayout(lowering: Lowering, type: Node, admits: Admits | undefined): Layout {
  const empty = admits?.undefined ? undefined : emptyValueOf(lowering.settings, lowering.finished(type));
  return withIfNull(lowering, type, empty);
}

/** An entry of a map or a record. Where it may be `undefined`, its null means what it would in an optional field. */
export function entryLayout(lowering: Lowering, type: Node, admits: Admits | undefined): Layout {
  const isAbsent = admits?.undefined && admits.null === "no" && readsNullAsAbsent(lowering.settings);
  return isAbsent ? withIfNull(lowering, type, "absent") : elementLayout(lowering, type, admits);
}

type Presence = Pick<Field, "fill" | "nullIsAbsent" | "writesNull" | "omits">;

/** `dropNull` leaves null out and restores it, so nothing else may give an absent field a meaning. */
function withDroppedNull({ inheritsDropNull }: WireSettings, { optional, options }: FieldNode): Presence | Fault {
  if (optional) return inheritsDropNull ? { fill: options?.default?.slot } : faults.dropsOptionalNull();
  if (options?.default && options.default.literal !== null) return faults.defaultHidesNull();
  return { omits: "null", fill: "null" };
}

function ofNullable(settings: WireSettings, field: FieldNode): Presence | Fault {
  if (settings.dropNull) return withDroppedNull(settings, field);
  const fill = field.options?.default?.slot;
  if (fill || field.optional) return { fill };
  return (settings.missing ?? "error") === "error" ? {} : { fill: "null" };
}

/** A native set cannot be empty, so an empty one is left out and restored. */
function ofNativeSet(settings: WireSettings, { options }: FieldNode): Presence | Fault {
  if (options?.default && !options.default.isEmptySet) return faults.defaultHidesSet();
  return { omits: "emptySet", fill: "set", nullIsAbsent: readsNullAsAbsent(settings) };
}

function brokenDefault({ options }: FieldNode, type: Node): Fault | undefined {
  const literal = options?.default?.literal;
  const broken = literal === undefined ? undefined : type.rules?.find((rule) => !keeps(literal, rule));
  return broken && faults.badDefault(broken.join(" "));
}

const writesNullIfAbsent = ({ absent }: WireSettings, { optional, admits }: FieldNode): boolean =>
  absent === "null" && Boolean(optional) && (admits?.null ?? "no") === "no";

/** For a field that has a key of its own. */
export function presenceOf(lowering: Lowering, field: FieldNode): Presence | Fault {
  const { settings } = lowering;
  const type = lowering.finished(field.type);
  const fill = field.options?.default?.slot;
  const fault = brokenDefault(field, type);
  if (fault) return fault;
  // Nothing is restored for a field that is not read, so whatever it holds is written.
  if (field.options?.skip === "decode") return { fill, writesNull: writesNullIfAbsent(settings, field) };
  if (field.admits?.null === "named") return ofNullable(settings, field);
  if (field.admits?.null === "anything") return { fill };

  const nullIsAbsent = readsNullAsAbsent(settings);
  if (field.optional) return { fill, nullIsAbsent, writesNull: writesNullIfAbsent(settings, field) };
  if (type.kind === "set" && nativeSetOf(settings, type) && allowsNoItems(type.rules))
    return ofNativeSet(settings, field);
  if (fill) return { fill, nullIsAbsent };
  const empty = emptyValueOf(settings, type);
  return empty ? { fill: empty, nullIsAbsent: true } : {};
}
