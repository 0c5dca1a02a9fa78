import { ignoresOtherKeys, isRead, mayBeAbsent } from "../layout/fields.js";
import { alternativesOf, kindsOf } from "../layout/kinds.js";
import type { Field, Layout, LayoutOf } from "../layout/layout.js";
import { faults } from "../messages.js";
import type { Rule } from "./rule.js";

/** A field that is skipped, or only written, is never taken from the wire, so decoding must be able to do without it. */
export const checkSkippedFields: Rule = (layout, { direction }) => {
  if (layout.kind !== "object" || direction === "encoder") return [];
  const required = layout.fields.filter((field) => !isRead(field) && !mayBeAbsent(field, "wire"));
  return required.map((field) => ({ fault: faults.skippedRequired(), field }));
};

const mayBeNoObject = (form: Layout): boolean =>
  form.kind === "unknown" || (kindsOf(form, "wire")?.some((kind) => kind !== "object") ?? false);

const hasOpenKeys = (form: Layout): boolean =>
  form.kind === "map" || (form.kind === "object" && form.indexes.length > 0);

const mayWriteNoKey = (form: Layout): boolean =>
  form.kind === "object" &&
  form.fields.every(({ wire, optional, omits, oneWay }) => !wire || optional || omits || oneWay);

function whyNotFlattened(holder: LayoutOf<"object">, field: Field): string | undefined {
  const forms = alternativesOf(field.type, "wire");
  if (forms.some(mayBeNoObject)) return "it must be an object, or a union of objects, and not null";
  if (forms.some(hasOpenKeys)) return "its keys are not fixed. Use rest for a record";
  if (!field.flatten?.keys) {
    // Its keys are needed to tell that it is absent, and to tell them from undeclared ones.
    const needsKeys = mayBeAbsent(field, "wire") || !ignoresOtherKeys(holder);
    return needsKeys
      ? "its codec's keys are not known, so it must be required, and without rest or rejected keys"
      : undefined;
  }
  if (field.optional && forms.some(mayWriteNoKey)) {
    return "it is optional and has no required field, so empty and absent would be the same";
  }
  return undefined;
}

/** A flattened field must be found again among the other keys of its object. */
export const checkFlattenedFields: Rule = (layout) => {
  if (layout.kind !== "object") return [];
  return layout.fields.flatMap((field) => {
    const reason = field.flatten && whyNotFlattened(layout, field);
    return reason ? [{ fault: faults.badFlatten(reason), field }] : [];
  });
};
