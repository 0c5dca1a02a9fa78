import type { LeafForm } from "../formats/format.js";
import type { Layout, LayoutOf } from "../layout/layout.js";
import type { Literal, NodeOf } from "../model/nodes.js";
import type { WireSettings } from "../model/settings.js";

type LeafNode =
  | NodeOf<"string" | "number" | "bigint" | "date" | "enum" | "unknown" | "raw">
  | NodeOf<"boolean" | "null" | "undefined" | "bytes" | "url">;

/** A type without parts, in the form that the format and the options give it. */
export function lowerLeaf(settings: WireSettings, node: LeafNode): Layout {
  const { leaves, bigintAsNumber, rawType } = settings.format;
  switch (node.kind) {
    case "string":
      return node;
    case "number":
      return { ...node, form: numberForm(settings) };
    case "bigint":
      return { ...node, form: (settings.bigints === "number" && bigintAsNumber) || leaves.bigint };
    case "bytes":
    case "url":
      return { ...node, kind: node.kind, form: leaves[node.kind] };
    case "date": {
      const unit = node.unit ?? settings.dates ?? "iso";
      return { ...node, unit, form: leaves.date[unit] };
    }
    case "enum":
      return lowerEnum(settings, node);
    case "unknown":
      return { ...node, steps: withReader(leaves.unknown, roundingOf(settings)?.readRoundedUnknown) };
    case "raw":
      return { ...node, steps: rawType ? { read: rawType.copy, write: rawType.copy } : leaves.unknown };
    default:
      return { ...node, kind: node.kind };
  }
}

const roundingOf = ({ numbers, format }: WireSettings) => (numbers === "round" ? format.wideNumbers : undefined);

const withReader = <Both extends { readonly read: string }>(steps: Both, read = steps.read): Both => ({
  ...steps,
  read,
});

function numberForm(settings: WireSettings): LeafForm {
  const form = settings.format.leaves.number;
  return form.steps ? { ...form, steps: withReader(form.steps, roundingOf(settings)?.readRounded) } : form;
}

/** A value of unknown type that another writer may have stored, and that must be written back as it was. */
export function lossless({ format }: WireSettings, unknown: LayoutOf<"unknown">): LayoutOf<"unknown"> {
  return { ...unknown, steps: withReader(format.leaves.unknown, format.wideNumbers?.readLossless) };
}

const isSingleBit = (value: Literal): boolean =>
  typeof value === "number" && Number.isInteger(Math.log2(value)) && value >= 1;

/** Flags are single bits, beside which an enum may name none of them, or combinations. */
function mayBeFlags({ isDeclared, values }: NodeOf<"enum">): boolean {
  const numbers = values.filter((value) => typeof value === "number");
  const isNatural =
    numbers.length === values.length && numbers.every((value) => Number.isSafeInteger(value) && value >= 0);
  return Boolean(isDeclared) && isNatural && numbers.filter(isSingleBit).length >= Math.max(2, numbers.length / 2);
}

function lowerEnum({ unknownEnum }: WireSettings, node: NodeOf<"enum">): LayoutOf<"enum"> {
  const { name, notes, values } = node;
  const hasFallback = unknownEnum !== undefined && values.length > 1 && values.includes(unknownEnum);
  return {
    kind: "enum",
    name,
    notes,
    members: values.map((value) => ({ value, wire: value })),
    fallback: hasFallback ? unknownEnum : undefined,
    mayBeFlags: mayBeFlags(node),
  };
}
