import { parseSetCookie, stringifySetCookie } from "cookie";
import type { Codec } from "../../formats.js";
import { headerCodec } from "./header-codec.js";

/** One cookie to set. `value` may be any text: it is escaped as an endpoint's `cookies` reads it. */
export interface SetCookie {
  name: string;
  value: string;
  /** In seconds. */
  maxAge?: number;
  expires?: Date;
  domain?: string;
  path?: string;
  httpOnly?: boolean;
  secure?: boolean;
  partitioned?: boolean;
  priority?: "low" | "medium" | "high";
  sameSite?: "lax" | "strict" | "none";
}

function print(cookie: SetCookie): string {
  // The library would write any other value as its text, or as an empty one.
  if (typeof cookie?.name !== "string" || typeof cookie.value !== "string") {
    throw new TypeError("expected a cookie with a name and a value, both strings");
  }
  return stringifySetCookie(cookie);
}

function parse(text: string): SetCookie {
  const { value = "", ...rest } = parseSetCookie(text);
  return { ...rest, value } as SetCookie;
}

/** For a field of response headers, such as `"set-cookie": SetCookie[]`. */
export const SetCookie: Codec<SetCookie> = /* @__PURE__ */ headerCodec(print, parse, "session=abc; Path=/; HttpOnly");
