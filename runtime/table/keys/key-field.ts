// A field that a key template names: where the item keeps it, and how a value of it is written.
import type { DateUnit, Description } from "../../core/description.js";
import { setupError } from "../../core/setup-error.js";
import type { AttributeValue } from "../../dynamodb/attribute-value.js";
import { formOf } from "../../dynamodb/model/descriptions.js";
import { type ItemType, tagNamed } from "../../dynamodb/model/item-type.js";
import { defaultOf, findTarget, type Target } from "../../dynamodb/model/target.js";
import { tryWrite, writeAt } from "../../dynamodb/model/write.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import { writeBound } from "../../dynamodb/requests/operators.js";

/** `other` is a type whose attribute only its own codec knows, such as a decimal class. */
export type KeyKind = "string" | "number" | "bigint" | "boolean" | "bytes" | "date" | "other";

export interface KeyField {
  readonly name: string;
  readonly attribute: string;
  /** The other attributes that it is read from. */
  readonly aliases: readonly string[];
  readonly kind: KeyKind;
  readonly dateUnit?: DateUnit | undefined;
  /** An absent attribute is read as a value. */
  readonly hasDefault: boolean;
  /** Every value has it. */
  readonly isRequired: boolean;
  /** Throws `CodecError` for a value that the field cannot have. */
  write(value: unknown): AttributeValue;
  writeBound(bound: unknown): AttributeValue;
}

/** `subject` starts each message: `the entity "order"`. In a union, the members that have the field must store it alike. */
export function keyFieldOf(types: readonly ItemType[], name: string, subject: string): KeyField {
  const refuse = (why: string): Error => setupError(`${subject} cannot have {${name}} in a key: ${why}.`);
  if (types.some((type) => tagNamed(type, name))) return tagField(types, name, refuse);

  const targets = types.flatMap((type) => findTarget(type, [name]) ?? []);
  const [first] = targets;
  if (!first) throw refuse("its codec stores no such field");
  if (targets.some(({ path, field }) => path.length !== 1 || field?.flatten)) throw refuse(NOT_AN_ATTRIBUTE);
  const form = formOf(first.type);
  const kind = kindOfForm(form);
  if (!kind) throw refuse("a key takes a string, a number, a boolean, a date or bytes");
  const isStoredAlike = ({ path, type }: Target) => path[0] === first.path[0] && kindOfForm(formOf(type)) === kind;
  if (!targets.every(isStoredAlike)) throw refuse("the members of its union store that field differently");

  const targetFor = (value: unknown): Target =>
    targets.length === 1 ? first : (targets.find(({ type }) => tryWrite(type, value).ok) ?? first);
  return {
    name,
    attribute: `${first.path[0]}`,
    aliases: targets.flatMap(({ aliases }) => aliases.map(([alias]) => `${alias}`)),
    kind,
    dateUnit: form.kind === "date" ? form.unit : undefined,
    hasDefault: targets.some((target) => defaultOf(target) != null),
    isRequired: targets.length === types.length && targets.every(({ optional }) => !optional),
    write: (value) => writeAt(targetFor(value), value),
    writeBound: (bound) => writeBound(targetFor(bound), bound),
  };
}

const NOT_AN_ATTRIBUTE = "it is not stored as one attribute of the item itself";

/** A union's discriminant, or a field whose type is one literal. */
function tagField(types: readonly ItemType[], name: string, refuse: (why: string) => Error): KeyField {
  const tags = types.flatMap((type) => {
    const tag = tagNamed(type, name);
    return tag?.stored?.path.length === 1 ? [{ value: tag.value, stored: tag.stored }] : [];
  });
  // A member may allow several literals, as `{ status: "open" | "held" }` does beside `{ status: "paid" }`.
  const targets = types.flatMap((type) => (tagNamed(type, name) ? [] : (findTarget(type, [name]) ?? [])));
  if (tags.length === 0) throw refuse(NOT_AN_ATTRIBUTE);
  const [{ stored }] = tags;

  function write(value: unknown): AttributeValue {
    const tag = tags.find((each) => each.value === value);
    if (tag) return tag.stored.value;
    const target = targets.find(({ type }) => tryWrite(type, value).ok);
    if (target) return writeAt(target, value);
    throw refusal("literal", "expected a value that this type has for its tag", atAttr(name));
  }
  return {
    name,
    attribute: `${stored.path[0]}`,
    aliases: [],
    kind: stored.value.N === undefined ? "string" : "number",
    hasDefault: false,
    isRequired: tags.length + targets.length === types.length,
    write,
    writeBound: write,
  };
}

function kindOfForm(form: Description): KeyKind | undefined {
  switch (form.kind) {
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "bytes":
    case "date":
      return form.kind;
    case "url":
      return "string";
    case "enum":
      return kindOfLiterals(form.values.filter((value) => value !== null).map((value) => typeof value));
    case "wrapped": {
      const inner = kindOfForm(formOf(form.codec["~codec"].describe()));
      // `imap` makes another value of it, so only its attribute is known.
      return inner === "date" ? "other" : inner;
    }
    case "custom":
    case "alternatives":
      return "other";
    default:
      return undefined;
  }
}

/** Literals of several types, such as `1 | "1"`, could give one key for two values. */
function kindOfLiterals(types: readonly string[]): KeyKind | undefined {
  const [first, ...others] = new Set(types);
  return others.length === 0 ? (first as KeyKind | undefined) : undefined;
}
