// What a codec writes lacks its write-only fields, and may not decode without them. So the laws put them back.
import type { AnyCodec } from "../core/codec.js";
import type { WireFormat } from "../core/format.js";
import { own, put } from "../core/values.js";
import { formatOf } from "../formats.js";
import { graphOf } from "./skipped.js";

/** `written` with those of `keys` that `origin` has at the same places. */
function restored(written: unknown, origin: unknown, keys: ReadonlySet<string>, format: WireFormat): unknown {
  const [items, originItems] = [written, origin].map(format.itemsOf);
  if (items && originItems)
    return format.writeList(items.map((item, at) => restored(item, originItems[at], keys, format)));

  const [entries, originEntries] = [written, origin].map(format.entriesOf);
  if (!entries || !originEntries) return written;
  const copy = { ...entries };
  for (const [key, originPart] of Object.entries(originEntries)) {
    const part = own(entries, key);
    if (part !== undefined) put(copy, key, restored(part, originPart, keys, format));
    else if (keys.has(key)) put(copy, key, originPart);
  }
  return format.writeMap(copy);
}

/** Gives a function that adds to what `codec` wrote the write-only fields of `origin`, which the value was decoded from. */
export function writeOnlyRestorer(codec: AnyCodec): (written: unknown, origin: unknown) => unknown {
  const fields = graphOf(codec)?.types.flatMap((type) => (type.kind === "object" ? type.fields : [])) ?? [];
  const keys = new Set(fields.filter(({ writeOnly }) => writeOnly).map(({ wire }) => wire));
  return (written, origin) => (keys.size ? restored(written, origin, keys, formatOf(codec)) : written);
}
