import type { ReadContext } from "./body.js";
import { type ByteReader, concat, nextChunk, tooLarge, toText } from "./read.js";

const lineFeed = 10;
const carriageReturn = 13;

export interface Line {
  /** Without the line's end. */
  readonly text: string;
  /** In bytes. */
  readonly size: number;
}

/** The bytes of a line so far, which may come from several chunks. */
class PendingLine {
  private pieces: Uint8Array[] = [];
  size = 0;

  constructor(private readonly context: ReadContext) {}

  append(piece: Uint8Array): void {
    this.size += piece.length;
    if (this.size > this.context.limit) throw tooLarge(this.context, "A value in the stream");
    if (piece.length > 0) this.pieces.push(piece);
  }

  /** Gives the line, and starts the next one. */
  finish(): Line {
    const { pieces, size } = this;
    this.pieces = [];
    this.size = 0;
    return { text: toText(pieces.length === 1 ? pieces[0] : concat(pieces, size), this.context), size };
  }
}

/** A stream's lines, read only as they are asked for. Server-sent events also end a line at a carriage return. */
export async function* linesOf(
  reader: ByteReader,
  context: ReadContext,
  { endsAtCarriageReturn }: { readonly endsAtCarriageReturn: boolean },
): AsyncGenerator<Line> {
  const line = new PendingLine(context);
  let followsCarriageReturn = false;
  for (let chunk = await nextChunk(reader, context); chunk; chunk = await nextChunk(reader, context)) {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      // CR LF is one line end, even when a chunk ends between the two.
      const completesLineEnd = followsCarriageReturn && byte === lineFeed;
      followsCarriageReturn = endsAtCarriageReturn && byte === carriageReturn;
      if (byte !== lineFeed && !followsCarriageReturn) continue;
      line.append(chunk.subarray(start, index));
      start = index + 1;
      if (!completesLineEnd) yield line.finish();
    }
    line.append(chunk.subarray(start));
  }
  if (line.size > 0) yield line.finish();
}
