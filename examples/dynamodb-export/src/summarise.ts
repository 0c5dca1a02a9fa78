import { isUtf8 } from "node:buffer";
import { CodecError, parseDynamoJson } from "derive-codec/dynamodb";
import { linesOf } from "./lines.js";
import { Order } from "./order.js";

/** Prints each bad line as it is met, and then the totals. Returns whether all of the file was good. */
export async function summarise(path: string): Promise<boolean> {
  let [lineNumber, orders, bad, totalCents] = [0, 0, 0, 0n];
  const add = (order: Order): void => {
    orders++;
    totalCents += order.totalCents;
  };
  const report = (reason: string): void => {
    bad++;
    console.log(`line ${lineNumber}: ${reason.replaceAll("\n", "; ")}`);
  };

  for await (const bytes of linesOf(path)) {
    lineNumber++;
    const parsed = bytes && Order.safeDecodeItemBytes(bytes);
    if (parsed?.ok) {
      add(parsed.value);
      continue;
    }
    // What is left is a blank line, a bad one, or one of a Data Pipeline file, whose tags are in lower case.
    if (!bytes || !isUtf8(bytes)) {
      report(bytes ? "expected UTF-8 text" : "is longer than any item");
      continue;
    }
    const line = bytes.toString();
    if (!line.trim()) continue;
    try {
      add(Order.decodeItem(parseDynamoJson(line)));
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      report(error.message);
    }
  }
  console.log(`orders: ${orders}, bad lines: ${bad}, total cents: ${totalCents}`);
  return bad === 0;
}
