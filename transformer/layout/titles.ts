import type { Layout } from "./layout.js";

const BUILT_INS: Partial<Record<Layout["kind"], string>> = { date: "Date", bytes: "Uint8Array", url: "URL" };

/** A short spelling of a layout's type, for messages. */
export function titleOf(layout: Layout, levels = 2): string {
  if (layout.name) return layout.name;
  if (levels < 0) return "…";
  const inner = (part: Layout): string => titleOf(part, levels - 1);
  const few = (words: readonly string[]): string[] => (words.length > 4 ? [...words.slice(0, 4), "…"] : [...words]);
  switch (layout.kind) {
    case "string":
      return layout.template?.written ?? "string";
    case "enum":
      return few(layout.members.map(({ value }) => JSON.stringify(value))).join(" | ");
    case "array":
      return layout.item.kind === "union" ? `(${inner(layout.item)})[]` : `${inner(layout.item)}[]`;
    case "set":
      return `Set<${inner(layout.item)}>`;
    case "map":
      return `Map<${inner(layout.key)}, ${inner(layout.value)}>`;
    case "tuple":
      return `[${few([...layout.head.map(inner), ...(layout.rest ? ["…"] : [])]).join(", ")}]`;
    case "union":
      return few(layout.members.map(inner)).join(" | ") || "never";
    case "object": {
      const fields = layout.fields.flatMap(({ name, optional, type }) =>
        name === undefined ? [] : [`${name}${optional ? "?" : ""}: ${inner(type)}`],
      );
      const indexes = layout.indexes.map(({ keys, value }) => `[key: ${keys}]: ${inner(value)}`);
      return `{ ${few([...fields, ...indexes]).join("; ")} }`;
    }
    case "unknown":
      return layout.only === "nonNull" ? "{}" : (layout.only ?? "unknown");
    case "link":
      return layout.slot.label;
    case "wrapper":
      return layout.label.text;
    case "instance":
      return layout.global;
    case "raw":
      return "attribute";
    case "fault":
    case "opaque":
      return "…";
    default:
      return BUILT_INS[layout.kind] ?? layout.kind;
  }
}
