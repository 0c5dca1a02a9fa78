// `request.*`: a write as the plain data that the SDK takes. `transact` finds the write behind it again.
import type { TransactWriteItem } from "@aws-sdk/client-dynamodb";
import { setupError } from "../../core/setup-error.js";
import { requestOf, type Write } from "./write.js";

const writes = /* @__PURE__ */ new WeakMap<TransactWriteItem, Write>();

export function plainRequest(write: Write): TransactWriteItem {
  const request = write.blind ? requestOf(write, write.blind) : unfinishedUpdate();
  writes.set(request, write);
  return request;
}

/** `undefined` for a request that was written by hand, or copied. */
export const writeBehind = (request: TransactWriteItem): Write | undefined => writes.get(request);

/** To send it as it is would leave an index key stale, so all but `transact` are refused. */
const unfinishedUpdate = (): TransactWriteItem => ({
  get Update(): never {
    throw setupError(
      "this update must read its item first, so it has no plain form. Pass it to the table's transact, or give the other fields of its index keys in set or in if.",
    );
  },
});
