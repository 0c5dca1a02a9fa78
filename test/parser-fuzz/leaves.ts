// One field for each of the runtime's own routines, all optional, so that the fuzzer reaches them with little text.
import { deriveCodec } from "derive-codec";
import * as dynamo from "derive-codec/dynamodb";

interface Leaves {
  count?: number;
  ratio?: number;
  ratios?: number[];
  id?: bigint;
  at?: Date;
  text?: string;
  texts?: string[];
  flag?: boolean;
  any?: unknown;
}

export const json = deriveCodec<Leaves>();
export const item = dynamo.deriveCodec<Leaves>();
