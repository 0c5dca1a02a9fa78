// The unions in a schema: `oneOf`, `anyOf`, and OpenAPI's inheritance by `discriminator`.
import { memoized } from "../memoized.js";
import type { Node } from "./node.js";
import { contentOf, resolved, sectionOf, targetOf } from "./reference.js";
import { collect, enumValues, propertySchemas, requiredNames, withIncluded } from "./schema.js";

export interface Member {
  readonly schema: Node;
  /** What the discriminator adds to `schema`: a synthetic schema that fixes the tag's value, and mostly requires it. */
  readonly tag?: Node | undefined;
}

/** A `oneOf`, an `anyOf`, or the subtypes of a schema that has a discriminator. */
export interface Choice {
  /** The schema that holds the keyword. */
  readonly owner: Node;
  /** The keyword: `oneOf`, `anyOf` or `discriminator`. */
  readonly at: Node;
  /** A value that fits two members is refused. */
  readonly exclusive: boolean;
  readonly members: readonly Member[];
}

const componentsOf = (node: Node): Node | undefined =>
  sectionOf(node.root, "components", "schemas") ?? sectionOf(node.source.entry?.(), "components", "schemas");

/** A schema's name, which is its tag unless the discriminator's mapping gives it one. An inline schema has none. */
function nameOf(schema: Node): string | undefined {
  const components = componentsOf(schema);
  const reference = schema.get("$ref");
  const definition = reference ? targetOf(reference) : schema;
  if (components && definition.parent === components) return definition.key;
  // A component may only point at the schema, which then lies in another file.
  const component = components?.values().find((each) => resolved(each) === resolved(schema));
  if (component) return component.key;
  return reference ? definition.key : undefined;
}

/** The entries of a discriminator's `mapping`, whose values are references or the bare names of components. */
function mappingOf(discriminator: Node): { tag: string; schema: Node }[] {
  return (discriminator.get("mapping")?.entries() ?? []).map(([tag, target]) => ({
    tag,
    schema: resolved(componentsOf(discriminator)?.get(target.text()) ?? targetOf(target)),
  }));
}

/**
 * The tags that a mapping gives a member. A `oneOf` often repeats only the `propertyName` of the members' parent, and
 * leaves the mapping there, so the nearest parent's counts where the union's own says nothing.
 */
function mappedTagsOf(member: Node, discriminator: Node): string[] {
  const property = discriminator.need("propertyName").value;
  const ofParents = collect(withIncluded([member]).reverse(), "discriminator").filter(
    (other) => other.get("propertyName")?.value === property,
  );
  const target = resolved(member);
  for (const candidate of [discriminator, ...ofParents]) {
    const mapped = mappingOf(candidate).filter(({ schema }) => schema === target);
    if (mapped.length > 0) return mapped.map(({ tag }) => tag);
  }
  return [];
}

/** The tags that select a member: those that a mapping gives it, or else its name, if its `declared` tags allow that. */
function tagsOf(member: Node, discriminator: Node, declared: readonly unknown[] | undefined): string[] {
  const target = resolved(member);
  const mapped = mappedTagsOf(member, discriminator);
  if (mapped.length > 0) return mapped;
  // A member that is a union is selected by the tags of its own members, and not by its name.
  if (target.has("oneOf") || target.has("anyOf")) return [];
  const name = nameOf(member);
  return name === undefined || (declared && !declared.includes(name)) ? [] : [name];
}

/** OpenAPI wants the tag required. But where every member declares it as optional, values do come without it. */
function isTagOptional(members: readonly Node[], discriminator: Node): boolean {
  const property = discriminator.need("propertyName").text();
  return members.every((member) => {
    const parts = withIncluded([member]);
    return propertySchemas(parts, property).length > 0 && !requiredNames(parts).has(property);
  });
}

function taggedMember(schema: Node, discriminator: Node, isOptional: boolean): Member {
  const property = discriminator.need("propertyName").text();
  const parts = withIncluded([schema]);
  const declared = enumValues(withIncluded(propertySchemas(parts, property)));
  const tags = tagsOf(schema, discriminator, declared);
  // A mapping's tag is always text, but the member's own `enum` may hold it as a number.
  const values = declared ? declared.filter((value) => tags.includes(String(value))) : tags;
  const fixesItsOwnTag = values.length === declared?.length && (isOptional || requiredNames(parts).has(property));
  if (values.length === 0 || fixesItsOwnTag) return { schema };
  const required = isOptional ? [] : [property];
  return { schema, tag: discriminator.synthesize({ required, properties: { [property]: { enum: values } } }) };
}

const isSubtypeOf = (schema: Node, parent: Node): boolean =>
  resolved(schema) !== parent && withIncluded([schema]).includes(parent);

/** The schemas that a parent's discriminator maps to, and the components that extend the parent with `allOf`. */
function subtypesOf(parent: Node): Node[] {
  const extending = (componentsOf(parent)?.values() ?? []).filter((schema) => isSubtypeOf(schema, parent));
  const mapped = mappingOf(parent.need("discriminator")).map(({ schema }) => schema);
  return [...new Set([...mapped, ...extending.map(resolved)])];
}

/** Whether the parent's discriminator tells the members apart. */
function discriminates(parent: Node, members: readonly Node[]): boolean {
  if (!parent.has("discriminator") || !members.every((member) => isSubtypeOf(member, parent))) return false;
  // If Puppy extends the member Dog and is no member itself, a Puppy fits Dog under another tag, so Dog's is not fixed.
  const unlisted = subtypesOf(parent).filter((subtype) => !members.includes(subtype));
  return !withIncluded(unlisted).some((part) => members.includes(part));
}

/** springdoc lists a parent's subtypes in a `oneOf` where the parent is used, and leaves the discriminator on the parent. */
function inheritedDiscriminator(members: readonly Node[]): Node | undefined {
  const targets = members.map(resolved);
  if (targets.length < 2) return undefined;
  const ancestors = withIncluded([targets[0]]);
  return ancestors.find((parent) => discriminates(parent, targets))?.get("discriminator");
}

function choiceOf(owner: Node, at: Node, members: readonly Node[]): Choice {
  const discriminator = owner.get("discriminator") ?? inheritedDiscriminator(members);
  if (!discriminator) {
    return { owner, at, exclusive: at.key === "oneOf", members: members.map((schema) => ({ schema })) };
  }
  const isOptional = isTagOptional(members, discriminator);
  const tagged = members.map((schema) => taggedMember(schema, discriminator, isOptional));
  return { owner, at, exclusive: false, members: tagged };
}

/** The unions that a schema states itself. A value must fit a member of each. */
export const choicesOf = memoized((schema: Node): Choice[] => {
  const lists = [...collect([schema], "oneOf"), ...collect([schema], "anyOf")];
  if (lists.length > 0) return lists.map((list) => choiceOf(schema, list, contentOf(list).items()));
  const discriminator = schema.get("discriminator");
  if (!discriminator) return [];
  const subtypes = subtypesOf(schema);
  return subtypes.length > 0 ? [choiceOf(schema, discriminator, subtypes)] : [];
});

/**
 * Whether one of `schemas` is a member of the choice, and so has decided it. When Cat extends Pet, and Pet is a choice of
 * Cat or Dog, then the Pet inside Cat must not offer that choice again.
 */
export function isDecidedBy(choice: Choice, schemas: readonly Node[]): boolean {
  return choice.members.some(({ schema }) => {
    const member = resolved(schema);
    return member !== choice.owner && schemas.includes(member);
  });
}
