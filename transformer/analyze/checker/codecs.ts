// Recognises the codecs that a program has, by their type, and finds the calls that make them.
import type { Format } from "../../formats/format.js";
import { formatOfWireType } from "../../formats/index.js";
import { asCall, type Call } from "./calls.js";
import type { Checker, Syntax, Type } from "./checker.js";
import { constantOf, entriesOf, sourceOf } from "./constants.js";
import { propertyOf, propertyType } from "./properties.js";
import { isObjectOrIntersection, unionMembers } from "./queries.js";

/** What is known at build time of a codec that a user has. */
export interface KnownCodec {
  readonly format: Format;
  /** The type that it is a codec of. */
  readonly value: Type;
  readonly reads: boolean;
  readonly writes: boolean;
  /** It has a test from `refineAsync`. */
  readonly isAsync: boolean;
  /** It was derived without options. */
  readonly isDefault: boolean;
  /** The expression that makes it, where that is in source. */
  readonly source: Syntax | undefined;
  /** That expression, where it is a call of a derive function. */
  readonly call: Call | undefined;
}

/** The option `optimize` changes no wire form, so a call that has no other is as good as one without options. */
function hasDefaultForm(checker: Checker, { node }: Call): boolean {
  const [options] = node.arguments ?? [];
  const names = options && entriesOf(checker, constantOf(checker, options, node));
  return !options || (names?.size === 1 && names.has("optimize"));
}

/** The type that a codec or a validator is for, from the first of its members that shows it. */
function valueTypeOf(checker: Checker, codec: Type): Type | undefined {
  const resultOf = (member: string): Type | undefined => {
    const method = propertyType(checker, codec, member);
    return method && checker.returnTypesOf(method)[0];
  };
  const result = resultOf("decode") ?? resultOf("assert");
  if (result) return result;
  const encode = propertyType(checker, codec, "encode");
  if (encode) return checker.parameterTypeOf(encode);
  const promise = resultOf("decodeAsync");
  return promise && checker.typeArgumentsOf(promise)[0];
}

/** What is known of a value of `type`, if it is a codec. `initializer` is any expression that gives the value. */
export function asCodec(checker: Checker, type: Type, initializer?: Syntax): KnownCodec | undefined {
  if (!isObjectOrIntersection(checker, type)) return undefined;
  const internals = propertyType(checker, type, "~codec");
  if (!internals) return undefined;
  const has = (member: string): boolean => propertyOf(checker, type, member) !== undefined;
  const value = valueTypeOf(checker, type);
  if (!value) return undefined;
  const source = initializer && sourceOf(checker, initializer);
  const call = source && asCall(checker, source);
  return {
    format: formatOf(checker, internals),
    value,
    reads: has("decode") || has("assert"),
    writes: has("encode") || has("assert"),
    isAsync: has("~async"),
    isDefault: call ? hasDefaultForm(checker, call) : has("~default"),
    source,
    call,
  };
}

/** A codec's type names its wire type, by which the format is known. */
function formatOf(checker: Checker, internals: Type): Format {
  const wires = unionMembers(checker, propertyType(checker, internals, "wire") ?? internals);
  return formatOfWireType((flag) => wires.some((wire) => checker.typeHas(wire, flag)));
}
