// Short strings from ASCII bytes. A slice of the input would be faster, but engines make it a view, and one kept id
// would then hold a whole page in memory. `TextDecoder` takes as long to start as this takes for 60 characters.

/** Enough for a UUID, and for a SHA-1 in hexadecimal. */
export const MAX_SHORT_LENGTH = 40;

const text = /* @__PURE__ */ (() => String.fromCharCode)();

/** It reads up to 8 bytes more than `length`. The engine's call is fastest with a fixed number of arguments. */
// biome-ignore format: a line for each length
export function asciiString(bytes: Uint8Array, at: number, length: number): string {
  const a = bytes[at], b = bytes[at + 1], c = bytes[at + 2], d = bytes[at + 3];
  const e = bytes[at + 4], f = bytes[at + 5], g = bytes[at + 6], h = bytes[at + 7];
  switch (length) {
    case 0: return "";
    case 1: return text(a);
    case 2: return text(a, b);
    case 3: return text(a, b, c);
    case 4: return text(a, b, c, d);
    case 5: return text(a, b, c, d, e);
    case 6: return text(a, b, c, d, e, f);
    case 7: return text(a, b, c, d, e, f, g);
    case 8: return text(a, b, c, d, e, f, g, h);
  }
  const i = bytes[at + 8], j = bytes[at + 9], k = bytes[at + 10], l = bytes[at + 11];
  const m = bytes[at + 12], n = bytes[at + 13], o = bytes[at + 14], p = bytes[at + 15];
  switch (length) {
    case 9: return text(a, b, c, d, e, f, g, h, i);
    case 10: return text(a, b, c, d, e, f, g, h, i, j);
    case 11: return text(a, b, c, d, e, f, g, h, i, j, k);
    case 12: return text(a, b, c, d, e, f, g, h, i, j, k, l);
    case 13: return text(a, b, c, d, e, f, g, h, i, j, k, l, m);
    case 14: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
    case 15: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
    case 16: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
  }
  const q = bytes[at + 16], r = bytes[at + 17], s = bytes[at + 18], t = bytes[at + 19];
  const u = bytes[at + 20], v = bytes[at + 21], w = bytes[at + 22], x = bytes[at + 23];
  switch (length) {
    case 17: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q);
    case 18: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r);
    case 19: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s);
    case 20: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t);
    case 21: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u);
    case 22: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v);
    case 23: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w);
    case 24: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x);
  }
  const y = bytes[at + 24], z = bytes[at + 25], A = bytes[at + 26], B = bytes[at + 27];
  const C = bytes[at + 28], D = bytes[at + 29], E = bytes[at + 30], F = bytes[at + 31];
  switch (length) {
    case 25: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y);
    case 26: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z);
    case 27: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A);
    case 28: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B);
    case 29: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C);
    case 30: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D);
    case 31: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D, E);
    case 32: return text(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D, E, F);
  }
  // From here on, a few characters too many are made and cut off.
  return text(
    a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D, E, F,
    bytes[at + 32], bytes[at + 33], bytes[at + 34], bytes[at + 35],
    bytes[at + 36], bytes[at + 37], bytes[at + 38], bytes[at + 39],
  ).slice(0, length);
}
