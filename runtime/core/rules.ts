// The tests behind constraints. Generated code calls them by name, and the transformer uses them on literals.
import type { CheckedFormat } from "./description.js";
import { isHostname } from "./hostname.js";
import {
  isCalendarDate,
  isDateTime,
  isDuration,
  isEmail,
  isIpv4,
  isIpv6,
  isTime,
  isUlid,
  isUri,
  isUriReference,
  isUuid,
} from "./string-formats.js";

/** Lengths count code points, as JSON Schema's do, so an emoji is one character. */
export function codePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

/** Every decimal of up to 15 digits has a double of its own. */
const MAX_EXACT_DIGITS = 1e15;

/** A finite number as JavaScript prints it: 1.25 is `[125n, -2]`. */
function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

function dividesAsDecimal(value: number, step: number): boolean {
  const [valueDigits, valueExponent] = decimalOf(value);
  const [stepDigits, stepExponent] = decimalOf(step);
  const scale = BigInt(10) ** BigInt(Math.abs(valueExponent - stepExponent));
  const remainder =
    valueExponent > stepExponent ? (valueDigits * scale) % stepDigits : valueDigits % (stepDigits * scale);
  return !remainder;
}

/** As decimals: 19.99 is a multiple of 0.01, though their doubles do not divide. */
export function isMultiple(value: number, step: number): boolean {
  if (value % step === 0) return true;
  // Most numbers are short, and divide exactly as counts of the step's last digit: 1999 by 1.
  for (let scale = 1; scale < MAX_EXACT_DIGITS; scale *= 10) {
    const stepUnits = Math.round(step * scale);
    if (stepUnits / scale !== step) continue;
    const units = Math.round(value * scale);
    if (Math.max(Math.abs(units), stepUnits) >= MAX_EXACT_DIGITS) break;
    return units / scale === value && units % stepUnits === 0;
  }
  return Number.isFinite(value) && dividesAsDecimal(value, step);
}

/** For code that meets any format. Generated code calls each test by name, so that the others leave its bundle. */
export const formatChecks: Readonly<Record<CheckedFormat, (text: string) => boolean>> = {
  uuid: isUuid,
  email: isEmail,
  uri: isUri,
  date: isCalendarDate,
  "date-time": isDateTime,
  ipv4: isIpv4,
  ipv6: isIpv6,
  hostname: isHostname,
  time: isTime,
  duration: isDuration,
  "uri-reference": isUriReference,
  ulid: isUlid,
};

/** The other formats are checked only as a `Format` tag. As `@format` they are notes, and stored data may break them. */
export const isCheckedInJsDoc = (format: string): boolean => /^(uuid|email|uri|date|date-time)$/.test(format);
