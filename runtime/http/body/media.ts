import { type AnyBody, choicesOf, type Message } from "./body.js";

export const problemMediaType = "application/problem+json";

/** A media type in lower case, without parameters. */
export function essenceOf(contentType: string): string {
  const end = contentType.indexOf(";");
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export const contentTypeOf = (message: Message): string => message.headers.get("content-type") ?? "";

/** It is empty for a message without a Content-Type. */
export const mediaTypeOf = (message: Message): string => essenceOf(contentTypeOf(message));

/** Makes a body's `accepts` for one media type, or for a range such as `image/*`. */
export function mediaTypeTest(declared: string): (mediaType: string) => boolean {
  const essence = essenceOf(declared);
  if (essence === "*/*") return () => true;
  if (essence.endsWith("/*")) return (mediaType) => mediaType.startsWith(essence.slice(0, -1));
  return (mediaType) => mediaType === essence;
}

export const isRange = (mediaType: string): boolean => mediaType.includes("*");

/** The Content-Type to send. A range cannot be one, so `fallback` stands in for it. */
export const sendableType = (declared: string, fallback: string): string => (isRange(declared) ? fallback : declared);

export const charsetOf = (contentType: string): string | undefined =>
  /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1];

export const mediaTypesOf = (body: AnyBody): string[] => choicesOf(body).flatMap(({ mediaType }) => mediaType ?? []);
