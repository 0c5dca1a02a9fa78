// All that today's generated code may call. Compiled libraries hold such code, so a name here keeps its meaning for good.

export { refinedLike } from "./api/like.js";
export { attempt } from "./core/attempt.js";
export { bindRecipe } from "./core/binding.js";
export { membersOf } from "./core/containers.js";
export { dateToMillis, dateToSeconds, dateToText, urlToText } from "./core/conversions.js";
export { dateToDay } from "./core/date-only.js";
export { describeFrom, field, wireDefault } from "./core/describe.js";
export { fail, inAttr, inCase, inIndex, inKey, isFull, problem, tooDeep, within } from "./core/failure.js";
export { hasOnlyFlags, withFlagsHint } from "./core/flags.js";
export { giveUp, written } from "./core/give-up.js";
export { isHostname } from "./core/hostname.js";
export { asKey, keyName, soleKey, spread } from "./core/keys.js";
export { defaultOf, hasNull, inheritOptions, linkTo as linkCodec, loaded, renameAll } from "./core/linking.js";
export {
  broken,
  expected,
  expectedCase,
  expectedLiteral,
  expectedMember,
  expectedNumber,
  inEnum,
  noValue,
  spell,
  takenKey,
  unknownKey,
} from "./core/mismatch.js";
export { orNull } from "./core/nullable.js";
export { failFields } from "./core/partial.js";
export { knowsRecipeVersions } from "./core/recipe.js";
export { codePoints, isMultiple } from "./core/rules.js";
export { underivable } from "./core/setup-error.js";
export {
  isCalendarDate,
  isDateTime,
  isDuration,
  isEmail,
  isIpv4,
  isIpv6,
  isTime,
  isUlid,
  isUri,
  isUriReference,
  isUuid,
} from "./core/string-formats.js";
export {
  hasOwn,
  isArray,
  isBytes,
  isDate,
  isMap,
  isNumberKey,
  isObject,
  isRecord,
  isSet,
  isUrl,
  own,
  put,
  select,
  setOf,
} from "./core/values.js";
export { worded } from "./core/wording.js";
export { dynamoCodec } from "./dynamodb/assemble.js";
export { dynamoFormat } from "./dynamodb/format.js";
export { emptyName, expectedAttribute, expectedAttributeLiteral } from "./dynamodb/mismatch.js";
export { readDateOnlyS, writeDateOnlyS } from "./dynamodb/steps/date-only.js";
export {
  literalIn,
  readB,
  readBigIntN,
  readDateS,
  readEpochMillisN,
  readEpochSecondsN,
  readN,
  readRoundedN,
  readUrlS,
  writeB,
  writeBigIntN,
  writeDateS,
  writeEpochMillisN,
  writeEpochSecondsN,
  writeN,
  writeUrlS,
} from "./dynamodb/steps/leaves.js";
export { nativeSet, readStringSet, setItems, writeStringSet } from "./dynamodb/steps/sets.js";
export {
  copyAttribute,
  readLossless,
  readRoundedUnknown,
  readUnknown,
  writeUnknown,
} from "./dynamodb/steps/unknown.js";
export {
  closeList,
  closeMap,
  findKeyOfMap,
  handOverAttribute,
  kindOfAttribute,
  openList,
  openMap,
  parseAttribute,
  parseBool,
  parseDateS,
  parseLiteralAttribute,
  parseN,
  parseS,
  parseWordS,
  takeNullAttribute,
} from "./dynamodb/text/attributes.js";
export { itemParser } from "./dynamodb/text/item.js";
export { isDecimal } from "./fast/number.js";
export { jsonCodec } from "./json/assemble.js";
export { readDateOnly } from "./json/date-only.js";
export { jsonFormat } from "./json/format.js";
export {
  copyJson,
  readBigInt,
  readBytes,
  readDate,
  readEpochMillis,
  readEpochSeconds,
  readUrl,
  writeBigInt,
  writeBigIntAsNumber,
  writeBytes,
} from "./json/leaves.js";
export { integerText, numberText, printWith, stringify, stringText } from "./json/print.js";
export { standardSchema } from "./json/standard-schema.js";
export { valueView } from "./layout/declared.js";
export { parseDate } from "./parse/dates.js";
export { handOver, parseWith } from "./parse/hand-over.js";
export { findKey, peekLabel, peekTag } from "./parse/look-ahead.js";
export { parseNumber } from "./parse/numbers.js";
export { firstKey, nextKey } from "./parse/objects.js";
export { parser } from "./parse/parser.js";
export { kindAt, parseBoolean, parseIntegerScalar, parseScalar, takeNull } from "./parse/scalars.js";
export { firstItem, nextItem } from "./parse/scanner.js";
export { skipValue } from "./parse/skip.js";
export { parseString } from "./parse/strings.js";
export { parseLiteral, parseWord, words } from "./parse/words.js";
export { genericName } from "./schema/generics.js";
export { keyedSchema, mapSchema } from "./schema/keys.js";
export { looseSchema } from "./schema/loose.js";
export { ruledSchema } from "./schema/rules.js";
export { tupleSchema } from "./schema/tuples.js";
export { variantsSchema } from "./schema/variants.js";
export { counted, countedLink } from "./unions/counting.js";
export { convertFields } from "./unions/field-tables.js";
export { ifReadBack } from "./unions/read-back.js";
export { bestOf, keep } from "./unions/trial.js";
export { validatorOf } from "./validator/assemble.js";
export { guardOf, passes } from "./validator/guard.js";
export {
  checkBigInt,
  copyBytes,
  copyDate,
  copyDateOnly,
  copyUrl,
  isDateOnly,
  isInstance,
  isValidDate,
  passOn,
} from "./validator/leaves.js";
export { linkDerivedChecks, linkHandWrittenChecks, linkValidator } from "./validator/links.js";
