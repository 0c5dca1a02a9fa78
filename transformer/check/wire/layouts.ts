// The shape of what a layout writes, or of what it reads.

import { kindsOfLiterals } from "../../kinds.js";
import { isRead, isWritten, mayBeAbsent, mayBeLeftOut } from "../../layout/fields.js";
import type { EnumMember, Field, Index, Layout, LayoutOf } from "../../layout/layout.js";
import { lower } from "../../lower/index.js";
import { memo } from "../../memo.js";
import {
  ANY_JSON,
  lazyShape,
  listOf,
  literalMember,
  type ObjectShape,
  type Shape,
  type ShapeMember,
  unionOfShapes,
} from "../../model/shape.js";

const UNKNOWABLE: ShapeMember = { kind: "unknowable" };
const NULL: Shape = () => [literalMember(null)];

const objectWith = (keys: readonly (readonly [string, Shape])[], optional: boolean): ObjectShape => ({
  kind: "object",
  keys: new Map(keys.map(([key, shape]) => [key, { shape, optional }])),
});

const NO_KEYS = objectWith([], false);

/** A renaming function makes some string. */
const memberOfLiteral = ({ wire, by }: EnumMember): ShapeMember => (by ? UNKNOWABLE : literalMember(wire));

/** Each way of taking one alternative from every part, with their keys put together. */
function combinations(parts: readonly (readonly ShapeMember[])[]): ShapeMember[] {
  const merged = (one: ShapeMember, other: ShapeMember): ShapeMember =>
    one.kind === "object" && other.kind === "object"
      ? { kind: "object", keys: new Map([...one.keys, ...other.keys]), others: one.others ?? other.others }
      : UNKNOWABLE;
  return parts.reduce<ShapeMember[]>(
    (all, part) => all.flatMap((one) => part.map((other) => merged(one, other))),
    [NO_KEYS],
  );
}

/** What reading and writing have in common. */
abstract class LayoutShapes {
  private readonly known = new Map<Layout, Shape>();

  of(layout: Layout): Shape {
    return memo(this.known, layout, () => lazyShape(() => this.membersOf(layout)));
  }

  /** The alternatives for the keys that a field takes. */
  protected abstract keysOf(field: Field, key: string): readonly ShapeMember[];

  protected membersOf(layout: Layout): readonly ShapeMember[] {
    switch (layout.kind) {
      case "string":
        return [{ kind: "string" }];
      case "boolean":
        return [true, false].map(literalMember);
      case "null":
      case "undefined":
        return NULL();
      case "enum":
        return layout.members.map(memberOfLiteral);
      case "unknown":
        return layout.only ? [UNKNOWABLE] : ANY_JSON();
      case "array":
      case "set":
        return [listOf(this.of(layout.item))];
      case "tuple":
        return [this.tupleOf(layout)];
      case "map":
        return [layout.entries ? this.entriesOf([layout.entries]) : this.pairsOf(layout)];
      case "object":
        return combinations([...layout.fields.map((field) => this.fieldOf(field)), [this.entriesOf(layout.indexes)]]);
      case "union":
        return layout.members.flatMap((member) => this.of(member)());
      case "variants":
        return this.of(layout.styles[0].union)();
      case "wrapper":
        return this.wrapperOf(layout);
      case "fallback":
        return [{ ...NO_KEYS, others: ANY_JSON }];
      case "link": {
        const source = layout.writtenBy();
        return source ? this.of(lower(source))() : [UNKNOWABLE];
      }
      default:
        return "form" in layout ? [{ kind: layout.form.writes === "number" ? "number" : "string" }] : [UNKNOWABLE];
    }
  }

  private tupleOf({ head, required, rest, tail }: LayoutOf<"tuple">): ShapeMember {
    const shapesOf = (items: readonly Layout[]) => items.map((item) => this.of(item));
    return { kind: "tuple", head: shapesOf(head), required, rest: rest && this.of(rest), tail: shapesOf(tail) };
  }

  private pairsOf({ key, value }: LayoutOf<"map">): ShapeMember {
    const pair: ShapeMember = { kind: "tuple", head: [this.of(key), this.of(value)], required: 2, tail: [] };
    return listOf(() => [pair]);
  }

  /** A map whose keys are a few literals may have any of them, and no other. */
  private entriesOf(indexes: readonly Index[]): ObjectShape {
    if (indexes.length === 0) return NO_KEYS;
    const others = unionOfShapes(indexes.map(({ value }) => this.of(value)));
    const keys = indexes.flatMap(({ key }) => this.of(key)());
    const literals = keys.flatMap((key) => (key.kind === "literal" ? [[`${key.value}`, others] as const] : []));
    return literals.length === keys.length ? objectWith(literals, true) : { ...NO_KEYS, others };
  }

  private fieldOf(field: Field): readonly ShapeMember[] {
    if (field.flatten) return [...this.of(field.type)(), ...(field.optional ? [NO_KEYS] : [])];
    if (!field.wire) return [NO_KEYS];
    return field.wire.by ? [UNKNOWABLE] : this.keysOf(field, field.wire.text);
  }

  private wrapperOf({ tag, content, label, body, repeatsName }: LayoutOf<"wrapper">): readonly ShapeMember[] {
    if (tag?.key.by || content?.by) return [UNKNOWABLE];
    const contentShape = repeatsName ? () => [literalMember(label.text)] : this.of(body);
    return combinations([
      content ? [objectWith([[content.text, contentShape]], false)] : this.of(body)(),
      [tag ? objectWith([[tag.key.text, () => [memberOfLiteral(tag.holds)]]], false) : NO_KEYS],
    ]);
  }
}

export class WrittenShapes extends LayoutShapes {
  protected keysOf(field: Field, key: string): readonly ShapeMember[] {
    if (!isWritten(field)) return [NO_KEYS];
    const shape = this.of(field.type);
    const isPresent = (member: ShapeMember) => member.kind !== "literal" || member.value !== null;
    const withoutNull = field.omits === "null" ? lazyShape(() => shape().filter(isPresent)) : shape;
    return [objectWith([[key, field.writesNull ? unionOfShapes([shape, NULL]) : withoutNull]], mayBeLeftOut(field))];
  }
}

export class ReadShapes extends LayoutShapes {
  /** `alsoWrites` says that one type must serve both directions, so it cannot require a field that is never written. */
  constructor(private readonly alsoWrites: boolean) {
    super();
  }

  protected keysOf(field: Field, key: string): readonly ShapeMember[] {
    const takesNull = field.nullIsAbsent || (!isRead(field) && field.writesNull);
    const shape = takesNull ? unionOfShapes([this.of(field.type), NULL]) : this.of(field.type);
    const aliases = (field.aliases ?? []).map((alias) => [alias, shape] as const);
    const optional = mayBeAbsent(field, "wire") || (this.alsoWrites && !isWritten(field));
    return combinations([[objectWith([[key, shape]], optional)], [objectWith(aliases, true)]]);
  }

  protected override membersOf(layout: Layout): readonly ShapeMember[] {
    return [...super.membersOf(layout), ...this.alsoRead(layout), ...(layout.ifNull ? NULL() : [])];
  }

  /** The forms that are read though they are never written. */
  private alsoRead(layout: Layout): readonly ShapeMember[] {
    if (layout.kind === "variants") return layout.styles.slice(1).flatMap(({ union }) => this.of(union)());
    const isOpenEnum = layout.kind === "enum" && layout.fallback !== undefined;
    const kinds = isOpenEnum
      ? kindsOfLiterals(layout.members.map(({ wire }) => wire))
      : ["form" in layout && layout.form.alsoReads];
    return kinds.flatMap((kind) => (kind === "string" || kind === "number" ? [{ kind }] : []));
  }
}
