import * as contentDisposition from "content-disposition";
import type { Codec } from "../../formats.js";
import { headerCodec } from "./header-codec.js";

/** Whether a browser shows a response or saves it, and under what name. `filename` may be any text. */
export interface ContentDisposition {
  type: "attachment" | "inline";
  filename?: string;
}

function print({ type, filename }: ContentDisposition): string {
  if ((type !== "attachment" && type !== "inline") || (filename !== undefined && typeof filename !== "string")) {
    throw new TypeError('expected the type "attachment" or "inline", and a string for any filename');
  }
  return contentDisposition.create(filename, { type });
}

function parse(text: string): ContentDisposition {
  const { type, parameters } = contentDisposition.parse(text);
  const { filename } = parameters;
  // A type that is not known counts as an attachment (RFC 6266, 4.2).
  return { type: type === "inline" ? type : "attachment", ...(filename !== undefined && { filename }) };
}

/** For a field of headers, such as `"content-disposition": ContentDisposition`. */
export const ContentDisposition: Codec<ContentDisposition> = /* @__PURE__ */ headerCodec(
  print,
  parse,
  'attachment; filename="report.pdf"',
);
