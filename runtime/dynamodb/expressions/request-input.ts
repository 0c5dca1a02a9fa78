// The members that a request gets, held to DynamoDB's limits on expressions.
import { attributeSize } from "../items/item-size.js";
import { MAX_EXPRESSION_BYTES, MAX_OPERATORS, MAX_SUBSTITUTION_BYTES } from "../limits.js";
import { refusal } from "../refusal.js";
import { textSize } from "../text-size.js";
import { ALWAYS, isAlways, type Predicate } from "./predicate.js";
import { type Detail, type Placeholders, Printer } from "./printer.js";
import type { UpdateActions } from "./update-actions.js";

/** To be spread into the input of a Put, a Delete or a transaction's part. */
export interface ConditionInput extends Placeholders {
  ConditionExpression: string;
}

/** To be spread into the input of an Update. */
export interface UpdateInput extends Placeholders {
  UpdateExpression: string;
  /** From `if`, and from whatever must hold for the item to stay readable. */
  ConditionExpression?: string;
}

/** To be spread into the input of a Query, a Scan or a Get. */
export interface ReadInput extends Partial<Placeholders> {
  KeyConditionExpression?: string;
  FilterExpression?: string;
  ProjectionExpression?: string;
}

type Input = Partial<UpdateInput> & ReadInput;

export function conditionInput(predicate: Predicate): ConditionInput {
  return withinLimits((detail) => {
    const printer = new Printer("c", detail);
    return { ConditionExpression: printer.condition(predicate), ...printer.placeholders() };
  });
}

export function updateInput({ actions, condition }: Pick<UpdateActions, "actions" | "condition">): UpdateInput {
  return withinLimits((detail) => {
    const printer = new Printer("u", detail);
    return {
      UpdateExpression: printer.update(actions),
      ...(!isAlways(condition) && { ConditionExpression: printer.condition(condition) }),
      ...printer.placeholders(),
    };
  });
}

interface Read {
  readonly keyCondition?: Predicate | undefined;
  readonly filter?: Predicate;
  readonly projection?: readonly string[] | undefined;
}

export function readInput({ keyCondition, filter = ALWAYS, projection }: Read): ReadInput {
  // DynamoDB refuses an empty map of names.
  if (!keyCondition && isAlways(filter) && !projection) return {};
  return withinLimits((detail) => {
    const printer = new Printer("c", detail);
    return {
      ...(keyCondition && { KeyConditionExpression: printer.condition(keyCondition) }),
      ...(!isAlways(filter) && { FilterExpression: printer.condition(filter) }),
      ...(projection && { ProjectionExpression: printer.projection(projection) }),
      ...printer.placeholders(),
    };
  });
}

function withinLimits<Printed extends Input>(print: (detail: Detail) => Printed): Printed {
  const full = print("full");
  if (!brokenLimit(full)) return full;
  const short = print("short");
  const limit = brokenLimit(short);
  if (limit) throw refusal("range", `expected ${limit}: name fewer paths at once`);
  return short;
}

function brokenLimit(input: Input): string | undefined {
  const { UpdateExpression = "", ProjectionExpression = "" } = input;
  const condition = input.ConditionExpression ?? input.FilterExpression ?? "";
  // An expression is ASCII, so its length is its size.
  if (Math.max(UpdateExpression.length, ProjectionExpression.length, condition.length) > MAX_EXPRESSION_BYTES) {
    return `an expression of at most ${MAX_EXPRESSION_BYTES} bytes`;
  }
  // An update needs no count: its shortest operator comes with `if_not_exists`, and 300 of those are past 4 KB.
  if (countOperators(condition) > MAX_OPERATORS) {
    return `a condition of at most ${MAX_OPERATORS} operators and functions`;
  }
  if (substitutionSize(input) > MAX_SUBSTITUTION_BYTES) {
    return `names and values of at most ${MAX_SUBSTITUTION_BYTES} bytes in all`;
  }
  return undefined;
}

/** Counts comparators, keywords and function names. Placeholders hold no such word. */
const countOperators = (condition: string): number => condition.match(/[<=>]+|AND|OR|NOT|IN|[a-z]\(/g)?.length ?? 0;

function substitutionSize({ ExpressionAttributeNames = {}, ExpressionAttributeValues = {} }: Input): number {
  const names = Object.values(ExpressionAttributeNames).map(textSize);
  const values = Object.values(ExpressionAttributeValues).map(attributeSize);
  return [...names, ...values].reduce((total, size) => total + size, 0);
}
