// Where a request holds a whole value, the codec itself says which member of its union that is.
import type { AnyCodec } from "../../core/codec.js";
import { safe } from "../../core/run.js";
import { select } from "../../core/values.js";
import type { Item } from "../attribute-value.js";
import { attributeAt, samePath } from "../expressions/document-path.js";
import { addedAttributesOf, type ItemType, storedTagsOf } from "../model/item-type.js";
import { soleName } from "../model/value-path.js";
import { tryWrite } from "../model/write.js";
import { sameData } from "../same-data.js";
import { type Clause, givesValue } from "./clauses.js";

/** The fields that the clauses give values for. The first clause for a field counts. */
export function wholeValueIn(clauses: readonly Clause[]): Record<string, unknown> {
  const entries = clauses.filter(givesValue).flatMap(({ path, value }) => {
    const name = soleName(path);
    return name === undefined ? [] : [[name, value] as const];
  });
  return Object.fromEntries(entries.reverse());
}

/** The item that `encodeItem` gives for `value`, if it gives one and one of `members` wrote it. */
export function encodedMember(
  codec: AnyCodec,
  members: readonly ItemType[],
  value: unknown,
): { readonly member: ItemType; readonly item: Item } | undefined {
  const encoded = tryWrite({ kind: "codec", codec }, value);
  const item = encoded.ok ? encoded.value.M : undefined;
  const member = item && members.find((each) => wouldWrite(each, value, item));
  return member && { member, item };
}

function wouldWrite(member: ItemType, value: unknown, item: Item): boolean {
  const { body, bodyPath, refinements } = member;
  if (!storedTagsOf(member).every((tag) => sameData(attributeAt(item, tag.path), tag.value))) return false;

  const stored = attributeAt(item, bodyPath)?.M;
  const written = tryWrite(body, value);
  if (!stored || !written.ok) return false;
  const added = addedAttributesOf(member).filter((path) => samePath(path.slice(0, -1), bodyPath));
  const addedNames = added.map((path) => `${path.at(-1)}`);
  const [expected, actual] = [written.value.M ?? {}, stored].map((attributes) => select(attributes, addedNames, false));
  return sameData(expected, actual) && refinements.every((check) => safe(check)(value).ok);
}
