// Checks an entity's options against its codec, its table and the table's other entities.
import type { AnyCodec } from "../../core/codec.js";
import { setupError } from "../../core/setup-error.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { expectDynamoCodec } from "../../dynamodb/expect-codec.js";
import { formOf } from "../../dynamodb/model/descriptions.js";
import { addedAttributesOf } from "../../dynamodb/model/item-type.js";
import { itemTypesOf } from "../../dynamodb/model/item-types-of.js";
import { findTarget } from "../../dynamodb/model/target.js";
import { declaredKeys } from "../../layout/declared-keys.js";
import { descriptionOf, objectOf } from "../../layout/fields.js";
import { fieldsOfKey, isField } from "../keys/key-schema.js";
import { patternOf } from "../keys/template.js";
import type { Preset } from "../types/options.js";
import { accessPatternsOf, type KeyOptions } from "./access-patterns.js";
import { keyTypesOf } from "./definition.js";
import { type EntityModel, sourcesOf, subjectOf, type TableModel } from "./model.js";
import { twinOf } from "./ownership.js";
import { unknownAttributesIn } from "./unknown-attributes.js";

export interface EntitySettings extends KeyOptions {
  readonly version?: string;
  readonly timestamps?: { readonly created?: string; readonly updated?: string };
  readonly preset?: Preset;
}

export function entityModel(table: TableModel, name: string, codec: AnyCodec, options: EntitySettings): EntityModel {
  if (typeof name !== "string" || name === "") throw setupError("an entity needs a name.");
  expectDynamoCodec(codec, "entity", "read");
  // The table knows its items' keys, so the planner of updates is not to guess at them from the codec's `key`.
  const types = itemTypesOf(codec, "entity").map((type) => ({ ...type, key: undefined }));
  const preset = options.preset ?? table.options.preset;
  const [primary, ...indexes] = accessPatternsOf(options, { table, subject: subjectOf(name), types, preset });

  const description = descriptionOf(codec);
  const added = types.flatMap(addedAttributesOf).map(([attribute]) => `${attribute}`);
  const codecAttributes = [...new Set([...declaredKeys(description), ...added])];
  const fields = types.flatMap(({ body }) => objectOf(body)?.fields ?? []);
  const oneWayFields = fields.filter(({ readOnly, writeOnly }) => readOnly || writeOnly);
  const marks = marksOf(table, name, preset);
  // A type may have the entity's name or the times as fields of its own.
  const isNoField = (attribute: string): boolean => !codecAttributes.includes(attribute);
  const keyAttributes = [primary, ...indexes].flatMap(({ schema }) => schema).filter((each) => !isField(each));
  const tableAttributes = [
    ...keyAttributes.map((attribute) => attribute.name),
    ...[...Object.keys(marks), ...Object.values(preset?.timestampAttributes ?? {})].filter(isNoField),
    ...(table.writeAttribute === undefined ? [] : [table.writeAttribute]),
  ];

  const entity: EntityModel = {
    table,
    name,
    codec: codec as EntityModel["codec"],
    types,
    primary,
    indexes,
    keyPatterns: primary.schema.map(({ template }) => patternOf(template)),
    marks,
    timestampAttributes: preset?.timestampAttributes,
    codecAttributes,
    oneWayAttributes: oneWayFields.map(({ wire }) => wire),
    tableAttributes: [...new Set(tableAttributes)],
    seesUnknownAttributes: unknownAttributesIn(description) !== "ignored",
    version: options.version,
    created: options.timestamps?.created,
    updated: options.timestamps?.updated,
  };
  checkAttributeNames(entity);
  checkKeySources(entity);
  checkAutomaticFields(entity);
  checkBesideOtherEntities(entity);
  return entity;
}

function marksOf(table: TableModel, name: string, preset: Preset | undefined): Item {
  const { entityAttribute = preset?.entityAttribute ?? "_entity" } = table.options;
  if (entityAttribute === false) return {};
  const texts = Object.entries({ [entityAttribute]: name, ...preset?.constants });
  return Object.fromEntries(texts.map(([attribute, S]) => [attribute, { S }]));
}

/** One attribute cannot hold both a key and a field, or both a key and the entity's name. */
function checkAttributeNames({ name, primary, indexes, marks, tableAttributes, codecAttributes }: EntityModel): void {
  const taken = tableAttributes.find((attribute) => codecAttributes.includes(attribute));
  if (taken !== undefined) {
    throw setupError(
      `${subjectOf(name)} writes the attribute ${taken}, and so does its codec. Take it out of the codec's "computed", or make the key's template that field alone.`,
    );
  }
  for (const attribute of [primary, ...indexes].flatMap(({ schema }) => schema)) {
    const mark = Object.entries(marks).find(([markName]) => markName === attribute.name)?.[1].S;
    if (mark === undefined || isField(attribute) || attribute.template.source === mark) continue;
    throw setupError(
      `${subjectOf(name)} stores ${JSON.stringify(mark)} in ${attribute.name}, so that must be its template.`,
    );
  }
}

/** An update makes keys from the value that it reads, so a key cannot rest on a field that is not read back. */
function checkKeySources({ name, primary, indexes, oneWayAttributes }: EntityModel): void {
  const skipped = [primary, ...indexes].flatMap(sourcesOf).find((attribute) => oneWayAttributes.includes(attribute));
  if (skipped !== undefined) throw setupError(`${subjectOf(name)} makes a key from ${skipped}, which its codec skips.`);
}

function checkAutomaticFields({ name, types, primary, version, created, updated }: EntityModel): void {
  const check = (option: string, field: string | undefined, kinds: readonly string[]): void => {
    if (field === undefined) return;
    const fits = types.every((type) => {
      const target = findTarget(type, [field]);
      return target?.path.length === 1 && kinds.includes(formOf(target.type).kind);
    });
    if (!fits)
      throw setupError(`${subjectOf(name)} needs a stored field of the type ${kinds.join(" or ")} as its ${option}.`);
    if (fieldsOfKey(primary.schema).some((each) => each.name === field)) {
      throw setupError(
        `${subjectOf(name)} cannot have its ${option} in its primary key: give {${field}} a value yourself.`,
      );
    }
  };
  check("version", version, ["number"]);
  check("timestamps.created", created, ["date", "string", "number"]);
  check("timestamps.updated", updated, ["date", "string", "number"]);
}

function checkBesideOtherEntities(entity: EntityModel): void {
  const { table, name, marks } = entity;
  if (table.entities.some((other) => other.name === name))
    throw setupError(`${subjectOf(name)} is declared twice in ${table.name}.`);
  const twin = twinOf(entity);
  if (twin && Object.keys(marks).length === 0) {
    throw setupError(
      `${subjectOf(name)} has the same keys as ${subjectOf(twin.name)}, and no entityAttribute tells them apart. Give one a prefix.`,
    );
  }
  // Called for its refusal of two types for one attribute.
  keyTypesOf([...table.entities, entity]);
}
