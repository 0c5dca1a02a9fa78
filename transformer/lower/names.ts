// What fields and cases are called on the wire.
import type { Fault } from "../diagnostics.js";
import type { Name } from "../layout/layout.js";
import { faults } from "../messages.js";
import { recase } from "../model/casing.js";
import type { Field, Node, Slot } from "../model/nodes.js";
import type { UnionSettings, WireSettings } from "../model/settings.js";
import type { Lowering } from "./lowering.js";

/** The option that a union's settings come from. */
export type UnionOption = "union" | "unions";

const RENAMERS: Readonly<Record<"rename" | UnionOption, Slot>> = {
  rename: { kind: "renamer", label: "names", option: ["rename"] },
  union: { kind: "renamer", label: "cases", option: ["union", "cases"] },
  unions: { kind: "renamer", label: "cases", option: ["unions", "cases"] },
};

/** A name under the option `rename`. */
export function renamed({ rename }: WireSettings, name: string): Name {
  if (rename === "function") return { text: name, by: RENAMERS.rename };
  return { text: rename ? recase(name, rename) : name };
}

/** A key of a `Record` of literals is written as the codec of the keys' type writes it. */
function keyWrittenBy(lowering: Lowering, codec: Node, key: string): Name | Fault {
  const link = lowering.filledLayoutOf(codec);
  if (link.kind !== "link" || lowering.settings.format.inMemory) return { text: key };
  const member = link.wire.kind === "enum" ? link.wire.members.find(({ value }) => `${value}` === key) : undefined;
  return member && !member.by ? { text: `${member.wire}` } : faults.unknownKey(link.slot.label);
}

/** A field's key. The keys of a record are data, so `rename` does not reach them. */
export function wireNameOf(lowering: Lowering, { name, options, recordKey }: Field): Name | Fault {
  if (options?.name !== undefined) return { text: options.name };
  if (!recordKey) return renamed(lowering.settings, name);
  return recordKey.codec ? keyWrittenBy(lowering, recordKey.codec, name) : { text: name };
}

/** A case's name under the setting `cases`. */
export function caseNameOf(title: string, { cases }: UnionSettings, option: UnionOption): Name {
  if (cases === "function") return { text: title, by: RENAMERS[option] };
  if (typeof cases === "string") return { text: recase(title, cases) };
  return { text: cases?.find(([name]) => name === title)?.[1] ?? title };
}
