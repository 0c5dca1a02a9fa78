// Headers that browsers and caches read, and so must be spelled as HTTP says rather than as our own reader allows.

const percentEscapedHeaders = /^((content-)?location|link|referer|set-cookie|content-disposition)$/i;

const escapeNonAscii = (text: string): string => text.replace(/[^ -~]+/g, encodeURIComponent);

/** Escapes a parameter's value as RFC 8187 says, which allows fewer characters than `encodeURIComponent` leaves. */
const escapeParameter = (text: string): string =>
  encodeURIComponent(text).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** The `filename` parameter, with its value in quotes (group 1) or without (group 2). */
const filenameParameter = /\bfilename=(?:"((?:[^"\\]|\\.)*)"|([^;]*))/is;

/** A file's name beyond ASCII goes in a parameter of its own: `filename="é"` becomes `filename*=UTF-8''%C3%A9`. */
function withEncodedFilename(disposition: string): string {
  if (/\bfilename\*=/i.test(disposition)) return disposition;
  return disposition.replace(filenameParameter, (parameter, quoted: string | undefined, bare: string) => {
    if (escapeNonAscii(parameter) === parameter) return parameter;
    const name = quoted === undefined ? bare : quoted.replace(/\\(.)/gs, "$1");
    return `filename*=UTF-8''${escapeParameter(name)}`;
  });
}

/** Gives `undefined` for a header that HTTP gives no escapes of its own. */
export function escapeStandard(name: string, text: string): string | undefined {
  if (!percentEscapedHeaders.test(name)) return undefined;
  return escapeNonAscii(name.toLowerCase() === "content-disposition" ? withEncodedFilename(text) : text);
}
