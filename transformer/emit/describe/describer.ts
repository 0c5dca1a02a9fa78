// The description: the layout, serialised. Schemas, generators, update expressions and near misses read it at run
// time, through `runtime/layout`. Each type has a function that gives its description, so it is built on first use.
import { array, type Code, data, joined, js, type Part, record } from "../../code/code.js";
import { isLeaf, isUnrenamedEnum, stepsOf } from "../../layout/kinds.js";
import type { Case, Field, Layout, LayoutOf } from "../../layout/layout.js";
import type { Notes, Slot } from "../../model/nodes.js";
import { filling } from "../convert.js";
import { wireLiteralOf } from "../literals.js";
import type { Unit } from "../unit.js";
import type { Walk } from "../walk.js";
import { fullNameOf, rendererOf } from "./renderers.js";

type Entries = Record<string, Part>;

export interface DescriptionNeeds {
  /** Notes, defaults and renderers, for JSON Schema. */
  readonly forSchema: boolean;
  /** The codec encodes, so the description may use its steps. */
  readonly canWrite: boolean;
}

const flag = (value: unknown): true | undefined => (value ? true : undefined);

const lines = (items: readonly Code[]): Code =>
  items.length ? js`[\n${items.map((item) => js`${item},`)}\n]` : js`[]`;

/** A description without a name stands in its holder's, up to this level and this many literals. */
const MAX_INLINE_LEVEL = 3;
const MAX_INLINE_LITERALS = 6;

function isShort(layout: Layout): boolean {
  if (layout.name || layout.kind === "object" || layout.kind === "variants" || layout.kind === "wrapper") return false;
  return layout.kind !== "enum" || layout.members.length <= MAX_INLINE_LITERALS;
}

export class Describer {
  private readonly unit: Unit;

  /** `writer` is the walk that encodes. */
  constructor(
    private readonly writer: Walk,
    private readonly needs: DescriptionNeeds,
  ) {
    this.unit = writer.unit;
  }

  functionOf(layout: Layout): Code {
    const naming = () => ({ verb: "describe", titles: this.writer.titles.of(layout) });
    return this.unit.function(this, layout, naming, () => js`(of, env) {\nreturn ${this.literal(layout, 0)};\n}`);
  }

  private part(layout: Layout, level = 0): Code {
    const form =
      isShort(layout) && level < MAX_INLINE_LEVEL
        ? this.literal(layout, level + 1)
        : js`of(${this.functionOf(layout)})`;
    // A schema says what is read. An update must not take the null for a value that it could write.
    return layout.ifNull && this.needs.forSchema ? js`{ kind: "union", members: [${form}, { kind: "null" }] }` : form;
  }

  private literal(layout: Layout, level: number): Code {
    return record({
      kind: layout.kind,
      name: layout.name,
      rules: layout.rules?.length ? data(layout.rules) : undefined,
      ...this.formOf(layout, level),
      ...this.schemaPartsOf(layout),
      write: this.writeStepOf(layout),
    });
  }

  private notesOf(notes: Notes = {}): Entries {
    return this.needs.forSchema
      ? Object.fromEntries(Object.entries(notes).map(([key, value]) => [key, data(value)]))
      : {};
  }

  private schemaPartsOf(layout: Layout): Entries {
    if (!this.needs.forSchema) return {};
    const renderer = rendererOf(layout);
    return {
      toSchema: renderer && this.unit.use(renderer),
      fullName: this.writer.facts.needEnvironment.has(layout) ? fullNameOf(this.unit, layout) : undefined,
      ...this.notesOf(layout.notes),
    };
  }

  /** An update writes one part of an item. A case's tag is taken for granted by its step, so a case has none. */
  private writeStepOf(layout: Layout): Code | undefined {
    const { writer } = this;
    const isCase = layout.kind === "wrapper" || (layout.kind === "object" && layout.fields.some(({ fixed }) => fixed));
    if (!writer.parts.format.storesItems || !this.needs.canWrite || isCase || !writer.facts.all.has(layout))
      return undefined;
    const step = writer.stepOf(layout);
    return writer.facts.needEnvironment.has(layout) ? js`(input, depth) => ${step}(input, depth, env)` : step;
  }

  private formOf(layout: Layout, level: number): Entries {
    const { unit } = this;
    const part = (inner: Layout) => this.part(inner, level);
    switch (layout.kind) {
      case "string":
      case "number":
        if (layout.suggested && !layout.rules) return { kind: "enum", values: array(layout.suggested), open: true };
        return { template: layout.kind === "string" ? layout.template?.pattern : undefined };
      case "bigint":
        return bigIntForm(layout);
      case "date":
        return { unit: layout.unit };
      case "enum":
        return {
          values: array(layout.members.map((member) => wireLiteralOf(unit, member))),
          open: flag(layout.fallback !== undefined),
        };
      case "unknown":
        return { only: layout.only };
      case "raw":
        return { kind: "attribute" };
      case "array":
        return { item: part(layout.item) };
      case "set":
        return { item: part(layout.item), native: layout.native };
      case "tuple": {
        const { head, required, rest, tail } = layout;
        return { head: array(head.map(part)), required, rest: rest && part(rest), tail: array(tail.map(part)) };
      }
      case "map":
        return { key: part(layout.key), value: part(layout.value), pairs: flag(!layout.entries) };
      case "object":
        return this.objectOf(layout);
      case "union":
        return { members: array(layout.members.map(part)) };
      case "variants":
        return {
          styles: lines(layout.styles.map(({ cases }) => lines(cases.map((each) => this.caseOf(each))))),
          fallback: flag(layout.fallback),
        };
      // A trial of the cases' values asks for these two. Neither adds a field to the value.
      case "wrapper":
        return { kind: "union", members: array([part(layout.body)]) };
      case "fallback":
        return this.fallbackOf(layout);
      case "function":
      case "symbol":
      case "instance":
        return { kind: "custom" };
      case "link":
        if (layout.structure) return { kind: "union", members: array([part(layout.structure)]) };
        return { kind: "codec", codec: js`${unit.slot(layout.slot)}.codec` };
      default:
        return {};
    }
  }

  private fallbackOf({ holder: { name } }: LayoutOf<"fallback">): Entries {
    return { kind: "object", fields: array([record({ name, wire: name, type: js`{ kind: "unknown" }` })]) };
  }

  private caseOf({ label, discriminant, tag, content, body, form, repeatsName, closed }: Case): Code {
    const { unit } = this;
    const isInline = tag && form.kind === "object";
    return record({
      name: unit.name(label),
      discriminant: discriminant?.name,
      value: discriminant?.value,
      tag: tag && record({ key: unit.name(tag.key), value: wireLiteralOf(unit, tag.holds) }),
      content: content && unit.name(content),
      body: this.part(body),
      inline: isInline ? this.part(form) : undefined,
      repeatsName: flag(repeatsName),
      closed: flag(closed),
    });
  }

  private objectOf({ fields, indexes, rest, closed }: LayoutOf<"object">): Entries {
    return {
      fields: lines(fields.filter(({ wire, flatten }) => wire || flatten).map((field) => this.fieldOf(field))),
      indexes: indexes.length
        ? array(indexes.map(({ key, value }) => record({ key: this.part(key), value: this.part(value) })))
        : undefined,
      rest: rest?.name,
      closed: flag(closed),
    };
  }

  private fieldOf(field: Field): Code {
    const { unit } = this;
    const { name, wire, aliases, type, fill } = field;
    const isOwnKey = wire && !wire.by && wire.text === name;
    const others: Entries = {
      wire: isOwnKey ? undefined : unit.name(wire ?? { text: "" }),
      aliases: aliases?.length ? array(aliases) : undefined,
      optional: flag(field.optional),
      fill: typeof fill === "object" ? js`${unit.slot(fill)}.make` : fill && js`() => (${filling(unit, fill)})`,
      wireDefault: typeof fill === "object" ? this.wireDefaultOf(type, fill) : undefined,
      nullIsAbsent: flag(field.nullIsAbsent),
      writesNull: flag(field.writesNull),
      omits: field.omits,
      flatten: flag(field.flatten),
      readOnly: flag(field.oneWay === "write"),
      writeOnly: flag(field.oneWay === "read"),
      ...this.notesOf(field.notes),
    };
    const hasOthers = Object.values(others).some((part) => part !== undefined);
    return js`${unit.use("field")}(${joined([name ?? js`undefined`, this.part(type), hasOthers ? record(others) : undefined])})`;
  }

  /** A decoder has no code to write with, so its schema shows only the defaults that are their own wire form. */
  private wireDefaultOf(type: Layout, slot: Slot): Code | undefined {
    const { unit, needs } = this;
    const isOwnForm = isLeaf(type) && !stepsOf(type) && (type.kind !== "enum" || isUnrenamedEnum(type));
    if (!needs.forSchema || (!needs.canWrite && !isOwnForm)) return undefined;
    const write = needs.canWrite ? this.writer.stepOf(type) : unit.use("copyJson");
    return js`() => ${unit.use("wireDefault")}(${unit.slot(slot)}.given, ${write}, env)`;
  }
}

/** Literal bigints are described by what they are read from: their digits, where that is text, and safe integers. */
function bigIntForm({ only = [], form }: LayoutOf<"bigint">): Entries {
  const kinds = [form.writes, form.alsoReads];
  const texts = kinds.includes("string") ? only : [];
  const numbers = kinds.includes("number") ? only.map(Number).filter(Number.isSafeInteger) : [];
  const values = [...texts, ...numbers];
  return values.length ? { kind: "enum", values: array(values) } : { asNumber: flag(form.alsoReads === "string") };
}
