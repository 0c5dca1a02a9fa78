// Makes a library's schema from JSON Schema, with its fastest form of union wherever that fits.
import { readFileSync } from "node:fs";
import { inBench } from "../harness/paths.js";

export const readSchema = (subject) => JSON.parse(readFileSync(inBench(`dist/schemas/${subject}.json`), "utf8"));

export const nameOf = (reference) => reference.$ref.split("/").at(-1);

/** The decoders that need no conversion, and so can be made from their schemas alone. */
export function plainDecoders(decoderOf) {
  const subjects = ["flat", "dateless", "events", "tree", "webhooks"];
  return Object.fromEntries(subjects.map((subject) => [`${subject}.decode`, () => decoderOf(subject)]));
}

/** A decoder from a library that only checks. The copy is the straight-line code that typia generates. */
export async function checkThenCopy(accepts, subject) {
  const copy = (await import("../dist/typia/rest.js")).copies[subject];
  return (input) => (accepts(input) ? copy(input) : null);
}

/** `library` has a function for each kind of schema, and `sharesTags` if its tagged union allows a tag twice. */
export function translate(subject, library) {
  const { schema: root, components } = readSchema(subject);
  const target = (schema) => (schema.$ref ? target(components.schemas[nameOf(schema)]) : schema);
  const membersOf = (schema) => target(schema).oneOf?.flatMap(membersOf) ?? [target(schema)];
  const made = new Map();
  const open = new Set();

  const childrenOf = ({ oneOf = [], items = [], properties = {} }) => oneOf.concat(items, Object.values(properties));
  function reachedFrom(schema) {
    const reached = new Set([target(schema)]);
    for (const each of reached) for (const child of childrenOf(each)) reached.add(target(child));
    return [...reached];
  }

  const sizeOf = (schema) => Object.keys(schema.properties ?? {}).length * 1e6 + reachedFrom(schema).length;

  function make(reference) {
    const schema = target(reference);
    const key = schema.properties ? schema : JSON.stringify(schema);
    if (!made.has(key)) {
      open.add(schema);
      made.set(key, build(schema));
      open.delete(schema);
    }
    return made.get(key);
  }

  function field(schema) {
    const recurs = reachedFrom(schema).some((reached) => open.has(reached));
    let deferred;
    return recurs ? library.lazy(() => (deferred ??= make(schema))) : make(schema);
  }

  function build(schema) {
    if (schema.oneOf) return union([...new Set(membersOf(schema))]);
    if ("const" in schema) return library.literals([schema.const]);
    if (schema.prefixItems) return library.tuple(schema.prefixItems.map(make));
    if (schema.items) return library.array(make(schema.items));
    if (!schema.properties) return library[schema.type ?? "unknown"];
    const fields = Object.entries(schema.properties).map(([name, type]) => [
      name,
      schema.required.includes(name) ? field(type) : library.optional(field(type)),
    ]);
    return library.object(Object.fromEntries(fields), schema.additionalProperties && make(schema.additionalProperties));
  }

  /** The values of a required field that holds only literals. */
  function tagsOf(member, name) {
    const values = member.required?.includes(name) ? membersOf(member.properties[name]).map((each) => each.const) : [];
    return values.includes(undefined) ? [] : values;
  }

  function union(members) {
    const present = members.filter((member) => member.type !== "null");
    if (present.length < members.length) return library.nullable(union(present));
    if (members.length === 1) return make(members[0]);
    if (members.every((member) => "const" in member)) return library.literals(members.map((member) => member.const));
    // The first member that fits is chosen, so the largest go first, or fields would be dropped.
    const sizes = new Map(members.map((member) => [member, sizeOf(member)]));
    const ordered = members.toSorted((a, b) => sizes.get(b) - sizes.get(a));
    const tag = ["type", "action", "method"].find(
      (name) => ordered.filter((member) => tagsOf(member, name).length).length > 1,
    );
    const tags = ordered.flatMap((member) => tagsOf(member, tag));
    const allowed = (value) => library.sharesTags || tags.indexOf(value) === tags.lastIndexOf(value);
    const tagged = ordered.filter((member) => tagsOf(member, tag).length && tagsOf(member, tag).every(allowed));
    const choices = ordered.filter((member) => !tagged.includes(member)).map(make);
    if (tagged.length) choices.unshift(library.tagged(tag, tagged.map(make)));
    return choices.length === 1 ? choices[0] : library.union(choices);
  }

  return make(root);
}
