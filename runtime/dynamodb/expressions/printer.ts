// Turns predicates and actions into DynamoDB's syntax. No name and no value is ever written into an expression.
import type { AttributeValue, Item } from "../attribute-value.js";
import { type DocumentPath, lastElementFirst } from "./document-path.js";
import { type Predicate, withChoices } from "./predicate.js";
import type { Action, Operand } from "./update-actions.js";

export interface Placeholders {
  ExpressionAttributeNames: Record<string, string>;
  /** Left out when empty, as DynamoDB demands. */
  ExpressionAttributeValues?: Item;
}

/** `"short"` leaves out all that is wanted only where there is room for it. */
export type Detail = "full" | "short";

/**
 * DynamoDB reads every index against the list as it was. Emulators such as dynalite act in order, and agree with it only
 * when removals come last, from the end of the list.
 */
const KEYWORDS = ["SET", "ADD", "DELETE", "REMOVE"] as const;

/** Prints the expressions of one request, which share their placeholders. */
export class Printer {
  private readonly names = new Map<string, string>();
  private readonly values: AttributeValue[] = [];

  /** Updates and conditions have different prefixes, so that their maps can be merged. */
  constructor(
    private readonly prefix: "u" | "c",
    private readonly detail: Detail,
  ) {}

  update(actions: readonly Action[]): string {
    const included = actions.filter(({ onlyIfRoom }) => this.detail === "full" || !onlyIfRoom);
    const sections = KEYWORDS.flatMap((keyword) => {
      const section = included.filter((action) => action.keyword === keyword);
      if (keyword === "REMOVE") section.sort((first, second) => lastElementFirst(first.path, second.path));
      return section.length ? `${keyword} ${section.map((action) => this.action(action)).join(", ")}` : [];
    });
    return sections.join(" ");
  }

  /** An outermost `OR` is bracketed, so that a caller can append ` AND ...`. */
  condition(predicate: Predicate): string {
    // The choices are made first, since where brackets go depends on them.
    return this.operandOfAnd(withChoices(predicate, this.detail));
  }

  projection(attributes: readonly string[]): string {
    return attributes.map((name) => this.name(name)).join(", ");
  }

  placeholders(): Placeholders {
    const values = this.values.map((value, index) => [`:_${this.prefix}${index}`, value]);
    return {
      ExpressionAttributeNames: Object.fromEntries([...this.names].map(([name, placeholder]) => [placeholder, name])),
      ...(values.length > 0 && { ExpressionAttributeValues: Object.fromEntries(values) }),
    };
  }

  private action(action: Action): string {
    const path = this.path(action.path);
    if (action.keyword === "REMOVE") return path;
    if (action.keyword === "SET") return `${path} = ${this.operand(action.operand)}`;
    return `${path} ${this.value(action.value)}`;
  }

  private operand(operand: Operand): string {
    switch (operand.kind) {
      case "value":
        return this.value(operand.value);
      case "if_not_exists":
        return `if_not_exists(${this.path(operand.path)}, ${this.operand(operand.otherwise)})`;
      case "list_append":
        return `list_append(${this.operand(operand.left)}, ${this.operand(operand.right)})`;
      case "+":
        return `${this.operand(operand.left)} + ${this.operand(operand.right)}`;
    }
  }

  /** DynamoDB refuses spare brackets, so only an `OR` gets them. */
  private operandOfAnd(predicate: Predicate): string {
    return predicate.kind === "OR" ? `(${this.predicate(predicate)})` : this.predicate(predicate);
  }

  private predicate(predicate: Predicate): string {
    switch (predicate.kind) {
      case "AND":
        return predicate.parts.map((part) => this.operandOfAnd(part)).join(" AND ");
      case "OR":
        return predicate.parts.map((part) => this.predicate(part)).join(" OR ");
      case "NOT": {
        const part = withChoices(predicate.part, this.detail);
        return "parts" in part ? `NOT (${this.predicate(part)})` : `NOT ${this.predicate(part)}`;
      }
      case "choice":
        return this.condition(predicate);
      case "attribute_exists":
      case "attribute_not_exists":
        return `${predicate.kind}(${this.path(predicate.path)})`;
      case "attribute_type":
      case "contains":
      case "begins_with":
        return `${predicate.kind}(${this.path(predicate.path)}, ${this.value(predicate.value)})`;
      case "IN":
        return `${this.path(predicate.path)} IN (${predicate.values.map((value) => this.value(value)).join(", ")})`;
      case "BETWEEN":
        return `${this.path(predicate.path)} BETWEEN ${this.value(predicate.lower)} AND ${this.value(predicate.upper)}`;
      case "value":
        return `${this.path(predicate.path)} ${predicate.comparator} ${this.value(predicate.value)}`;
      case "size":
        return `size(${this.path(predicate.path)}) ${predicate.comparator} ${this.value(predicate.value)}`;
    }
  }

  private path(path: DocumentPath): string {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${this.name(step)}`));
    return steps.join("").slice(".".length);
  }

  private name(name: string): string {
    const placeholder = this.names.get(name) ?? `#_${this.prefix}${this.names.size}`;
    this.names.set(name, placeholder);
    return placeholder;
  }

  private value(value: AttributeValue): string {
    this.values.push(value);
    return `:_${this.prefix}${this.values.length - 1}`;
  }
}
