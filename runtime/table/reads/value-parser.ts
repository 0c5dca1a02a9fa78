// The generated parser of an entity's codec, held to the rule that an item is read only as its own entity.
import type { AnyCodec, Decodes } from "../../core/codec.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { normaliseItem } from "../../dynamodb/items/normalise.js";
import type { Input } from "../../dynamodb/steps/leaves.js";
import { pageParser } from "../../dynamodb/text/page.js";
import type { ParseValues } from "../client/direct-read.js";
import { pick } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import { ownership } from "../schema/ownership.js";

/** Parsers are kept, since each learns whether it pays. There is one for each entity, codec and index. */
const parsers = /* @__PURE__ */ new WeakMap<EntityModel, WeakMap<AnyCodec, Map<string, ParseValues>>>();

/** `keyAttributes` are those of the table and of the index that is read. */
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
  const names = [...new Set([...Object.keys(entity.marks), ...keyAttributes])];
  const parse = pageParser(codec as Decodes<unknown>, names);

  const byName = (attributes: readonly Input[]): Item =>
    normaliseItem(Object.fromEntries(names.flatMap((name, at) => (attributes[at] ? [[name, attributes[at]]] : []))));
  const isMarked = (attributes: readonly Input[]): boolean =>
    marks.length > 0 && marks.every((mark, at) => attributes[at]?.S === mark.S);

  return (body) => {
    const page = parse(body);
    const isOwn = page?.attributes.every((each) => isMarked(each) || ownership(entity, byName(each)) === "own");
    if (!page || !isOwn) return undefined;
    return { ...page, keyAt: (position) => pick(byName(page.attributes[position]), keyAttributes) };
  };
}
