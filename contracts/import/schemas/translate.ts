// Translates JSON Schemas into types. An `allOf` is merged into one type, and distributed over any union in it.
import { type Choice, choicesOf, isDecidedBy } from "../../document/choices.js";
import { cacheKeyOf, lastWritten, type Node } from "../../document/node.js";
import { resolved, targetOf } from "../../document/reference.js";
import {
  allowsKind,
  allowsNothing,
  collect,
  constraintsOf,
  enumValues,
  impliedKind,
  includedBy,
  type Kind,
  kinds,
  typesOf,
  withIncluded,
} from "../../document/schema.js";
import type { Context } from "../context.js";
import { type Declaration, named, neverType, nullType, type Type, unionOf, unknownType } from "../model.js";
import { arrayType } from "./arrays.js";
import { literalTypes } from "./literals.js";
import { objectType } from "./objects.js";
import { scalarType } from "./scalars.js";
import { warnOfUnsupported } from "./unsupported.js";

/** The input of one translation. */
export interface Task {
  readonly context: Context;
  /** A value of the type fits them all. */
  readonly schemas: readonly Node[];
  /** `schemas`, with all that they include by `$ref` and `allOf`. Each comes after those that it includes. */
  readonly allOf: readonly Node[];
  /** The words to make a name of, should the type need one. */
  readonly hint: string;
  /** The unions of which `schemas` already holds one member. It is empty unless the type is a member of a union. */
  readonly decided: readonly Choice[];
  /** The named schema whose definition this is. Everywhere else, that schema translates to its name. */
  readonly defines?: Node | undefined;
}

const maxMembers = 2000;

/** The schema that includes the others, for a warning about the type as a whole to point at. */
export const outermostOf = ({ allOf }: Task): Node => allOf[allOf.length - 1];

const isDecided = (choice: Choice, { decided, allOf }: Task): boolean =>
  decided.includes(choice) || isDecidedBy(choice, allOf);

/** The schemas of the task that have a name, or get one by being referred to. The outermost comes first. */
export function namedSchemasOf({ context, allOf, defines }: Task): Node[] {
  const targets = new Set(collect(allOf, "$ref").map(targetOf));
  return allOf.filter((schema) => schema !== defines && (targets.has(schema) || context.isNamed(schema))).reverse();
}

/** Whether the task adds nothing to a named schema in it, as `{ allOf: [{ $ref: Pet }], description: "…" }` does not. */
function isEquivalentTo(target: Node, task: Task): boolean {
  const ofTarget = withIncluded([target]);
  const targetTypes = ofTarget.map(typesOf).find(Boolean) ?? ["object"];
  const isRedundant = (schema: Node, keyword: string): boolean => {
    if (keyword === "type") return targetTypes.every((type) => typesOf(schema)?.includes(type));
    if (/^(oneOf|anyOf|discriminator)$/.test(keyword))
      return choicesOf(schema).every((choice) => isDecided(choice, task));
    // `allOf` has what the first two include, and `build` adds the null.
    return /^(\$ref|allOf|nullable)$/.test(keyword);
  };
  // A task that has chosen a member of the target's union is narrower than the target.
  const leavesUnionsOpen = ofTarget
    .flatMap(choicesOf)
    .every((choice) => isDecided(choice, task) === isDecidedBy(choice, ofTarget));
  const others = task.allOf.filter((schema) => !ofTarget.includes(schema));
  return leavesUnionsOpen && others.every((schema) => constraintsOf(schema).every((word) => isRedundant(schema, word)));
}

/** Words to name a union's member by: its own name, its title, or its position. */
function memberHint({ context, hint }: Task, member: Node): string {
  const name = context.nameOf(resolved(member));
  if (name) return `${name} Case`;
  const reference = member.get("$ref");
  const label = reference ? targetOf(reference).key : (member.get("title")?.value ?? member.key);
  const isIndex = /^\d+$/.test(String(label));
  return isIndex ? `${hint} Case${Number(label) + 1}` : `${hint} ${label ?? "Case"}`;
}

/** Translates the task once for each member of the choice, merged with that member. */
function unionType(choice: Choice, task: Task): Type {
  const { context, defines } = task;
  const decided = [...task.decided, choice];
  const combinations = decided.reduce((count, { members }) => count * members.length, 1);
  if (combinations > maxMembers) {
    context.warn(choice.at, `the unions here combine in more than ${maxMembers} ways, so this one is left out`);
    return typeWithoutNullable({ ...task, decided });
  }
  const members = choice.members.map(({ schema, tag }) => {
    const schemas = tag ? [...task.schemas, schema, tag] : [...task.schemas, schema];
    return translate(context, schemas, memberHint(task, schema), { decided, defines });
  });
  if (choice.at.key === "oneOf") context.oneOfs.push({ at: choice.at, members });
  return unionOf(members, choice.at.key === "anyOf");
}

function typeOfKind(kind: Kind, task: Task): Type {
  switch (kind) {
    case "null":
      return nullType;
    case "boolean":
      return { kind };
    case "array":
      return arrayType(task);
    case "object":
      return objectType(task);
    default:
      return scalarType(task, kind);
  }
}

/** The task's type, leaving OpenAPI 3.0's `nullable` aside. */
function typeWithoutNullable(task: Task): Type {
  const { context, allOf } = task;
  if (allOf.some(allowsNothing)) return neverType;

  const equivalent = namedSchemasOf(task).find((schema) => isEquivalentTo(schema, task));
  if (equivalent) return context.refer(equivalent);

  const openChoice = allOf.flatMap(choicesOf).find((choice) => !isDecided(choice, task));
  if (openChoice) return unionType(openChoice, task);

  const literals = literalTypes(task);
  if (literals) return unionOf(literals);

  const implied = impliedKind(allOf);
  if (!implied && !allOf.some((schema) => schema.has("type"))) return unknownType;
  const allowed = implied ? [implied] : kinds.filter((kind) => allOf.every((schema) => allowsKind(schema, kind)));
  return unionOf(allowed.map((kind) => typeOfKind(kind, task)));
}

/** Whether null fits a schema and all that it includes. `nullable` overrides what lies below it, as its authors intend. */
function allowsNull(schema: Node, visited = new Set<Node>()): boolean {
  if (visited.has(schema) || schema.flag("nullable")) return true;
  visited.add(schema);
  const byOwnKeywords = allowsKind(schema, "null") && (enumValues([schema])?.includes(null) ?? true);
  return byOwnKeywords && includedBy(schema).every((part) => allowsNull(part, visited));
}

function withNullable(type: Type, { schemas, allOf }: Task): Type {
  // A named type that is nullable has the null in its own declaration.
  const declared = new Set(type.kind === "named" ? withIncluded(type.declaration.sources) : []);
  const isNullable = allOf.some((schema) => !declared.has(schema) && schema.flag("nullable"));
  if (!isNullable || !schemas.every((schema) => allowsNull(schema))) return type;
  return unionOf([type, nullType], type.kind === "union" && type.isAnyOf);
}

/** Later stages warn about a type, or name it, when its schema is out of sight. A shared type keeps its first origin. */
function recordOrigin(type: Type, { context, schemas, hint }: Task): void {
  const { origins } = context;
  const at = lastWritten(schemas) ?? context.root;
  if (!origins.has(type)) origins.set(type, { at, hint });
  for (const member of type.kind === "union" ? type.members : []) {
    if (!origins.has(member)) origins.set(member, { at, hint: `${hint} ${member.kind}` });
  }
}

function build(task: Task): Type {
  for (const schema of task.allOf) warnOfUnsupported(task.context, schema);
  const type = withNullable(typeWithoutNullable(task), task);
  recordOrigin(type, task);
  return type;
}

/** The type of the values that fit all of `schemas`. It is `never` if there are none. */
export function translate(
  context: Context,
  schemas: readonly Node[],
  hint: string,
  { decided = [], defines }: Partial<Pick<Task, "decided" | "defines">> = {},
): Type {
  const key = `${cacheKeyOf(schemas)} ${cacheKeyOf(decided.map(({ at }) => at))} ${defines?.id}`;
  const cached = context.translations.get(key);
  if (cached) return cached();

  // A merge of recursive schemas may meet itself while it is being built. It then needs a name to refer to itself by.
  let declaration: Declaration | undefined;
  context.translations.set(key, () => {
    declaration ??= context.declareType(hint, () => derivable(context, type, lastWritten(schemas) ?? context.root));
    return named(declaration);
  });
  const type: Type = build({ context, schemas, allOf: withIncluded(schemas), hint, decided, defines });
  const result = declaration && type.kind !== "never" ? named(declaration) : type;
  context.translations.set(key, () => result);
  return result;
}

/** Turns `never` into `unknown`, with a warning. `never` cannot be derived, and is mostly a slip in the document. */
export function derivable(context: Context, type: Type, at: Node): Type {
  if (type.kind !== "never") return type;
  context.warn(at, "no value fits this schema, so its type is unknown, and it is not checked");
  return unknownType;
}

/** Warns of an item or a map's value that nothing fits. Authors expect a later part of an `allOf` to override an earlier one. */
export function warnOfEmptyMerge(task: Task, type: Type, schemas: readonly Node[], container: "list" | "map"): void {
  // In a union, an impossible member is no mistake. Nor is a schema that says `false`.
  if (type.kind !== "never" || task.decided.length > 0 || withIncluded(schemas).some(allowsNothing)) return;
  const message = `no value fits this and the schemas that it is merged with, so the ${container} holds none`;
  task.context.warn(schemas[schemas.length - 1], message);
}

/** The type of a body or a parameter. */
export const typeOf = (context: Context, schema: Node, hint: string): Type =>
  derivable(context, translate(context, [schema], hint), schema);

/** The type that a named schema is declared as. */
export const definitionOf = (context: Context, schema: Node, name: string): Type =>
  derivable(context, translate(context, [schema], name, { defines: schema }), schema);
