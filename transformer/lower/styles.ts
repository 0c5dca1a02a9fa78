// A union's tag and style: where each case's name stands on the wire. No other file knows what a style means.

import type { Fault } from "../diagnostics.js";
import { fieldsOn } from "../layout/fields.js";
import { alternativesOf } from "../layout/kinds.js";
import {
  type Case,
  type EnumMember,
  type Envelope,
  type Field,
  idOf,
  type Layout,
  type LayoutOf,
  type Name,
  type Selector,
  type Style,
} from "../layout/layout.js";
import { titleOf } from "../layout/titles.js";
import { faults } from "../messages.js";
import { faulty, type Literal, type UnionStyle } from "../model/nodes.js";
import type { UnionSettings, WireSettings } from "../model/settings.js";
import type { NamedCases, ObjectMember } from "./cases.js";
import { unionOf } from "./choice.js";
import { lossless } from "./leaves.js";
import type { Lowering } from "./lowering.js";
import { caseNameOf, renamed, type UnionOption } from "./names.js";

/** What all the cases of one union share. */
interface Styling {
  readonly settings: WireSettings;
  readonly tagKey: Name;
  readonly contentKey: Name;
  readonly repeatsEmptyName: boolean;
}

/** A case before it is given a style. */
interface BareCase extends Pick<Case, "label" | "title" | "discriminant" | "body"> {
  readonly member: ObjectMember;
  /** The discriminant's value, and what a tag holds for it. */
  readonly tagValue: EnumMember;
  /** The member's values, with the discriminant fixed to this case. */
  readonly shape: LayoutOf<"object">;
}

/** The styles that are read. The first is written. */
export const stylesIn = ({ style = "internal", alsoRead = [] }: UnionSettings): UnionStyle[] => [
  ...new Set([style, ...alsoRead]),
];

/** The settings that none of the union's styles has a use for. */
export function unusedSettingsIn(union: UnionSettings): ("content" | "tag")[] {
  const styles = stylesIn(union);
  const hasContent = styles.includes("adjacent");
  const hasTag = hasContent || styles.includes("internal");
  const unused = { content: union.content !== undefined && !hasContent, tag: union.tag !== undefined && !hasTag };
  return (["content", "tag"] as const).filter((setting) => unused[setting]);
}

/** The setting `tag`, or else the discriminant's own key, or else `type`. */
function tagKeyOf(settings: WireSettings, { discriminant, members }: NamedCases, { tag }: UnionSettings): Name {
  if (tag !== undefined) return { text: tag };
  if (discriminant === undefined) return { text: "type" };
  const derived = members.filter(({ layout }) => layout.kind === "object");
  const ownKey = derived
    .flatMap(({ shape }) => shape.fields)
    .find(({ name, wire }) => name === discriminant && wire)?.wire;
  return ownKey ?? renamed(settings, discriminant);
}

/** The object with its discriminant fixed to one value, and put under `wire` or left off the wire. */
function withTag(
  object: LayoutOf<"object">,
  discriminant: string | undefined,
  value: EnumMember,
  wire?: Name,
): LayoutOf<"object"> {
  const tag: Field = { type: { kind: "enum", members: [value] }, wire, fixed: value };
  if (discriminant === undefined) return wire ? { ...object, fields: [tag, ...object.fields] } : object;
  const fields = object.fields.map((field) =>
    field.name === discriminant
      ? { ...tag, name: discriminant, notes: field.notes, messages: field.messages, at: field.at }
      : field,
  );
  return { ...object, fields };
}

function bareCasesOf({ discriminant, members }: NamedCases, union: UnionSettings, option: UnionOption): BareCase[] {
  return members.flatMap((member) =>
    member.cases.map(({ title, value }): BareCase => {
      const name = caseNameOf(title, union, option);
      // A number or a boolean stays one in a tag, unless it is renamed. A change of case is no renaming of `true`.
      const keepsKind =
        (typeof value === "number" || typeof value === "boolean") && !name.by && name.text.toLowerCase() === title;
      const tagValue = keepsKind ? { value, wire: value } : { value: value ?? title, wire: name.text, by: name.by };
      const shape = withTag(member.shape, discriminant, tagValue);
      return {
        member,
        label: keepsKind ? { text: title } : name,
        title,
        discriminant: discriminant === undefined ? undefined : { name: discriminant, value: tagValue.value },
        tagValue,
        shape,
        body: member.layout.kind === "object" ? shape : member.layout,
      };
    }),
  );
}

function envelopeOf(style: UnionStyle, { label, tagValue, shape }: BareCase, styling: Styling): Envelope {
  const tag = { key: styling.tagKey, holds: tagValue };
  switch (style) {
    case "internal":
      return { tag };
    case "adjacent":
      return { tag, content: styling.contentKey, closed: styling.settings.unknownKeys === "reject" };
    case "external": {
      const isEmpty = shape.indexes.length === 0 && shape.fields.every(({ fixed }) => fixed);
      return { content: label, repeatsName: styling.repeatsEmptyName && isEmpty };
    }
    case "untagged":
      return {};
  }
}

function selectorOf(style: UnionStyle, { settings, tagKey }: Styling): Selector {
  if (style === "untagged") return { by: "shape" };
  if (style !== "external") return { by: "tag", key: tagKey };
  // An item has its key and other writers' attributes beside the case.
  return { by: "key", alone: settings.unknownKeys === "reject" || !settings.format.storesItems };
}

/** What a case's own codec keeps under the tag's key, where that is its discriminant. */
function ownTagOf({ wire }: LayoutOf<"link">, { discriminant }: BareCase, tagKey: Name): Literal | undefined {
  if (!discriminant) return undefined;
  // A codec whose wire form is not known is taken to keep the field's name.
  const key =
    wire.kind === "object" ? wire.fields.find(({ name }) => name === discriminant.name)?.wire?.text : discriminant.name;
  return key === tagKey.text ? discriminant.value : undefined;
}

const writesKey = (link: Layout, key: Name): boolean =>
  alternativesOf(link, "wire").some((form) => form.kind === "object" && fieldsOn(form, "wire").has(idOf(key)));

/** The case as it lies on the wire. */
function formOf(bare: BareCase, envelope: Envelope): Layout {
  const { member, label, title, body, shape, discriminant } = bare;
  const { tag, content } = envelope;
  const wrapper = { kind: "wrapper", ...envelope, label, body, shape } as const;
  if (content) return wrapper;
  if (!tag) return body;
  // An object that is derived in place takes the tag among its fields, which saves copying them.
  if (member.layout.kind !== "link") return withTag(member.shape, discriminant?.name, tag.holds, tag.key);
  const ownTag = ownTagOf(member.layout, bare, tag.key);
  if (ownTag !== undefined || !writesKey(member.layout, tag.key)) return { ...wrapper, ownTag };
  return faulty(faults.sameWireName(`a field of ${title}`, "the union's tag", tag.key.text));
}

function casesIn(style: UnionStyle, bareCases: readonly BareCase[], styling: Styling): Case[] {
  return bareCases.map((bare) => {
    const { label, title, discriminant, body } = bare;
    const envelope = envelopeOf(style, bare, styling);
    return { ...envelope, label, title, discriminant, body, form: formOf(bare, envelope) };
  });
}

/** The fallback must be a plain object with one field of type `unknown` beside its tag, in a style that names cases. */
function fallbackOf(
  lowering: Lowering,
  bare: BareCase,
  written: Selector,
  known: readonly BareCase[],
): LayoutOf<"fallback"> | undefined {
  const { body } = bare;
  if (body.kind !== "object" || body.class || body.indexes.length > 0 || written.by === "shape") return undefined;
  const [holder, ...others] = body.fields.filter(({ fixed }) => !fixed);
  if (holder?.name === undefined || others.length > 0 || known.length === 0) return undefined;
  if (lowering.fill(holder.type).kind !== "unknown") return undefined;
  const { settings } = lowering;
  const asKey = ({ label, tagValue }: BareCase): EnumMember => ({ ...tagValue, wire: label.text });
  return {
    kind: "fallback",
    shape: body,
    holder: { name: holder.name, type: lossless(settings, { kind: "unknown", steps: settings.format.leaves.unknown }) },
    tagKey: written.by === "tag" ? written.key : undefined,
    known: written.by === "tag" ? known.map(({ tagValue }) => tagValue) : known.map(asKey),
  };
}

/** Why these styles cannot serve these cases, if they cannot. */
function styleFault(
  lowering: Lowering,
  styles: readonly UnionStyle[],
  { discriminant, members }: NamedCases,
  styling: Styling,
): Fault | undefined {
  const { tagKey, contentKey } = styling;
  if (styles.includes("adjacent") && idOf(tagKey) === idOf(contentKey)) {
    return faults.sameWireName("the tag", "the content", contentKey.text);
  }
  const withSeveral = styles.includes("untagged") && members.find(({ cases }) => cases.length > 1);
  if (!withSeveral || discriminant === undefined) return undefined;
  // The message spells the member with the types of its fields.
  for (const { type } of withSeveral.shape.fields) lowering.fill(type);
  return faults.lostTag(titleOf(withSeveral.layout), discriminant);
}

export function styled(lowering: Lowering, named: NamedCases, union: UnionSettings, option: UnionOption): Layout {
  const { settings } = lowering;
  const styling: Styling = {
    settings,
    tagKey: tagKeyOf(settings, named, union),
    contentKey: { text: union.content ?? "body" },
    repeatsEmptyName: union.emptyCase === "name",
  };
  const styleNames = stylesIn(union);
  const fault = styleFault(lowering, styleNames, named, styling);
  if (fault) return faulty(fault);

  const all = bareCasesOf(named, union, option);
  const spare = all.find(({ title }) => title === union.fallback);
  const known = all.filter((bare) => bare !== spare);
  const fallback = spare && fallbackOf(lowering, spare, selectorOf(styleNames[0], styling), known);
  if (spare && !fallback) return faulty(faults.badFallback(spare.title));

  const styles = styleNames.map((name, at): Style => {
    const cases = casesIn(name, known, styling);
    const forms = new Set([...cases.map(({ form }) => form), ...(fallback && at === 0 ? [fallback] : [])]);
    return { name, selector: selectorOf(name, styling), cases, union: unionOf(settings, [...forms]) };
  });
  return { kind: "variants", styles, fallback };
}
