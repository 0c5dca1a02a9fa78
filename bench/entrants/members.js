// Which member of which of our codecs does each workload.
import { WORKLOADS } from "../workloads/index.js";

const utf8 = new TextDecoder();

/** A table reads pages by a function that the package does not export. */
async function pageReader(codec) {
  const { pageParser } = await import("../dist/internal/page.js");
  const parsePage = pageParser(codec);
  return (bytes) =>
    parsePage(bytes)?.values ?? JSON.parse(utf8.decode(bytes)).Items.map((item) => codec.decodeItem(item));
}

/** For a workload whose name is not that of a file of `typed/derive` and of a member. */
const OTHERS = {
  "order.invalid": [
    "order",
    ({ safeDecode }) =>
      (input) =>
        safeDecode(input).issues,
  ],
  "text.invalid": [
    "order",
    ({ safeDecodeText }) =>
      (text) =>
        safeDecodeText(text).issues,
  ],
  "webhooks.fiveFields": ["five-fields", (codec) => codec.decodeText],
  "item.decode": ["item", (codec) => codec.decodeItem],
  "item.encode": ["item", (codec) => codec.encodeItem],
  "item.decodeBytes": ["item", (codec) => codec.decodeItemBytes],
  "item.page": ["item", pageReader],
};

function jobOf(workload) {
  const [subject, member] = workload.split(".");
  return (
    OTHERS[workload] ??
    (subject === "text" ? ["order", (codec) => codec.decodeText] : [subject, (codec) => codec[member]])
  );
}

/** `codecOf` makes the codec to time from a compiled module. */
export function workloadsOf(codecOf) {
  const entries = WORKLOADS.map((workload) => {
    const [file, functionOf] = jobOf(workload);
    return [workload, async () => functionOf(codecOf(await import(`../dist/derive/${file}.js`)))];
  });
  return Object.fromEntries(entries);
}
