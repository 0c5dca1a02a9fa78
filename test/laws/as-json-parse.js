// The law of the parser: for any text or bytes, the result and the issues are those of `decode(JSON.parse(text))`.
import { deepStrictEqual, strictEqual } from "node:assert";
import { inspect } from "node:util";

const MEMBERS = {
  json: { parsed: "safeDecode", text: "safeDecodeText", bytes: "safeDecodeBytes" },
  dynamodb: { parsed: "safeDecodeItem", text: "safeDecodeItemText", bytes: "safeDecodeItemBytes" },
};

/** It shows the order of keys too, which `deepStrictEqual` does not compare. */
const inOrder = (data) => inspect(data, { depth: 40, maxArrayLength: null, maxStringLength: null });

function textOf(input) {
  if (typeof input === "string") return input;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(input);
  } catch {
    return undefined;
  }
}

/** `{ data }`, or `undefined` for an input that is not JSON. */
function parsed(input) {
  try {
    return { data: JSON.parse(textOf(input).replace(/^\ufeff/, "")) };
  } catch {
    return undefined;
  }
}

/** The one exception to the law: text gives a `bigint` the digits that `JSON.parse` rounds. */
const refusedLongInteger = (result) => result.issues?.some(({ message }) => message.includes("a safe integer"));

const withoutExportLine = (data) => (data && Object.keys(data).join() === "Item" ? data.Item : data);

/** Throws unless the law holds for one text, or for its bytes. It says whether the parser gave the result. */
export function checkAsJsonParse(codec, input) {
  const parts = codec["~codec"];
  const members = MEMBERS[parts.format];
  const member = typeof input === "string" ? members.text : members.bytes;

  // A new codec each time, since one that has met bad inputs rests its parser for a while.
  let wasParsed = parts.parse !== undefined;
  const read = (...given) => {
    wasParsed = false;
    return parts.read(...given);
  };
  const actual = parts.assemble({ ...parts, read })[member](input);
  const withoutParser = parts.assemble({ ...parts, parse: undefined })[member](input);
  deepStrictEqual(actual, withoutParser);
  strictEqual(inOrder(actual), inOrder(withoutParser));

  const json = parsed(input);
  if (json) {
    const expected = codec[members.parsed](parts.format === "json" ? json.data : withoutExportLine(json.data));
    if (!refusedLongInteger(expected) && !/\d{16}/.test(inOrder(actual).match(/\d+n/g)))
      deepStrictEqual(actual, expected);
  } else
    deepStrictEqual(
      actual.issues?.map(({ code }) => code),
      ["syntax"],
    );
  return wasParsed && actual.ok;
}
