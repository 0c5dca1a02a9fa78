import { faults } from "../messages.js";
import type { Rule } from "./rule.js";

/** The earlier stages leave a fault in place of what they cannot derive, so that it is reported with its path. */
export const checkDerivable: Rule = (layout) => (layout.kind === "fault" ? [{ fault: layout.fault }] : []);

/** Another codec must have each direction that is derived. */
export const checkDirections: Rule = (layout, { direction }) => {
  if (layout.kind !== "link") return [];
  if (layout.isAsync && direction !== "encoder") return [{ fault: faults.asyncPart(layout.slot.label) }];
  if (layout.lendsChecks) return [];
  if (!layout.reads && direction !== "encoder") return [{ fault: faults.oneWay(layout.slot.label, "decode") }];
  if (!layout.writes && direction !== "decoder") return [{ fault: faults.oneWay(layout.slot.label, "encode") }];
  return [];
};
