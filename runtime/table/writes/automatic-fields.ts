// The fields that `version` and `timestamps` name.
import { formOf } from "../../dynamodb/model/descriptions.js";
import { type Target, targetOf } from "../../dynamodb/model/target.js";
import type { Clause, UpdateVerb } from "../../dynamodb/requests/clauses.js";
import type { EntityModel } from "../schema/model.js";

/** Every member of a union has the automatic fields. */
export const automaticTarget = ({ types }: EntityModel, field: string): Target => targetOf(types[0], [field]);

/** A time as a value of the field's type. */
export function timeFor(entity: EntityModel, field: string, now: Date): Date | string | number {
  const { kind } = formOf(automaticTarget(entity, field).type);
  if (kind === "date") return now;
  return kind === "string" ? now.toISOString() : now.getTime();
}

/** What every update adds to its own changes. */
export function automaticChanges(entity: EntityModel, now: Date, mayCreate: boolean): Clause<UpdateVerb>[] {
  const { version, created, updated } = entity;
  const changes: Clause<UpdateVerb>[] = [];
  if (version !== undefined) changes.push({ verb: "add", path: [version], value: 1 });
  if (updated !== undefined) changes.push({ verb: "set", path: [updated], value: timeFor(entity, updated, now) });
  if (created !== undefined && mayCreate)
    changes.push({ verb: "setIfAbsent", path: [created], value: timeFor(entity, created, now) });
  return changes;
}

/** A copy of a value with these fields. It keeps its class, by which a union may know its member. */
export function withFields(value: object, fields: Readonly<Record<string, unknown>>): object {
  if (Object.keys(fields).length === 0) return value;
  return Object.setPrototypeOf({ ...value, ...fields }, Object.getPrototypeOf(value));
}
