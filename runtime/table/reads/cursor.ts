// A cursor is a position in one query, encrypted with AES-GCM. The query is its additional data, so it opens for no other.
// Its bytes, in base64url: the format's version, a random nonce, and the position as DynamoDB JSON.
import { setupError } from "../../core/setup-error.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { parseDynamoJson, stringifyDynamoJson } from "../../dynamodb/items/dynamo-json.js";
import { fromBase64, toBase64 } from "../../fast/base64.js";
import { badArgument } from "../errors.js";
import type { TableOptions } from "../types/options.js";

/** Where a read goes on: after this key of this segment, or at the segment's start. A query has one segment. */
export interface Position {
  readonly segment: number;
  readonly after: Item | undefined;
}

const FORMAT_VERSION = 1;
const NONCE_BYTES = 12;
/** Room for the keys of a table and of an index at their largest, with every character escaped. */
const MAX_CURSOR_LENGTH = 131_072;

export class Cursors {
  private readonly secrets: readonly string[];
  private readonly additionalData: BufferSource;

  /** `query` is whatever tells this read from all others, as plain data. */
  constructor(secret: TableOptions["cursorSecret"], query: unknown) {
    this.secrets = [secret ?? []].flat();
    if (this.secrets.length === 0 || this.secrets.some((each) => typeof each !== "string" || each === "")) {
      throw setupError("page needs the table's cursorSecret: random text that all instances of your service share.");
    }
    this.additionalData = new TextEncoder().encode(JSON.stringify(query));
  }

  async seal({ segment, after }: Position): Promise<string> {
    const text = stringifyDynamoJson({ segment: { N: `${segment}` }, ...(after && { after: { M: after } }) });
    const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
    const key = await keyFrom(this.secrets[0]);
    const sealed = await crypto.subtle.encrypt(this.algorithm(iv), key, new TextEncoder().encode(text));
    return toBase64Url(Uint8Array.from([FORMAT_VERSION, ...iv, ...new Uint8Array(sealed)]));
  }

  /** No cursor is the start. Throws `CodecError` for one that this query did not give. */
  async open(cursor: unknown): Promise<Position> {
    if (cursor === undefined) return { segment: 0, after: undefined };
    const bytes = typeof cursor === "string" && cursor.length <= MAX_CURSOR_LENGTH ? fromBase64Url(cursor) : undefined;
    const text = bytes?.[0] === FORMAT_VERSION ? await this.decrypt(bytes) : undefined;
    if (text === undefined)
      throw badArgument("cursor", "conversion", "expected a cursor from a page of the same query");
    const { segment, after } = parseDynamoJson(text);
    return { segment: Number(segment.N), after: after?.M };
  }

  private async decrypt(bytes: Uint8Array): Promise<string | undefined> {
    const [iv, sealed] = [bytes.slice(1, 1 + NONCE_BYTES), bytes.slice(1 + NONCE_BYTES)];
    for (const secret of this.secrets) {
      const opened = await crypto.subtle
        .decrypt(this.algorithm(iv), await keyFrom(secret), sealed)
        .catch(() => undefined);
      if (opened) return new TextDecoder().decode(opened);
    }
    return undefined;
  }

  private algorithm(iv: BufferSource): AesGcmParams {
    return { name: "AES-GCM", iv, additionalData: this.additionalData };
  }
}

/** The prefix keeps the key apart from whatever else the same secret is used for. */
async function keyFrom(secret: string): Promise<CryptoKey> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(`derive-codec cursor ${secret}`));
  return crypto.subtle.importKey("raw", digest, "AES-GCM", false, ["encrypt", "decrypt"]);
}

const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

function fromBase64Url(text: string): Uint8Array | undefined {
  const bytes = fromBase64(
    text
      .replaceAll("-", "+")
      .replaceAll("_", "/")
      .padEnd(Math.ceil(text.length / 4) * 4, "="),
  );
  // The last character has spare bits, so several texts give the same bytes. Only ours is a cursor.
  return bytes && toBase64Url(bytes) === text ? bytes : undefined;
}
