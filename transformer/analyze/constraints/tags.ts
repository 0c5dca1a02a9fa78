// Tags such as `Min<1>`. Each is an object type with one phantom property, whose name holds the argument: "~minimum:1".

import { faults } from "../../messages.js";
import type { Checker, Type } from "../checker/checker.js";
import { type Constraints, combine, parseRule } from "./constraints.js";

const TAG =
  /^~(?:integer|dateOnly|epochMillis|epochSeconds|(?:minimum|maximum|minLength|maxLength|pattern|format):.*)$/s;

function constraintOf(checker: Checker, tag: Type, property: string): Constraints {
  const [name, ...argument] = property.slice(1).split(":");
  if (name === "dateOnly" || name === "epochMillis" || name === "epochSeconds") return { rules: [], units: [name] };
  const rule = parseRule(name, argument.join(":"));
  if (typeof rule === "string") return { rules: [], fault: faults.badConstraint(checker.print(tag), rule) };
  return { rules: [rule] };
}

/** What one member of an intersection says, if it is a tag. */
export function tagIn(checker: Checker, type: Type): Constraints | undefined {
  if (!checker.typeHas(type, "Object") || checker.isNominal(type)) return undefined;
  const properties = checker.propertiesOf(type).map((property) => checker.nameOf(property));
  // `Min<number>` has an index signature in place of its property, whose key is printed between backticks.
  const indexKeys = checker.indexesOf(type).map(({ key }) => checker.print(key).slice(1, -1));
  const names = [...properties, ...indexKeys];
  if (names.length === 0 || !names.every((name) => TAG.test(name))) return undefined;
  if (indexKeys.length > 0) {
    return { rules: [], fault: faults.badConstraint(checker.print(type), "a literal as its argument") };
  }
  return combine(properties.map((property) => constraintOf(checker, type, property)));
}
