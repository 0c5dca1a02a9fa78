import type { Decodes, Json, Step } from "../core/codec.js";
import type { Description } from "../core/description.js";
import { fail, inAttr, inIndex, tooDeep } from "../core/failure.js";
import type { WireFormat } from "../core/format.js";
import { linkTo } from "../core/linking.js";
import { own } from "../core/values.js";
import type { Decoder, DecodesItem } from "../formats.js";
import { formatOf } from "../formats.js";
import { rebuild } from "./wrap.js";

const descend =
  (format: WireFormat, inner: Step, step: string | number): Step =>
  (input, depth) => {
    if (depth < 1) return tooDeep();
    const container = typeof step === "number" ? format.readList(input) : format.readMap(input);
    if (!container) return undefined;
    const output = inner(own(container as Record<string, unknown>, `${step}`), depth - 1);
    if (output !== undefined) return output;
    return fail(typeof step === "number" ? inIndex(undefined, step) : inAttr(undefined, step));
  };

function describeStep(type: Description, step: string | number): Description {
  if (typeof step === "string") return { kind: "object", fields: [{ wire: step, type }] };
  const any: Description = { kind: "unknown" };
  return {
    kind: "tuple",
    head: [...Array<Description>(step).fill(any), type],
    required: step + 1,
    rest: any,
    tail: [],
  };
}

/** Decodes the part of the input that lies at `path`: one key, one index, or a list of them. */
export function at<T, Wire>(
  path: string | number | readonly (string | number)[],
  decoder: Decodes<T, Wire>,
): [Wire] extends [Json] ? Decoder<T, Wire> : Decodes<T, Wire> & DecodesItem<T> {
  const steps = [path].flat();
  const format = formatOf(decoder);
  const { read } = linkTo("at's decoder", format, decoder);
  return rebuild(decoder, steps.reduceRight(describeStep, { kind: "codec", codec: decoder }), {
    read: steps.reduceRight((inner, step) => descend(format, inner, step), read),
  });
}
