import type { CreateTableCommandInput, KeySchemaElement } from "@aws-sdk/client-dynamodb";
import { setupError } from "../../core/setup-error.js";
import type { Template } from "../keys/template.js";
import { attributesOf, type EntityModel, type Index, subjectOf, type TableModel } from "./model.js";

type KeyType = "S" | "N" | "B";

/** `undefined` for a bare field whose codec is written by hand. */
function keyTypeOf({ bare }: Template): KeyType | undefined {
  if (bare?.kind === "other") return undefined;
  if (bare?.kind === "bytes") return "B";
  return bare?.kind === "number" || bare?.kind === "bigint" || bare?.dateUnit?.startsWith("epoch") ? "N" : "S";
}

/** The type of each key attribute that an entity fills. Throws where two entities disagree. */
export function keyTypesOf(entities: readonly EntityModel[]): ReadonlyMap<string, KeyType> {
  const types = new Map<string, KeyType>();
  for (const entity of entities) {
    for (const { name, template } of [entity.primary, ...entity.indexes].flatMap(({ schema }) => schema)) {
      const [type, earlier] = [keyTypeOf(template), types.get(name)];
      if (type && earlier && type !== earlier) {
        throw setupError(
          `${subjectOf(entity.name)} stores ${name} as ${type}, and another entity as ${earlier}. A bare number is stored as N; one with a width, such as {count:16}, as S.`,
        );
      }
      if (type) types.set(name, type);
    }
  }
  return types;
}

const keySchemaOf = ({ partition, sort }: Index): KeySchemaElement[] => [
  ...partition.map((AttributeName) => ({ AttributeName, KeyType: "HASH" as const })),
  ...sort.map((AttributeName) => ({ AttributeName, KeyType: "RANGE" as const })),
];

export function definitionOf({ name, primary, indexes, entities }: TableModel): CreateTableCommandInput {
  const types = keyTypesOf(entities);
  const attributes = new Set([primary, ...indexes].flatMap(attributesOf));
  const secondary = (isGlobal: boolean) =>
    indexes
      .filter((index) => index.isGlobal === isGlobal)
      .map((index) => ({
        IndexName: index.name,
        KeySchema: keySchemaOf(index),
        Projection: { ProjectionType: "ALL" as const },
      }));
  const [global, local] = [secondary(true), secondary(false)];
  return {
    TableName: name,
    BillingMode: "PAY_PER_REQUEST",
    KeySchema: keySchemaOf(primary),
    AttributeDefinitions: [...attributes].map((AttributeName) => ({
      AttributeName,
      AttributeType: types.get(AttributeName) ?? "S",
    })),
    ...(global.length > 0 && { GlobalSecondaryIndexes: global }),
    ...(local.length > 0 && { LocalSecondaryIndexes: local }),
  };
}
