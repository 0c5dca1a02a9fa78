// The generated parser of an entity's codec, held to the rule that an item is read only as its own entity.
import type { AnyCodec, Decodes } from "../../core/codec.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { normaliseItem } from "../../dynamodb/items/normalise.js";
import type { Input } from "../../dynamodb/steps/leaves.js";
import { pageParser } from "../../dynamodb/text/page.js";
import type { ParseValues } from "../client/direct-read.js";
import { pick } from "../schema/items.js";
import { attributesOf, type EntityModel } from "../schema/model.js";
import { ownership } from "../schema/ownership.js";

/** Parsers are kept, since each learns whether it pays. There is one for each entity, codec and index. */
const parsers = /* @__PURE__ */ new WeakMap<EntityModel, WeakMap<AnyCodec, Map<string, ParseValues>>>();

/** `keyAttributes` are those that `keyAt` must give. Each attribute that is picked out of every item costs time. */
export function valueParser(entity: EntityModel, codec: AnyCodec, keyAttributes: readonly string[]): ParseValues {
  const ofEntity = parsers.get(entity) ?? new WeakMap<AnyCodec, Map<string, ParseValues>>();
  const ofCodec = ofEntity.get(codec) ?? new Map<string, ParseValues>();
  const index = JSON.stringify(keyAttributes);
  const parser = ofCodec.get(index) ?? makeParser(entity, codec, keyAttributes);
  parsers.set(entity, ofEntity.set(codec, ofCodec.set(index, parser)));
  return parser;
}

/** A page with an item that is not the entity's is left to the SDK. The server's filter keeps most of those away. */
function makeParser(entity: EntityModel, codec: AnyCodec, keyAttributes: readonly string[]): ParseValues {
  const marks = Object.values(entity.marks);
  const isMarked = (attributes: readonly Input[]): boolean => marks.every((mark, at) => attributes[at]?.S === mark.S);

  function parserThatPicks(
    picked: readonly string[],
    isOwn: (attributes: readonly Input[], byName: ByName) => boolean,
  ): ParseValues {
    const names = [...new Set([...Object.keys(entity.marks), ...picked])];
    const parse = pageParser(codec as Decodes<unknown>, names);
    const byName: ByName = (attributes) =>
      normaliseItem(Object.fromEntries(names.flatMap((name, at) => (attributes[at] ? [[name, attributes[at]]] : []))));
    return (body) => {
      const page = parse(body);
      if (!page?.attributes.every((attributes) => isOwn(attributes, byName))) return undefined;
      return { ...page, keyAt: (position) => pick(byName(page.attributes[position]), keyAttributes) };
    };
  }

  // The primary key is picked out only once an item has lacked the entity's name.
  let needsKeys = marks.length === 0;
  const byMarks = parserThatPicks(keyAttributes, (attributes) => {
    needsKeys ||= !isMarked(attributes);
    return !needsKeys;
  });
  const byKeys = parserThatPicks(
    [...keyAttributes, ...attributesOf(entity.table.primary)],
    (attributes, byName) => ownership(entity, byName(attributes)) === "own",
  );
  return (body) => (needsKeys ? byKeys(body) : byMarks(body));
}

type ByName = (attributes: readonly Input[]) => Item;
