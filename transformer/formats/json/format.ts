import type { Format, RuntimeName } from "../format.js";

export const json: Format<RuntimeName> = {
  name: "json",
  title: "JSON",
  wireTypeHas: ["String"],
  module: "derive-codec/runtime",
  assemble: "jsonCodec",
  wireFormat: "jsonFormat",
  leaves: {
    number: { writes: "number" },
    bigint: { writes: "string", alsoReads: "number", steps: { read: "readBigInt", write: "writeBigInt" } },
    bytes: { writes: "string", steps: { read: "readBytes", write: "writeBytes" } },
    url: { writes: "string", steps: { read: "readUrl", write: "urlToText" } },
    date: {
      iso: { writes: "string", steps: { read: "readDate", write: "dateToText" } },
      epochMillis: { writes: "number", steps: { read: "readEpochMillis", write: "dateToMillis" } },
      epochSeconds: { writes: "number", steps: { read: "readEpochSeconds", write: "dateToSeconds" } },
      dateOnly: { writes: "string", steps: { read: "readDateOnly", write: "dateToDay" } },
    },
    unknown: { read: "copyJson", write: "copyJson" },
  },
  bigintAsNumber: {
    writes: "number",
    alsoReads: "string",
    steps: { read: "readBigInt", write: "writeBigIntAsNumber" },
  },
  absent: "omit",
  isJson: true,
  storesItems: false,
};
