import {
  array,
  boolean,
  date,
  discriminatedUnion,
  iso,
  literal,
  number,
  object,
  enum as oneOf,
  optional,
  pipe,
  refine,
  string,
  transform,
} from "zod/mini";
import { isWritable, toDate, toText } from "../by-hand.js";
import { order } from "./shape.js";

// By name, since passing the whole module would keep all of it in the bundle.
const z = { array, boolean, discriminatedUnion, enum: oneOf, literal, number, object, optional, string };

const decoding = order(z, pipe(iso.datetime({ offset: true }), transform(toDate)));
const encoding = order(z, pipe(date().check(refine(isWritable)), transform(toText)));

export const decodeOrder = (input) => decoding.parse(input);
export const encodeOrder = (value) => encoding.parse(value);
