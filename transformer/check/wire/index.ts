// The second type argument of `deriveCodec<T, W>`. `encode` returns a `W`, so it must have all that the codec writes. A
// client that is typed by it sends a `W`, so it must have nothing that the codec would not read.

import type { Fault } from "../../diagnostics.js";
import type { Layout } from "../../layout/layout.js";
import { faults } from "../../messages.js";
import type { Derivation } from "../../model/derivation.js";
import { ReadShapes, WrittenShapes } from "./layouts.js";
import { type Difference, Subtyping } from "./subtype.js";

const pathOf = ({ path }: Difference): string => path.join("").replace(/^\./, "");

export function statedWireFault({ statedWire, direction }: Derivation, root: Layout): Fault | undefined {
  if (!statedWire) return undefined;
  const subtyping = new Subtyping();
  const unstated =
    direction === "decoder" ? undefined : subtyping.differenceOf(new WrittenShapes().of(root), statedWire);
  if (unstated) return faults.wrongWire(pathOf(unstated), `writes ${unstated.source}`, unstated.target);
  if (direction === "encoder") return undefined;
  const unread = subtyping.differenceOf(statedWire, new ReadShapes(direction === "codec").of(root));
  return unread && faults.wrongWire(pathOf(unread), `reads ${unread.target}`, unread.source);
}
