// Reads an entity's `key` and `indexes`, and refuses those whose keys could not be kept right.
import { formatIssues } from "../../core/issue.js";
import { setupError } from "../../core/setup-error.js";
import { ALWAYS, isAlways, type Predicate } from "../../dynamodb/expressions/predicate.js";
import type { ItemType } from "../../dynamodb/model/item-type.js";
import { catchRefusal } from "../../dynamodb/refusal.js";
import { wherePredicate } from "../../dynamodb/requests/where.js";
import { type KeyField, keyFieldOf } from "../keys/key-field.js";
import { fieldsOfKey, isField, type KeySchema } from "../keys/key-schema.js";
import { parseTemplate, type TemplateContext } from "../keys/template.js";
import type { Casing, IndexKey, Preset } from "../types/options.js";
import type { AccessPattern, Index, TableModel } from "./model.js";

export interface KeyOptions {
  readonly key: IndexKey;
  readonly indexes?: Readonly<Record<string, { index: string; key: IndexKey; when?: unknown; casing?: Casing }>>;
}

interface Context {
  readonly table: TableModel;
  readonly subject: string;
  readonly types: readonly ItemType[];
  readonly preset: Preset | undefined;
}

/** The first is `primary`. */
export function accessPatternsOf(options: KeyOptions, { table, subject, types, preset }: Context): AccessPattern[] {
  const fields = new Map<string, KeyField>();
  const fieldNamed = (name: string): KeyField => {
    const field = fields.get(name) ?? keyFieldOf(types, name, subject);
    fields.set(name, field);
    return field;
  };
  const context = { subject, fieldNamed, casing: preset?.casing ?? "none", padNumbers: preset?.padNumbers ?? true };
  const primary = {
    name: "primary",
    index: table.primary,
    schema: schemaOf(table.primary, options.key, context),
    when: ALWAYS,
  };
  const optional = fieldsOfKey(primary.schema).find(({ isRequired }) => !isRequired);
  if (optional)
    throw setupError(`${subject} has {${optional.name}} in its primary key, but a value may lack that field.`);

  const secondary = Object.entries(options.indexes ?? {}).map(([name, { index: indexName, key, when, casing }]) => {
    if (name === "primary") throw setupError(`${subject} cannot name an index "primary", which is its own key's name.`);
    const index = table.indexes.find((each) => each.name === indexName);
    if (!index)
      throw setupError(`${subject} uses the index ${JSON.stringify(indexName)}, which its table does not declare.`);
    const schema = schemaOf(index, key, { ...context, casing: casing ?? context.casing });
    return { name, index, schema, when: whenOf(types, when, `${subject} has a mistake in the "when" of ${name}`) };
  });
  const patterns = [primary, ...secondary];
  for (const pattern of secondary) checkBesideOthers(pattern, patterns, subject);
  return patterns;
}

function schemaOf(index: Index, key: IndexKey, context: TemplateContext): KeySchema {
  const [partition = [], sort = [], ...further] = Array.isArray(key) ? key.map((side) => [side].flat()) : [];
  if (partition.length !== index.partition.length || sort.length !== index.sort.length || further.length > 0) {
    const names = [index.partition, index.sort].filter((side) => side.length).map((side) => side.join(" and "));
    throw setupError(`${context.subject} needs one template for each attribute of the key: [${names.join(", ")}].`);
  }
  const side = (names: readonly string[], sources: readonly string[], isSortKey: boolean) =>
    names.map((name, at) => ({ name, isSortKey, template: parseTemplate(sources[at], name, context) }));
  return [...side(index.partition, partition, false), ...side(index.sort, sort, true)];
}

function whenOf(types: readonly ItemType[], when: unknown, mistake: string): Predicate {
  const result = catchRefusal(() => (when === undefined ? ALWAYS : wherePredicate(types, when)));
  if (result.ok) return result.value;
  throw setupError(`${mistake}: ${formatIssues(result.issues)}`);
}

function checkBesideOthers(pattern: AccessPattern, all: readonly AccessPattern[], subject: string): void {
  const others = all.filter((other) => other !== pattern);
  if (others.some(({ index }) => index === pattern.index)) {
    throw setupError(`${subject} uses the index ${pattern.index.name} twice, but an item has one key in it.`);
  }
  // Indexes may share an attribute, as a local or an inverted one does with the table's key. It has one value.
  const ofOthers = others.flatMap(({ schema }) => schema);
  for (const { name, template } of pattern.schema) {
    const differs = ofOthers.some(
      (other) =>
        other.name === name && (other.template.source !== template.source || other.template.casing !== template.casing),
    );
    if (differs) throw setupError(`${subject} has two different templates for the attribute ${name}.`);
  }
  // An item leaves an index by losing an attribute of its key, which no field and no other index may need.
  const canLeave = pattern.schema.some((each) => !isField(each) && !ofOthers.some(({ name }) => name === each.name));
  if (!isAlways(pattern.when) && !canLeave) {
    throw setupError(
      `${subject} has "when" in ${pattern.name}, so that index needs a key attribute that is no field and in no other key.`,
    );
  }
}
