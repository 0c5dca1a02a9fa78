// Every compile error. Each says why, and what to do. A code keeps its meaning for good.
import type { Fault, Span } from "./diagnostics.js";

const member = (code: number, text: string, at?: Span): Fault => ({ code: 90000 + code, text, ofMember: true, at });
const call = (code: number, text: string, at?: Span): Fault => ({ code: 90000 + code, text, ofMember: false, at });

const quoted = (text: string | number | boolean | null): string => JSON.stringify(text);

export function listed(words: readonly string[], joint = "or"): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} ${joint} ${words.at(-1)}` : (words[0] ?? "none");
}

const SKIP_OR_CODEC = "Skip it with fields, or give it a codec.";

// biome-ignore format: a message reads best on one line
export const faults = {
  // The call
  noTypeArgument: () => call(1, "it has no type argument. Name the type, as in deriveCodec<User>()."),
  wholeAny: () => call(2, "the type is any, so there is nothing to check. Name the type, or use unknown for any JSON."),
  looseNulls: () => call(3, 'without strictNullChecks the compiler forgets null and undefined. Set "strict": true in tsconfig.json.'),
  tooLarge: (limit: string) => call(4, `the type is past the size limit: it reaches more than ${limit}. Derive a Pick of the fields that you need, or give its large parts a codec with use.`),
  endless: (name: string, at?: Span) => call(5, `the generic type ${name} expands endlessly: each level holds it again with a larger type argument. Let it recur with the same argument, or give that field a codec.`, at),

  // Types
  function: () => member(10, `is a function. ${SKIP_OR_CODEC}`),
  symbol: () => member(11, `is a symbol, which has no wire form. ${SKIP_OR_CODEC}`),
  symbolKey: (at?: Span) => member(11, "has a symbol as a key, which has no wire form. Leave it out with Omit, or give the type a codec.", at),
  promise: () => member(12, "is a Promise, which has no wire form. Use the type that it resolves to, or skip it with fields."),
  builtIn: (name: string) => member(13, `is the built-in ${name}, which has no wire form. Give it a codec with use, or skip it with fields.`),
  uncheckableBuiltIn: (name: string) => member(13, `has the built-in ${name} in a form that no test can tell. Declare it as a global class alone, as an array or as unknown, or pass a validator in use.`),
  file: (name: string) => member(13, `is the built-in ${name}, which only a multipart body can carry. There, ${name === "File" ? "" : "declare it as File and "}pass use: [file], with file from derive-codec/http. Elsewhere, give it a codec of your own with use, or skip it with fields.`),
  buffer: () => member(13, "is a Buffer, and decoding gives a plain Uint8Array. Declare it as Uint8Array, which takes a Buffer too, or give it a codec with use."),
  extendsBuiltIn: (name: string) => member(13, `extends the built-in ${name}, whose state is not in its fields. Give it a codec.`),
  fieldOnBuiltIn: (name: string) => member(13, `adds the field ${name} to a built-in, whose wire form has no place for it. Put both in an object, or give the type a codec.`),
  never: () => member(14, "is never, so no value fits. Make it optional, or correct the type: an intersection of conflicting types is never too."),
  typeParameter: (name: string) => member(15, `is the unresolved type ${name}, which is not known until the function is called. Take a codec for ${name} as a parameter and pass it in: use: [codec].`),
  unresolved: () => member(16, "has a type that the compiler could not resolve. Correct its name or its import."),
  builtOnUnresolved: (name: string, at: Span) => member(16, `is built on ${name}, which the compiler could not resolve. Correct that name or its import.`, at),
  unsupported: (type: string) => member(17, `has the type ${type}, which cannot be checked at run time. Give it a codec.`),
  privateState: (name: string, field: string, at?: Span) => member(18, `is the class ${name}, whose private ${field} could not be restored. Make that public, or give the class a codec.`, at),
  abstractClass: (name: string, at?: Span) => member(19, `is the abstract class ${name}, which has no instances of its own. Use a union of its subclasses, or give it a codec.`, at),
  ambiguous: (one: string, other: string, areObjects: boolean) => member(20, `is a union whose members ${one} and ${other} cannot be told apart on the wire: what one writes could be read as the other. ${areObjects ? "Add a literal field to each, choose a union style" : "Keep one of them"}, or give the union a codec.`),
  sameCases: (one: string, other: string) => member(21, `is a union whose cases ${one} and ${other} have the same fields, so encoding could not choose a tag. Add a literal field to each, or make them classes.`),
  sameWireName: (one: string, other: string, wire: string) => member(22, `would write both ${one} and ${other} as ${quoted(wire)}. Give one of them another name.`),
  emptyName: () => member(23, "has a field whose name is empty, which DynamoDB refuses. Give it a name with fields."),

  // Constraints
  badConstraint: (tag: string, needs: string, at?: Span) => member(30, `has the constraint ${tag}, which needs ${needs}. Correct it or remove it.`, at),
  misplacedConstraint: (rule: string, appliesTo: string) => member(31, `has the constraint ${rule}, which applies only to ${appliesTo}. Remove it, or change the type.`),
  impossibleConstraint: () => member(32, "has a constraint that none of its literals keeps. Remove it, or change the type."),
  strayComment: (at: Span) => member(33, "follows a comment with a constraint that could belong to the field before it. Move the comment onto a line of its own, above its field.", at),
  erasedConstraint: (name: string) => member(34, `uses ${name} where the compiler forgets that name, so its JSDoc constraints would be lost. Write them as tags, such as number & Min<0>.`),
  renamedConstraint: (name: string, at?: Span) => member(35, `renames the key ${name} in a mapped type, where the compiler forgets its JSDoc, so its constraints would be lost. Write them as tags, such as number & Min<0>.`, at),

  // Companions and other codecs
  erasedCompanion: (name: string) => member(40, `uses ${name} where the compiler forgets that name, so its companion would be ignored. Make it a brand, such as type ${name} = ... & { __brand: "${name}" }, or an interface, or give the field a codec.`),
  jsonCompanion: (name: string, at?: Span) => member(41, `has the type ${name}, whose companion is a customised JSON codec, and that must not decide by itself what is stored. Pass use: [fromJsonCodec(${name})], give ${name} a DynamoDB codec, or set companions: "ignore".`, at),
  manyCompanions: (name: string, held: readonly string[], at?: Span) => member(42, `has the type ${name}, whose companion holds several codecs of this format: ${listed(held, "and")}. Choose one with use, or set companions: "ignore".`, at),
  otherCompanion: (name: string, type: string, at?: Span) => member(43, `has the type ${name}, but the value of that name is a codec of ${type}. If it is meant for ${name}, give it that type, as in imap(codec, (wire): ${name} => ...). If not, rename it.`, at),
  unreachable: (what: string, reason: string, at?: Span) => member(44, `needs ${what}, which ${reason}, or pass a codec with use.`, at),
  importCycle: (what: string, reader: string, value: string, at?: Span) => member(45, `needs ${what}, but importing it would close an import cycle in which ${reader} reads ${value} before it is initialised. Move that read into a function or codecs.lazy, or move one of the two to a file of its own.`, at),
  untypedCompanion: (name: string, at?: Span) => member(47, `has the type ${name}, whose companion is declared as any or unknown, so its format is not known. Remove that annotation, or declare it as Codec<${name}>.`, at),
  genericCompanion: (type: string, name: string, at?: Span) => member(48, `has the type ${type}, whose wire form is set by the function ${name}, and that needs arguments. Call it, and pass the result in use, or set companions: "ignore".`, at),
  unknownKey: (label: string) => member(49, `is a key of a record, and what ${label} writes for it is not known at build time. Use a Map, name its cases with a preset or a record, or set companions: "ignore".`),
  asyncPart: (label: string) => member(70, `uses ${label}, whose test from refineAsync could not be awaited here. Use the codec from before refineAsync, and put refineAsync around the whole.`),
  uncheckable: (name: string, at?: Span) => member(71, `has the type ${name}, whose companion only decodes, so a value in memory cannot be put to its checks. Give it both directions with imap, pass a validator in use, or set companions: "ignore".`, at),
  oneWay: (label: string, verb: string) => member(46, `uses ${label}, which cannot ${verb}. Give it a codec with both directions, or derive only the other one.`),

  // Options
  unknownOption: (name: string, known: readonly string[], at: Span) => call(50, `there is no option ${name}. Here you may give ${listed(known)}.`, at),
  unreadableOption: (name: string, at: Span) => call(51, `${name} cannot be read at build time, and it shapes the code. Write it in the call, or in a const declared with "as const".`, at),
  badOption: (name: string, needs: string, at: Span) => call(52, `the option ${name} must be ${needs}.`, at),
  noSuchField: (option: string, name: string, at: Span) => call(53, `${option} names ${quoted(name)}, which is not a field of this type. Correct the name or remove it.`, at),
  notData: (option: string, name: string, at: Span) => call(53, `${option} names ${quoted(name)}, which is a getter or a method, so an update could not tell when it changes. List the fields that it reads, and compute from those.`, at),
  fieldOfCompanion: (name: string, owner: string, at: Span) => call(54, `fields.${name} cannot reach into ${owner}, which has a codec of its own. Set it there, or set companions: "ignore".`, at),
  styleOfCompanion: (owner: string) => member(54, `has its cases in ${owner}, which has a codec of its own that the option union cannot reach into. Set it there, or set companions: "ignore".`),
  conflict: (one: string, other: string, at?: Span) => call(55, `${one} and ${other} cannot be used together. Remove one of them.`, at),
  primitiveUse: (type: string, at: Span) => call(56, `use has a codec for plain ${type}, which would replace every ${type} in the type. Give it to one field with fields, or brand its type.`, at),
  repeatedUse: (type: string, at: Span) => call(56, `use has two codecs for ${type}. Remove one of them.`, at),
  strayUse: (type: string, at: Span) => call(56, `use has a codec for ${type}, which occurs nowhere in this type. Remove it, or give it the very type that is meant: one that only looks the same does not match.`, at),
  unreadableLike: (at: Span) => call(57, "like needs the result of a deriveCodec call in this project's source, which only refine, labelled, migrate and withSchema may wrap. Otherwise share the options as a const, and spread them into both calls.", at),
  asyncLike: (at: Span) => call(70, "like names a codec whose test from refineAsync could not be awaited here. Name the codec from before refineAsync, and put refineAsync around this call.", at),
  unlike: (at: Span) => call(57, "like is for a Partial, a Pick or an Omit of the other codec's type. Here its fields or union options would be lost. Derive that part by itself with like, and give it a name or pass it in use.", at),
  companionOfCase: (name: string) => call(57, `like gives this codec the tag that ${name} has in its union, and as the companion of ${name} it would be part of that union's codec too. Give the constant another name.`),
  noSuchMember: (option: string, name: string | number, at: Span) => call(58, `${option} names ${quoted(name)}, which no union here has. Correct the name or remove it.`, at),
  notAUnion: (at: Span) => call(59, "the option union is for a type that is itself a union of objects, or with cases alone a union of strings. For the unions within a type, use unions.", at),
  unnamedCase: (at?: Span) => member(60, "is a union with a style, but its members have neither a literal field nor distinct type names to name its cases by. Declare each member as an interface, or add a literal field.", at),
  badFallback: (name: string, at?: Span) => member(61, `has the fallback ${quoted(name)}, which must be a plain object with one field of type unknown beside its tag, in a style that has tags.`, at),
  defaultHidesNull: () => member(62, "has a default, which would replace a dropped null when it is read back. Remove the default, or dropNull."),
  defaultHidesSet: () => member(62, 'has a default, which would replace an omitted empty set when it is read back. Remove the default, or store empty sets with sets: "list".'),
  dropsOptionalNull: () => member(63, "is both optional and nullable, so dropNull would make null and absent the same. Make it one or the other."),
  skippedRequired: () => member(64, "is skipped, so decoding has no value for it. Make it optional, give it a default, or use deriveEncoder."),
  badDefault: (rule: string) => member(62, `has a default that breaks its constraint ${rule}. Change one of them.`),
  lostTag: (name: string, field: string) => member(60, `is a union in the untagged style, which would lose which value ${name} has in ${field}. Choose a style with a tag.`),
  badFlatten: (reason: string) => member(65, `cannot be flattened: ${reason}.`),
  wrongWire: (path: string, actual: string, stated: string) => call(72, `the second type argument is not its wire form. ${path ? `At ${path}, it` : "It"} ${actual}, and that type has ${stated}. Correct the type, or the options.`),
  badRest: () => member(66, "is marked rest, so it must be a record such as Record<string, unknown>, and the only one in its object."),
  badKey: (name: string, at: Span) => call(67, `key names ${quoted(name)}, which is neither a computed attribute nor a stored field. Correct the name.`, at),
  notAnItem: (option: string, at: Span) => call(68, `the option ${option} is for a type that is stored as a map, since an item is one. Remove it.`, at),
  flagsWithoutEnum: (at?: Span) => call(69, "the option flags is for a type that is itself a numeric enum. Derive the enum alone with it, and pass that codec in use or make it the enum's companion.", at),
  notAFlag: (member: string, at?: Span) => call(69, `the option flags needs every member to be a constant whole number from 0, and this enum has ${member}. Remove the option, or declare the field as number.`, at),
};
