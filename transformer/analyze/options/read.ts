// The grammar of the options. It mirrors `CommonOptions` and each format's `Options` in the runtime.

import type { Format } from "../../formats/format.js";
import { faults } from "../../messages.js";
import { CASINGS } from "../../model/casing.js";
import { MESSAGE_KEYS } from "../../model/message-keys.js";
import type { Skip } from "../../model/nodes.js";
import type { Renaming, UnionSettings } from "../../model/settings.js";
import type { Call } from "../checker/calls.js";
import type { Checker } from "../checker/checker.js";
import { asCodec, type KnownCodec } from "../checker/codecs.js";
import { type Constant, constantOf, entriesOf } from "../checker/constants.js";
import { hasAnyFlag, isFunction, isUndefined } from "../checker/queries.js";
import { textOf } from "../checker/syntax.js";
import { flag, list, literal, mustBe, object, oneOf, type Reader, record, refuse, text } from "./readers.js";
import {
  type DefaultSetting,
  type FieldSettings,
  noOptions,
  type Options,
  type Report,
  type UsedCodec,
} from "./settings.js";

const renaming: Reader<Renaming> = (input) =>
  isFunction(input.checker, input.type) ? "function" : oneOf(...CASINGS)(input);

const cases: Reader<UnionSettings["cases"]> = (input) => {
  const isRecord = input.checker.typeHas(input.type, "Object") && !isFunction(input.checker, input.type);
  return isRecord ? [...(record(text)(input) ?? [])] : renaming(input);
};

const style = oneOf("internal", "adjacent", "external", "untagged");

const union = object({
  style,
  tag: text,
  content: text,
  cases,
  alsoRead: list(style),
  fallback: text,
  emptyCase: oneOf("object", "name"),
});

function codec(format: Format): Reader<KnownCodec> {
  return (input) => {
    const found = asCodec(input.checker, input.type, input.source);
    return found?.format === format
      ? found
      : mustBe(input, format.inMemory ? "a validator" : `a ${format.title} codec`);
  };
}

/** A codec of a bare primitive would replace every one of them, which is never what is meant. */
function usedCodec(format: Format): Reader<UsedCodec> {
  return (input) => {
    const { checker, source, at } = input;
    const found = codec(format)(input);
    if (!found) return undefined;
    if (hasAnyFlag(checker, found.value, "String", "Number", "Boolean", "BigInt")) {
      return refuse(input, faults.primitiveUse(checker.print(found.value), at));
    }
    return { ...found, at: source && at };
  };
}

/** `new Set()` or `() => new Set()`, with or without a type argument. */
const EMPTY_SET = /^(\(\)\s*=>\s*)?new Set(<[^()]*>)?\(\)$/;

const defaultValue: Reader<DefaultSetting> = ({ checker, type, source }) => ({
  type: isFunction(checker, type) ? checker.returnTypesOf(type)[0] : type,
  isEmptySet: source !== undefined && EMPTY_SET.test(textOf(checker, source)),
});

const skip = literal<Skip>(
  'true, false, "encode" or "decode"',
  (value) => typeof value === "boolean" || value === "encode" || value === "decode",
);

const anything: Reader<true> = () => true;

/** The texts are read at run time. A misspelt key would never be used, so the keys are checked where they are known. */
const messages: Reader<true> = (input) => {
  const isRecord = !input.checker.typeHas(input.type, "StringLike") && entriesOf(input.checker, input) !== undefined;
  if (isRecord) object(Object.fromEntries(MESSAGE_KEYS.map((key) => [key, anything])))(input);
  return true;
};

function field(format: Format): Reader<FieldSettings> {
  const inMemory = object({ messages, codec: codec(format) });
  const onWire = object({
    name: text,
    aliases: list(text),
    default: defaultValue,
    codec: codec(format),
    skip,
    messages,
    flatten: flag,
    rest: flag,
  });
  return (input) => ({ ...(format.inMemory ? inMemory : onWire)(input), at: input.at });
}

const anyFunction: Reader<true> = (input) => isFunction(input.checker, input.type) || mustBe(input, "a function");

/** Gives the fields that the attribute is made from. */
const computedAttribute: Reader<string[]> = (input) => {
  const attribute = object({ from: list(text), value: anyFunction })(input);
  const entries = entriesOf(input.checker, input);
  const lacksPart = entries && !(entries.has("from") && entries.has("value"));
  return lacksPart ? mustBe(input, "an object with from and value") : attribute?.from;
};

const codecOptionsIn = (format: Format) => ({
  rename: renaming,
  unknownKeys: oneOf("strip", "reject"),
  unknownEnum: literal<string | number>("a string or a number", (value) => /string|number/.test(typeof value)),
  nearMiss: oneOf("report", "drop"),
  absent: oneOf("omit", "either", "null"),
  dropNull: flag,
  missing: oneOf("error", "null", "empty"),
  dates: oneOf("iso", "epochMillis", "epochSeconds"),
  maxDepth: literal<number>("a whole number from 1", (value) => Number.isInteger(value) && Number(value) > 0),
  fields: record(field(format)),
  use: list(usedCodec(format)),
  like: codec(format),
  companions: oneOf("use", "ignore"),
  union,
  unions: union,
  flags: flag,
  optimize: oneOf("speed", "size"),
  ...(format.bigintAsNumber && { bigints: oneOf("string", "number") }),
  ...(format.nativeSets && { sets: oneOf("native", "list") }),
  ...(format.wideNumbers && { numbers: oneOf("exact", "round") }),
  ...(format.storesItems && { computed: record(computedAttribute), key: list(text) }),
});

/** In memory there are only the options that say which values a type has. */
function optionsIn({ format, direction }: Call): Partial<ReturnType<typeof codecOptionsIn>> {
  const all = codecOptionsIn(format);
  if (!format.inMemory) return all;
  const { unknownKeys, nearMiss, maxDepth, fields, use, companions, flags, like } = all;
  const ofGuards = { unknownKeys, nearMiss, maxDepth, fields, use, companions, flags };
  // A guard is a plain function, which cannot take on the tests of another validator's `refine`.
  return direction === "guard" ? ofGuards : { ...ofGuards, like };
}

/** The call's own options, without what `like` adds. */
export function readOptions(checker: Checker, call: Call, report: Report): Options {
  const { node, format } = call;
  const [argument] = node.arguments ?? [];
  const constant = argument && constantOf(checker, argument, node);
  if (!constant || isUndefined(checker, constant.type)) return noOptions(format);

  const all = object(optionsIn(call))({ ...constant, path: "", checker, report }) ?? {};
  const { fields = new Map(), union, flags, maxDepth, optimize, computed, key, like, use = [], ...settings } = all;
  const ownOptions = entriesOf(checker, constant) ?? new Map<string, Constant>();
  const repeated = use.find(({ value }, index) => use.findIndex((other) => other.value === value) < index);
  if (repeated) report(faults.repeatedUse(checker.print(repeated.value), (ownOptions.get("use") ?? constant).at));
  return {
    settings: { format, use, ...settings },
    fields,
    union,
    flags,
    maxDepth,
    optimize,
    computed,
    writtenAttributes: [...(computed?.keys() ?? [])],
    key,
    like,
    ownOptions,
  };
}
