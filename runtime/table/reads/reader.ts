// How one read treats the items that it meets: what it asks the server for, and what is left for it to do itself.
import type { AnyCodec } from "../../core/codec.js";
import type { Result } from "../../core/issue.js";
import { setupError } from "../../core/setup-error.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { expectDynamoCodec } from "../../dynamodb/expect-codec.js";
import { holds } from "../../dynamodb/expressions/evaluate.js";
import {
  ALWAYS,
  allOf,
  attributesIn,
  conjunctsOf,
  isAlways,
  type Predicate,
} from "../../dynamodb/expressions/predicate.js";
import type { DecodesItem } from "../../dynamodb/members.js";
import { wherePredicate } from "../../dynamodb/requests/where.js";
import { declaredKeys } from "../../layout/declared-keys.js";
import { descriptionOf } from "../../layout/fields.js";
import { omit, pick, readOwn, tryDecode } from "../schema/items.js";
import { attributesOf, type EntityModel, hasOldForms, type Index, subjectOf } from "../schema/model.js";
import { namesNoOtherEntity } from "../schema/ownership.js";
import { unknownAttributesIn } from "../schema/unknown-attributes.js";

export interface Reader {
  /** The part of the filter that the server applies. */
  readonly filter: Predicate;
  /** The attributes to ask for, or `undefined` for all. */
  readonly projection: readonly string[] | undefined;
  /** `undefined` for an item that is not among the results. */
  read(item: Item): Result<unknown> | undefined;
  /** Present if all that `read` does is to decode each of the entity's items with it. */
  readonly soleCodec?: AnyCodec | undefined;
}

export interface ReaderOptions {
  readonly where?: unknown;
  /** `"nothing"` is for counting. */
  readonly select?: AnyCodec | "nothing" | undefined;
  /** For a query: its index, and the check that goes with its range of keys. */
  readonly index?: Index | undefined;
  readonly accepts?: ((item: Item) => boolean) | undefined;
}

export function readerOf(entity: EntityModel, options: ReaderOptions): Reader {
  const { select, index, accepts } = options;
  const where = options.where === undefined ? ALWAYS : wherePredicate(entity.types, options.where);
  const selection = selectionOf(entity, select);
  // The server sees only what is stored, so the filter and the projection of today's form would miss older ones.
  const upgrades = hasOldForms(entity) && (!isAlways(where) || typeof select === "object");
  const { atServer, atClient } = splitFilter(allOf([namesNoOtherEntity(entity), upgrades ? ALWAYS : where]), index);

  function readUpgraded(item: Item): Result<unknown> | undefined {
    const decoded = tryDecode(entity, item);
    const current = decoded.ok ? entity.codec.safeEncodeItem(decoded.value) : decoded;
    if (!current.ok) return current;
    if (!holds(where, current.value)) return undefined;
    return select ? selection.decode(current.value) : decoded;
  }
  const decode = upgrades ? readUpgraded : selection.decode;

  const needed = [
    ...[entity.table.primary, index ?? []].flat().flatMap(attributesOf),
    ...Object.keys(entity.marks),
    ...attributesIn(atClient),
  ];
  const onlyDecodes = !upgrades && !accepts && isAlways(atClient);
  return {
    filter: atServer,
    projection: selection.attributes && !upgrades ? [...new Set([...needed, ...selection.attributes])] : undefined,
    read: (item) => ((accepts?.(item) ?? true) && holds(atClient, item) ? readOwn(entity, item, decode) : undefined),
    soleCodec: onlyDecodes ? selection.soleCodec : undefined,
  };
}

/** DynamoDB refuses a filter that names a key attribute of the index that is queried. */
function splitFilter(filter: Predicate, index: Index | undefined): { atServer: Predicate; atClient: Predicate } {
  const keyAttributes = index ? attributesOf(index) : [];
  const namesKey = (part: Predicate): boolean => attributesIn(part).some((name) => keyAttributes.includes(name));
  const parts = conjunctsOf(filter);
  return { atServer: allOf(parts.filter((part) => !namesKey(part))), atClient: allOf(parts.filter(namesKey)) };
}

interface Selection {
  /** `undefined` for all. */
  readonly attributes?: readonly string[] | undefined;
  readonly decode: (item: Item) => Result<unknown>;
  readonly soleCodec?: AnyCodec | undefined;
}

function selectionOf(entity: EntityModel, select: ReaderOptions["select"]): Selection {
  if (select === "nothing") return { attributes: [], decode: () => ({ ok: true, value: undefined }) };
  if (select === undefined) {
    return {
      decode: (item) => tryDecode(entity, item),
      soleCodec: entity.seesUnknownAttributes ? undefined : entity.codec,
    };
  }
  if (Array.isArray(select)) {
    throw setupError(
      'select takes a codec, and not names: deriveCodec<Pick<Order, "id" | "total">>({ like: OrderItem }).',
    );
  }
  expectDynamoCodec(select, "select", "read");
  const description = descriptionOf(select);
  const attributes = declaredKeys(description);
  const stray = attributes.find((name) => !entity.codecAttributes.includes(name));
  if (stray !== undefined) {
    throw setupError(
      `select reads ${stray}, which ${subjectOf(entity.name)} does not store. Derive it with { like: <the entity's codec> }.`,
    );
  }
  const { safeDecodeItem } = select as AnyCodec & DecodesItem<unknown>;
  const unknown = unknownAttributesIn(description);
  if (unknown === "ignored") return { attributes, decode: safeDecodeItem, soleCodec: select };
  if (unknown === "refused") return { attributes, decode: (item) => safeDecodeItem(pick(item, attributes)) };
  return { decode: (item) => safeDecodeItem(omit(item, entity.tableAttributes)) };
}
