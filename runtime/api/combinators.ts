import { attempt } from "../core/attempt.js";
import type { AnyCodec, Decodes, Encodes, Parts, Step } from "../core/codec.js";
import type { Description } from "../core/description.js";
import { type Failure, fail, failureOf, foundNothing, take, within } from "../core/failure.js";
import { type Link, linkTo } from "../core/linking.js";
import { partialOf } from "../core/partial.js";
import { state } from "../core/state.js";
import type { Validator } from "../core/validator.js";
import type { Codec, Decoder, Encoder } from "../formats.js";
import { formatOf } from "../formats.js";
import { firstOf } from "../unions/first-of.js";
import { rebuild, type Stated, type Wrapped, wrap } from "./wrap.js";

export type Both<T, Wire> = Decodes<T, Wire> & Encodes<T, Wire>;

export const chain =
  (first: Step, second: Step): Step =>
  (input, depth) => {
    const middle = first(input, depth);
    return middle === undefined && state.pending ? undefined : second(middle, depth);
  };

const stepOf =
  <In>(action: (input: In) => unknown): Step =>
  (input, depth) =>
    attempt(action, input, depth);

/** A step whose values are converted. The fields that its failure offers to `refine` are not those of the new type. */
const hidingFields =
  (step: Step): Step =>
  (input, depth) => {
    const output = step(input, depth);
    const failure = output === undefined && take();
    if (!failure) return output;
    return fail(partialOf(failure) ? within(undefined, undefined, failure) : failure);
  };

function readingAs<A>({ codec, read }: Link, to: (value: A) => unknown): Partial<Parts> {
  const { parse, parser } = codec["~codec"];
  return { read: chain(hidingFields(read), stepOf(to)), parse: parse && chain(parse, stepOf(to)), parser };
}

const writingAs = <B>(from: (value: B) => unknown, write: Step): Step => chain(stepOf(from), hidingFields(write));

const converted = (codec: AnyCodec): Description => ({ kind: "wrapped", codec, converts: true });
const linkOf = (codec: AnyCodec, label: string): Link => linkTo(label, formatOf(codec), codec);

/** A codec for `B` that is written as an `A`. */
export function imap<A, B, Wire>(codec: Both<A, Wire>, to: (value: A) => B, from: (value: B) => A): Codec<B, Wire> {
  const link = linkOf(codec, "imap's first argument");
  return rebuild(codec, converted(codec), { ...readingAs(link, to), write: writingAs(from, link.write) });
}

export function map<A, B, Wire>(decoder: Decodes<A, Wire>, to: (value: A) => B): Decoder<B, Wire> {
  return rebuild(decoder, converted(decoder), readingAs(linkOf(decoder, "map's first argument"), to));
}

export function contramap<A, B, Wire>(encoder: Encodes<A, Wire>, from: (value: B) => A): Encoder<B, Wire> {
  const { write } = linkOf(encoder, "contramap's first argument");
  return rebuild(encoder, converted(encoder), { write: writingAs(from, write) });
}

/** The faults of both sides of `orElse`. An absent input is one fault, so that a field is reported as missing once. */
function reportBoth([first, second]: readonly Failure[]): Failure | undefined {
  if (!foundNothing(first) || !foundNothing(second)) return within(first, undefined, second);
  const kinds = new Set([first.fault.message, second.fault.message]);
  return failureOf({ ...first.fault, message: [...kinds].join(" or ") });
}

/** Tries `first`, then `second`. When both fail, both sides' issues are reported. */
export function orElse<A, B, Wire>(first: Both<A, Wire>, second: Both<B, Wire>): Codec<A | B, Wire>;
export function orElse<A, B, Wire>(first: Decodes<A, Wire>, second: Decodes<B, Wire>): Decoder<A | B, Wire>;
export function orElse(first: AnyCodec, second: AnyCodec): AnyCodec {
  const codecs = [first, second];
  const links = codecs.map((codec) => linkTo("an argument of orElse", formatOf(first), codec));
  const either = (way: "read" | "write"): Step =>
    firstOf(
      links.map((link) => link[way]),
      reportBoth,
    );
  return rebuild(
    first,
    { kind: "union", members: codecs.map((codec) => ({ kind: "codec", codec })) },
    { read: either("read"), write: codecs.every((codec) => codec["~codec"].write) ? either("write") : undefined },
  );
}

/** Adds a `custom` frame to the codec's issues. */
export function labelled<T>(name: string, validator: Validator<T>): Validator<T>;
export function labelled<C extends AnyCodec>(name: string, codec: C & Stated<C>): Wrapped<C>;
export function labelled<T, Wire>(name: string, codec: Both<T, Wire>): Codec<T, Wire>;
export function labelled<T, Wire>(name: string, codec: Decodes<T, Wire>): Decoder<T, Wire>;
export function labelled<T, Wire>(name: string, codec: Encodes<T, Wire>): Encoder<T, Wire>;
export function labelled(name: string, codec: AnyCodec): AnyCodec {
  const label =
    (step: Step): Step =>
    (input, depth) => {
      const output = step(input, depth);
      return output === undefined ? fail(within(undefined, { kind: "custom", name })) : output;
    };
  return wrap(codec, { read: label, write: label });
}
