import { lastWritten, type Node } from "../../document/node.js";
import {
  type AccessMark,
  allowsNothing,
  collect,
  compilePattern,
  constraintsOf,
  isMarked,
  patternProperties,
  propertyNames,
  propertySchemas,
  requiredNames,
  withIncluded,
} from "../../document/schema.js";
import type { Context } from "../context.js";
import { type Declaration, type Field, neverType, type ObjectType, type Type, unionOf } from "../model.js";
import { derivable, namedSchemasOf, outermostOf, type Task, translate, warnOfEmptyMerge } from "./translate.js";
import { usageOf } from "./usage.js";

/** An object that names no field is free-form. A discriminator's synthetic tag does not count as a field. */
const isFreeForm = ({ allOf }: Task): boolean =>
  propertyNames(allOf.filter((schema) => !schema.isSynthetic)).length === 0;

/** What becomes of the keys that no field names. With neither property, they are dropped. */
function additionalKeysOf(task: Task): Pick<ObjectType, "additional" | "closed"> {
  const { context, allOf, hint } = task;
  const schemas = [...collect(allOf, "additionalProperties"), ...collect(allOf, "unevaluatedProperties")];
  const additional = translate(context, schemas, `${hint} Value`);
  // The keys are not matched against their patterns, so any of these types will do for any key.
  const byPattern = patternProperties(allOf).map(([, schema]) => translate(context, [schema], `${hint} Value`));
  if (byPattern.length > 0) {
    const union = derivable(context, unionOf([...byPattern, additional]), outermostOf(task));
    // The passes over unions find them by their origins.
    if (!context.origins.has(union)) context.origins.set(union, { at: outermostOf(task), hint: `${hint} Value` });
    return { additional: union };
  }
  warnOfEmptyMerge(task, additional, schemas, "map");
  if (additional.kind === "never") return { closed: true };
  // Dropping the keys of a free-form object would drop all of it.
  return schemas.length > 0 || isFreeForm(task) ? { additional } : {};
}

const directions = {
  readOnly: { presentIn: "responses", absentIn: "requests" },
  writeOnly: { presentIn: "requests", absentIn: "responses" },
} as const;

/** A required field that is `readOnly` or `writeOnly` stays required only if its type never travels the other way. */
function staysRequired(context: Context, field: Node, mark: AccessMark): boolean {
  const { presentIn, absentIn } = directions[mark];
  const usage = usageOf(context.root);
  if (usage[presentIn].has(field) && !usage[absentIn].has(field)) return true;
  const message = `it is required only in ${presentIn} (${mark}), and its type may serve ${absentIn} too, so it is optional`;
  context.warn(field, message);
  return false;
}

/** The schemas for a name that only `required` lists: those of the patterns that match it, or else the additional ones. */
function undeclaredSchemas(allOf: readonly Node[], name: string): Node[] {
  const matching = patternProperties(allOf).filter(([pattern]) => compilePattern(pattern, "u")?.test(name));
  return matching.length > 0 ? matching.map(([, schema]) => schema) : collect(allOf, "additionalProperties");
}

/** An inherited field's type is named after the schema that declares it, whichever subtype is translated first. */
function fieldHint({ context, hint }: Task, name: string, declared: readonly Node[]): string {
  const declaringSchema = declared.length === 1 ? declared[0].parent?.parent : undefined;
  const owner = declaringSchema && context.nameOf(declaringSchema);
  return `${owner ?? hint} ${name}`;
}

/** Gives `undefined` for a property that is forbidden, and a field of the type `never` if the object cannot exist. */
function fieldOf(task: Task, name: string, isInRequired: boolean): Field | undefined {
  const { context, allOf } = task;
  const declared = propertySchemas(allOf, name);
  const at = lastWritten(declared) ?? outermostOf(task);
  const schemas = declared.length > 0 ? declared : undeclaredSchemas(allOf, name);
  const type = translate(context, schemas, fieldHint(task, name, declared));
  const mark = (["readOnly", "writeOnly"] as const).find((each) => isMarked(declared, each));
  const required = isInRequired && (!mark || staysRequired(context, at, mark));
  const field = { name, type, required, readOnly: mark === "readOnly", sources: declared };
  if (type.kind !== "never") return field;

  // In a union, a required field that nothing fits rules its member out, as a tag that contradicts the member's does.
  if (isInRequired && task.decided.length > 0) return field;
  if (!isInRequired && withIncluded(declared).some(allowsNothing)) {
    context.warn(at, "a property that is forbidden is dropped, and not refused");
    return undefined;
  }
  return { ...field, type: derivable(context, type, at) };
}

/** The named schemas that are merged into the object, without those that another of them includes. */
function basesOf(task: Task): Declaration[] {
  const { context } = task;
  const included = new Set<Node>();
  const direct: Node[] = [];
  for (const schema of namedSchemasOf(task)) {
    if (!included.has(schema)) direct.unshift(schema);
    for (const part of withIncluded([schema])) included.add(part);
  }
  return direct.flatMap((schema) => {
    const type = context.refer(schema);
    if (type.kind === "named") return type.declaration;
    context.warn(schema, "where this schema is merged with others, your own type is not used");
    return [];
  });
}

/**
 * A validator applies one part's `additionalProperties` to the fields of the other parts of an `allOf` too. Hardly any
 * author means that, so the type does not, and says so.
 */
function warnOfMergedAdditional({ context, allOf }: Task, names: readonly string[]): void {
  for (const schema of allOf) {
    const additional = schema.get("additionalProperties");
    if (!additional) continue;
    const constrains = additional.value === false || constraintsOf(additional).length > 0;
    if (constrains && names.some((name) => propertySchemas([schema], name).length === 0)) {
      context.warn(additional, "this is not applied to the properties of the schemas that it is merged with");
    }
  }
}

export function objectType(task: Task): Type {
  const required = requiredNames(task.allOf);
  const properties = propertyNames(task.allOf);
  const names = [...new Set([...properties, ...required])];
  const fields = names.flatMap((name) => fieldOf(task, name, required.has(name)) ?? []);
  if (fields.some(({ type }) => type.kind === "never")) return neverType;
  warnOfMergedAdditional(task, properties);
  return { kind: "object", fields, ...additionalKeysOf(task), bases: basesOf(task) };
}
