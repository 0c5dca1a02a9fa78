import type { Kind } from "../../kinds.js";
import type { Format, LeafForm, RuntimeName } from "../format.js";

/** A leaf stays what it is, so one step checks and copies it. */
const checkedBy = (step: RuntimeName, kind: Kind): LeafForm<RuntimeName> => ({
  writes: kind,
  steps: { read: step, write: step },
});

const date = checkedBy("copyDate", "date");

/** Values in memory, as validators and guards see them. */
export const value: Format<RuntimeName> = {
  name: "value",
  title: "validator",
  wireTypeHas: ["ESSymbol"],
  module: "derive-codec/runtime",
  assemble: "validatorOf",
  wireFormat: "valueView",
  leaves: {
    number: { writes: "number" },
    bigint: checkedBy("checkBigInt", "bigint"),
    bytes: checkedBy("copyBytes", "bytes"),
    url: checkedBy("copyUrl", "url"),
    date: { iso: date, epochMillis: date, epochSeconds: date, dateOnly: checkedBy("copyDateOnly", "date") },
    unknown: { read: "passOn", write: "passOn" },
  },
  absent: "omit",
  isJson: false,
  storesItems: false,
  inMemory: true,
};
