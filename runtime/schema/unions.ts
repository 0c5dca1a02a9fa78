import type { Description, FieldDescription, Literal } from "../core/description.js";
import { literalsOf, mayBeAbsent, resolve } from "../layout/fields.js";
import { anyOf, type Draft, type Renderer } from "./keywords.js";

type Fields = readonly FieldDescription[];

/** For a type that is one object: the fields that may be a tag, since they must be there, each under one name. */
function tagCandidates(type: Description): Fields | undefined {
  const form = resolve(type);
  if (form.kind !== "object") return undefined;
  // `flatten` would give the same fields, but most bundles have no other need of it.
  return form.fields
    .filter((field) => !mayBeAbsent(field) && !field.aliases)
    .flatMap((field) => (field.flatten ? (tagCandidates(field.type) ?? []) : field));
}

/** For each object, the literals that its field of this name may hold, if it has one that takes no other values. */
const tagValues = (objects: readonly Fields[], wire: string): (readonly Literal[] | undefined)[] =>
  objects.map((fields) => {
    const field = fields.find((each) => each.wire === wire);
    return field && literalsOf(field);
  });

/** A field by which no input can fit two of the objects. */
function findTag(objects: readonly Fields[]): string | undefined {
  return objects[0].find(({ wire }) => {
    const values = tagValues(objects, wire).flat();
    return !values.includes(undefined) && new Set(values).size === values.length;
  })?.wire;
}

/** Objects that a tag tells apart are a `oneOf`. Any other members may overlap, and are an `anyOf`. */
export function unionSchema(members: readonly Description[], renderer: Renderer, name = ""): Draft {
  const { render, define, discriminator } = renderer;
  const tagged = members.filter(tagCandidates);
  const objects = tagged.map(tagCandidates) as Fields[];
  const tag = objects[1] && findTag(objects);
  if (tag === undefined) return anyOf(members.map((member) => render(member)));

  const values = tagValues(objects, tag) as Literal[][];
  // A discriminator holds strings, and maps each to a definition.
  const discriminates = discriminator && values.flat().every((value) => typeof value === "string");
  const oneOf = tagged.map((member, index): Draft => {
    const schema = render(member);
    if (schema.$ref) return schema;
    const titled = { title: values[index].join(" | "), ...schema };
    return discriminates ? define(`${name} ${titled.title}`, titled) : titled;
  });
  const mapping = Object.fromEntries(values.flatMap((own, index) => own.map((value) => [value, oneOf[index].$ref])));
  // Strict validators want a `type` beside a discriminator. Anywhere else it does harm: the AI SDK closes every schema of
  // that type, and this one, which lists no properties, would accept nothing.
  return anyOf([
    discriminates ? { type: "object", oneOf, discriminator: { propertyName: tag, mapping } } : { oneOf },
    ...members.filter((member) => !tagCandidates(member)).map((member) => render(member)),
  ]);
}
