// Whether one leaf reads what another writes, judged by samples.

import { isCalendarDate } from "../../../runtime/core/string-formats.js";
import { fromBase64 } from "../../../runtime/fast/base64.js";
import { parseDateTime } from "../../../runtime/fast/date.js";
import { kindsOf } from "../../layout/kinds.js";
import type { Layout } from "../../layout/layout.js";
import type { Literal } from "../../model/nodes.js";
import { keeps } from "../../model/rules.js";
import { anyOf, type Overlap, sameIf } from "./verdict.js";

/** Outputs that stand for all of a leaf's. */
function samplesOf(leaf: Layout): Literal[] {
  switch (leaf.kind) {
    case "enum":
      return leaf.members.filter(({ by }) => !by).map(({ wire }) => wire);
    case "date":
      if (leaf.unit === "dateOnly") return ["2020-01-02"];
      return leaf.unit === "iso" ? ["2020-01-02T03:04:05.678Z"] : [0, 1700000000];
    case "url":
      return ["https://example.com/", "http://example.com/a", "mailto:a@example.com"];
    case "bytes":
      return ["", "AQID", "1234"];
    case "bigint":
      return (leaf.only ?? ["0", "1234", "-1"]).map((digits) =>
        leaf.form.writes === "number" ? Number(digits) : digits,
      );
    default:
      return [];
  }
}

export function readsLiteral(leaf: Layout, wire: Literal): boolean {
  const text = typeof wire === "string" ? wire : undefined;
  switch (leaf.kind) {
    case "enum":
      return leaf.members.some((member) =>
        leaf.fallback === undefined ? member.wire === wire : typeof member.wire === typeof wire,
      );
    case "date":
      if (leaf.unit === "dateOnly") return isCalendarDate(text ?? "");
      return leaf.unit === "iso" ? !Number.isNaN(parseDateTime(text ?? "")) : Number.isInteger(wire);
    case "url":
      return URL.canParse(text ?? "");
    case "bytes":
      return text !== undefined && fromBase64(text) !== undefined;
    case "bigint": {
      const isReadKind = text === undefined || [leaf.form.writes, leaf.form.alsoReads].includes("string");
      return isReadKind && /^-?\d+$/.test(`${wire}`) && (leaf.only?.includes(`${wire}`) ?? true);
    }
    default: {
      const template = leaf.kind === "string" ? leaf.template : undefined;
      if (template && !new RegExp(template.pattern, "u").test(`${wire}`)) return false;
      return typeof wire === leaf.kind && (leaf.rules ?? []).every((rule) => keeps(wire, rule));
    }
  }
}

/** `unknownEnum` reads literals that are never written. */
const writesLiteral = (leaf: Layout, wire: Literal): boolean =>
  readsLiteral(leaf.kind === "enum" ? { ...leaf, fallback: undefined } : leaf, wire);

/** The value that a leaf reads a literal as. A converted one, such as a date, is stood for by the leaf itself. */
function meaningOf(leaf: Layout, wire: Literal): unknown {
  if (leaf.kind === "enum") return leaf.members.find((member) => member.wire === wire)?.value ?? leaf.fallback;
  return typeof wire === leaf.kind ? wire : leaf;
}

const unitOf = (leaf: Layout): string | undefined => (leaf.kind === "date" ? leaf.unit : undefined);

/** For two leaves that share a kind on the wire. */
export function compareLeaves(writer: Layout, reader: Layout): Overlap {
  if (writer.kind === reader.kind && writer.kind !== "enum" && unitOf(writer) === unitOf(reader)) return "same";
  // One of them is `null` and the other `undefined`.
  if (kindsOf(writer, "wire")?.[0] === "null") return "differs";
  // A plain string or number has no samples of its own, so the reader's are tried on it.
  const samples = [...samplesOf(writer), ...samplesOf(reader)];
  const shared = samples.filter((wire) => writesLiteral(writer, wire) && readsLiteral(reader, wire));
  return anyOf(shared.map((wire) => sameIf(meaningOf(writer, wire) === meaningOf(reader, wire))));
}
