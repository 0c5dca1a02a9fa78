import type { Format, RuntimeName } from "../format.js";

export const dynamodb: Format<RuntimeName> = {
  name: "dynamodb",
  title: "DynamoDB",
  wireTypeHas: [],
  module: "derive-codec/runtime",
  assemble: "dynamoCodec",
  wireFormat: "dynamoFormat",
  boxing: {
    boxes: {
      string: { key: "S", holds: "string", noun: "a string (S)" },
      number: { key: "N", holds: "string", noun: "a number (N)" },
      boolean: { key: "BOOL", holds: "boolean", noun: "a boolean (BOOL)" },
      null: { key: "NULL", holds: "true", noun: "null (NULL)" },
      array: { key: "L", holds: "array", noun: "a list (L)" },
      object: { key: "M", holds: "object", noun: "a map (M)" },
      bytes: { key: "B", holds: "anything", noun: "bytes (B)" },
      set: { key: "SS", otherKeys: ["NS", "BS"], holds: "anything", noun: "a set" },
    },
    literalIn: "literalIn",
    expected: "expectedAttribute",
    expectedLiteral: "expectedAttributeLiteral",
  },
  leaves: {
    number: { writes: "number", steps: { read: "readN", write: "writeN" } },
    bigint: { writes: "number", steps: { read: "readBigIntN", write: "writeBigIntN" } },
    bytes: { writes: "bytes", steps: { read: "readB", write: "writeB" } },
    url: { writes: "string", steps: { read: "readUrlS", write: "writeUrlS" } },
    date: {
      iso: { writes: "string", steps: { read: "readDateS", write: "writeDateS" } },
      epochMillis: { writes: "number", steps: { read: "readEpochMillisN", write: "writeEpochMillisN" } },
      epochSeconds: { writes: "number", steps: { read: "readEpochSecondsN", write: "writeEpochSecondsN" } },
      dateOnly: { writes: "string", steps: { read: "readDateOnlyS", write: "writeDateOnlyS" } },
    },
    unknown: { read: "readUnknown", write: "writeUnknown" },
  },
  wideNumbers: { readRounded: "readRoundedN", readRoundedUnknown: "readRoundedUnknown", readLossless: "readLossless" },
  nativeSets: {
    byMember: { string: "SS", number: "NS", bigint: "NS", bytes: "BS" },
    open: "setItems",
    make: "nativeSet",
    ofStrings: { read: "readStringSet", write: "writeStringSet" },
  },
  // The AWS SDK's type, Lambda's or ours.
  rawType: { name: "AttributeValue", properties: ["S", "N", "BOOL"], copy: "copyAttribute" },
  emptyKey: "emptyName",
  absent: "either",
  isJson: false,
  storesItems: true,
};
