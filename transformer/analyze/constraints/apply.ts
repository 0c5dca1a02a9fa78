// Puts constraints on a node, and refuses those that do not suit its kind.

import type { Kind } from "../../kinds.js";
import { faults } from "../../messages.js";
import { recase } from "../../model/casing.js";
import { valueKindsOf } from "../../model/kinds.js";
import { type DateUnit, faulty, type Node, type NodeOf, type Rule } from "../../model/nodes.js";
import { keeps, type Subject, subjectOf } from "../../model/rules.js";
import type { Context } from "../scope/context.js";
import type { Scope } from "../scope/scope.js";
import type { Constraints } from "./constraints.js";

const SUBJECTS: Partial<Record<Kind, Subject>> = {
  string: "string",
  number: "number",
  bigint: "number",
  array: "items",
  set: "items",
};

/** On an array or a set, a length is a number of items. */
function forItems(rule: Rule): Rule {
  if (rule[0] === "minLength") return ["minItems", rule[1]];
  return rule[0] === "maxLength" ? ["maxItems", rule[1]] : rule;
}

const isLength = ([name]: Rule): boolean => name === "minLength" || name === "maxLength";

/** Whether every value of a kind keeps a rule anyway. */
function isImplied(kind: Kind, rule: Rule): boolean {
  if (rule[0] === "integer") return kind === "bigint";
  if (rule[0] !== "format") return false;
  return (kind === "date" && rule[1] === "date-time") || (kind === "url" && rule[1] === "uri");
}

/** A node with another rule is no longer the type that had the name. */
const unnamed = <Of extends Node>(node: Of): Of => ({ ...node, name: undefined, notes: undefined });

/** Literals are known at build time, so those that break the rule are taken out. */
function enumWithRule(node: NodeOf<"enum">, rule: Rule): Node | undefined {
  if (!node.values.some((value) => typeof value === subjectOf(rule))) return undefined;
  const values = node.values.filter((value) => keeps(value, rule));
  if (values.length === node.values.length) return node;
  return values.length > 0 ? { ...unnamed(node), values } : faulty(faults.impossibleConstraint());
}

function leafWithRule(node: Node, rule: Rule, { lengthsOf }: Constraints): Node | undefined {
  const [kind, ...otherKinds] = valueKindsOf(node) ?? [];
  if (!kind || otherKinds.length > 0) return undefined;
  if (isImplied(kind, rule)) return node;
  const subject = SUBJECTS[kind];
  if (lengthsOf && isLength(rule) && lengthsOf !== subject) return undefined;
  const applied = subject === "items" ? forItems(rule) : rule;
  const isFractionOfBigint = kind === "bigint" && rule[0] === "multipleOf" && !Number.isInteger(rule[1]);
  if (subjectOf(applied) !== subject || isFractionOfBigint) return undefined;
  return { ...unnamed(node), rules: [...(node.rules ?? []), applied] };
}

/** The node with one more rule, or `undefined` if the rule cannot apply to it. In a union it applies where it can. */
function withRule(context: Context, node: Node, rule: Rule, constraints: Constraints): Node | undefined {
  switch (node.kind) {
    case "fault":
      return node;
    case "enum":
      return enumWithRule(node, rule);
    case "union": {
      const members = node.members.map((member) => withRule(context, context.finish(member), rule, constraints));
      if (!members.some(Boolean)) return undefined;
      return { ...unnamed(node), members: members.map((member, at) => member ?? node.members[at]) };
    }
    default:
      return leafWithRule(node, rule, constraints);
  }
}

function misplaced(rule: Rule): Node {
  const subjects = { string: "strings", number: "numbers", items: "arrays and sets" };
  const appliesTo = isLength(rule) ? "strings, arrays and sets" : subjects[subjectOf(rule)];
  return faulty(faults.misplacedConstraint(rule.join(" "), appliesTo));
}

function withUnit(node: Node, [unit, ...others]: readonly DateUnit[]): Node {
  if (others.length > 0) {
    const tags = [unit, ...others].map((each) => recase(each, "PascalCase")).sort();
    return faulty(faults.badConstraint(tags.join(" & "), "to be one or the other"));
  }
  // A tag on the field says more than a codec for every `Date`, so it replaces a link too.
  const isDate = (node.kind === "link" ? node.value : node).kind === "date";
  if (isDate) return { kind: "date", unit };
  return node.kind === "fault" ? node : faulty(faults.misplacedConstraint(unit, "Date"));
}

export function constrain(scope: Scope, original: Node, constraints: Constraints): Node {
  const { context } = scope;
  const { rules, units = [], messages, fault, lenient } = constraints;
  if (fault) return faulty(fault);
  if (rules.length === 0 && units.length === 0 && !messages) return original;
  const apply = (): Node => {
    let node = context.finish(original);
    if (units.length > 0) node = withUnit(node, units);
    for (const rule of rules) node = withRule(context, node, rule, constraints) ?? (lenient ? node : misplaced(rule));
    return messages ? { ...node, messages } : node;
  };
  // These may be, or hold, a node that is being filled in just now.
  const mustWait = original.kind === "opaque" || original.kind === "union";
  return scope.asCopyOf(original, mustWait ? context.later(apply) : apply());
}
