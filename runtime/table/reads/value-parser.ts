// The generated parser of an entity's codec, held to the rule that an item is read only as its own entity.
import type { AnyCodec, Decodes } from "../../core/codec.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import type { Input } from "../../dynamodb/steps/leaves.js";
import { pageParser } from "../../dynamodb/text/page.js";
import type { ParseValues } from "../client/direct-read.js";
import { attributesOf, type EntityModel } from "../schema/model.js";
import { ownership } from "../schema/ownership.js";

/** They are kept, since each learns whether it pays. A projection has its own. */
const parsers = /* @__PURE__ */ new WeakMap<EntityModel, WeakMap<AnyCodec, ParseValues>>();

export function valueParser(entity: EntityModel, codec: AnyCodec): ParseValues {
  const ofEntity = parsers.get(entity) ?? new WeakMap<AnyCodec, ParseValues>();
  const parser = ofEntity.get(codec) ?? makeParser(entity, codec);
  parsers.set(entity, ofEntity.set(codec, parser));
  return parser;
}

/** A page with an item that is not the entity's is left to the SDK. The server's filter keeps most of those away. */
function makeParser(entity: EntityModel, codec: AnyCodec): ParseValues {
  const marks = Object.entries(entity.marks);
  const names = [...new Set([...Object.keys(entity.marks), ...attributesOf(entity.table.primary)])];
  const parse = pageParser(codec as Decodes<unknown>, names);

  function isOwn(attributes: readonly Input[]): boolean {
    if (marks.length > 0 && marks.every(([, mark], at) => attributes[at]?.S === mark.S)) return true;
    const present = names.flatMap((name, at) => (attributes[at] ? [[name, attributes[at]]] : []));
    return ownership(entity, Object.fromEntries(present) as Item) === "own";
  }
  return (body) => {
    const page = parse(body);
    return page?.attributes.every(isOwn) ? page : undefined;
  };
}
