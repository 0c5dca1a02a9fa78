import * as z from "zod";
import { isWritable, toDate, toText } from "../by-hand.js";
import { order } from "./shape.js";

// By name, since passing the whole module would keep all of it in the bundle.
const parts = {
  array: z.array,
  boolean: z.boolean,
  discriminatedUnion: z.discriminatedUnion,
  enum: z.enum,
  literal: z.literal,
  number: z.number,
  object: z.object,
  optional: z.optional,
  string: z.string,
};

// Two forward schemas, because zod compiles nothing in a codec's backward direction.
export const decoding = order(parts, z.iso.datetime({ offset: true }).transform(toDate));
export const encoding = order(parts, z.date().refine(isWritable).transform(toText));
