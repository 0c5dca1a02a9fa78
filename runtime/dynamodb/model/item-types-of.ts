// Reads a codec's description from the outside in, down to the objects that are stored as items.
import type { AnyCodec, Internals } from "../../core/codec.js";
import type { CaseDescription, Description, FieldDescription, VariantsForm } from "../../core/description.js";
import { isJsonCodec } from "../../json/format.js";
import { casesOf, stylesOf, wireFormOf } from "../../layout/cases.js";
import { expectDynamoCodec } from "../expect-codec.js";
import { type DocumentPath, samePath } from "../expressions/document-path.js";
import { ALWAYS, allOf, equals, exists, type Predicate } from "../expressions/predicate.js";
import { delegateOf, fieldsOf, isNullish, nullableFormOf, optionsOf } from "./descriptions.js";
import { fixedLiteralsOf } from "./differences.js";
import type { ItemType, StoredTag, Tag } from "./item-type.js";
import { withinUnion } from "./members.js";
import { projectionOf } from "./projection.js";
import { type Depth, ITEM_DEPTH, limitDepth, oneLevelDown, tryWrite, writeUntyped } from "./write.js";

interface Context {
  /** The public function that asks, for messages. */
  readonly helper: string;
  /** The map that is being described. */
  readonly path: DocumentPath;
  readonly depth: Depth;
}

const cache = /* @__PURE__ */ new WeakMap<AnyCodec, readonly ItemType[]>();

/** One type for a codec of an object, and one for each member for a codec of a union. */
export function itemTypesOf(codec: AnyCodec, helper: string): readonly ItemType[] {
  expectDynamoCodec(codec, helper, "write");
  const depth = limitDepth(ITEM_DEPTH, codec["~codec"].maxDepth);
  const types = cache.get(codec) ?? ofCodec(codec["~codec"], { helper, path: [], depth });
  cache.set(codec, types);
  return types;
}

function ofType(type: Description, context: Context): ItemType[] {
  const delegate = delegateOf(type);
  if (delegate) {
    const checks = type.kind === "wrapped" && type.check ? [type.check] : [];
    return ofCodec(delegate, context).map((each) => ({ ...each, refinements: [...each.refinements, ...checks] }));
  }
  if (isNullish(type)) return [];
  if (type.kind === "object" || (type.kind === "map" && !type.pairs)) return [ofBody(type, context)];
  if (type.kind === "union") {
    const members = type.members.flatMap((member) => ofType(member, context));
    return withinUnion(members, context.path);
  }
  if (type.kind === "variants") return withinUnion(ofVariants(type, context), context.path);
  if (type.kind === "alternatives") return ofMigration(type.codecs, context);
  throw new TypeError(whyUnsupported(type, context.helper));
}

function whyUnsupported(type: Description, helper: string): string {
  if (type.kind !== "wrapped") {
    return `${helper} needs to know the item's fields: give it a derived codec of an object type, or of a union of them.`;
  }
  return isJsonCodec(type.codec)
    ? `${helper} cannot take a codec from fromJsonCodec, which writes only whole values. Derive one with deriveCodec from "derive-codec/dynamodb" and the same options.`
    : `${helper} cannot take a codec from imap or contramap, whose function needs the whole value. Pass the codec that it wraps, with that codec's fields.`;
}

/** Adds what a codec's options say: `computed`, `key`, `maxDepth` and `like`. */
function ofCodec(codec: Internals, context: Context): ItemType[] {
  const { computed = {}, key, maxDepth } = optionsOf(codec);
  const { form, omittedFields } = projectionOf(codec);
  const own = Object.entries(computed).map(([name, { from, value }]) => {
    return { name, path: [...context.path, name], from, value };
  });
  // Combinators such as `labelled` repeat the options of the codec that they wrap.
  const isRepeated = (path: DocumentPath) => own.some((attribute) => samePath(attribute.path, path));
  const isWholeItem = context.path.length === 0;

  const types = ofType(form, { ...context, depth: limitDepth(context.depth, maxDepth) });
  if (types.length === 0) throw new TypeError(whyUnsupported(form, context.helper));
  return types.map((type) => ({
    ...type,
    computed: [...type.computed.filter(({ path }) => !isRepeated(path)), ...own],
    key: isWholeItem ? (key ?? type.key) : undefined,
    roundsNumbers: type.roundsNumbers ?? codec.options?.numbers === "round",
    omittedFields: [...type.omittedFields, ...omittedFields],
  }));
}

function ofBody(body: Description, { path, depth }: Context): ItemType {
  return {
    body,
    bodyPath: path,
    depth,
    wireForm: body,
    computed: [],
    tags: fieldsOf(body).flatMap((field) => constantTag(field, path) ?? []),
    refinements: [],
    migrations: [],
    omittedFields: [],
    identity: ALWAYS,
  };
}

/** A field that can have only one value is a tag. The description has only its wire form, so that must be the value. */
function constantTag(field: FieldDescription, bodyPath: DocumentPath): Tag | undefined {
  const literals = nullableFormOf(field.type).kind === "enum" ? fixedLiteralsOf(field) : undefined;
  if (literals?.length !== 1) return undefined;
  const written = tryWrite(field.type, literals[0]);
  if (!written.ok) return undefined;
  return { field: field.name, value: literals[0], stored: { path: [...bodyPath, field.wire], value: written.value } };
}

function ofMigration([current, ...older]: readonly AnyCodec[], context: Context): ItemType[] {
  return ofCodec(current["~codec"], context).map((type) => ({
    ...type,
    migrations: [...type.migrations, { path: context.path, current: type.wireForm, older }],
  }));
}

function ofVariants(union: VariantsForm, context: Context): ItemType[] {
  const readsOtherForms = stylesOf(union).length > 1 || !!union.fallback;
  return casesOf(union)
    .flatMap((unionCase) => ofCase(unionCase, context))
    .map((type) => ({ ...type, readsOtherForms: type.readsOtherForms || readsOtherForms }));
}

function ofCase(unionCase: CaseDescription, context: Context): ItemType[] {
  const { tag, content, body } = unionCase;
  const stored = tag && { path: [...context.path, tag.key], value: writeUntyped(tag.value) };
  const inner =
    content === undefined
      ? context
      : { ...context, path: [...context.path, content], depth: oneLevelDown(context.depth) };

  let isThisCase: Predicate = ALWAYS;
  if (stored) isThisCase = equals(stored.path, stored.value);
  else if (content !== undefined) isThisCase = exists(inner.path);

  return ofType(body, inner).map((type) => ({
    ...type,
    wireForm: wireFormOf({ ...unionCase, body: type.wireForm, inline: undefined }),
    tags: tagsInCase(unionCase, stored, type.tags),
    identity: allOf([isThisCase, type.identity]),
  }));
}

/** A case with a codec of its own writes its discriminant itself. A union's tag of the same name overwrites it. */
function tagsInCase(unionCase: CaseDescription, stored: StoredTag | undefined, ownTags: readonly Tag[]): Tag[] {
  const overwritten = ownTags.find((tag) => stored && tag.stored && samePath(tag.stored.path, stored.path));
  const field = overwritten ? overwritten.field : unionCase.discriminant;
  return [{ field, value: unionCase.value ?? unionCase.name, stored }, ...ownTags.filter((tag) => tag !== overwritten)];
}
