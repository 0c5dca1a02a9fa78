// What a declaration's JSDoc says that the analysis does not read.
import { isCheckedInJsDoc } from "../../../runtime/core/rules.js";
import type { Rule } from "../../model/nodes.js";
import type { SourceFile, Syntax } from "../checker/checker.js";
import { isAny } from "../checker/syntax.js";
import { parseRule } from "../constraints/constraints.js";
import { RULE_TAGS } from "../constraints/jsdoc.js";
import type { Context } from "../scope/context.js";

/** Finds the tag of a constraint anywhere in a text. */
export const CONSTRAINT_TAG = new RegExp(`@(${RULE_TAGS.join("|")})\\b`);

/** The names that other validators use, each with the constraints that it may stand for. */
const SYNONYMS: ReadonlyMap<string, readonly string[]> = new Map([
  ["min", ["minimum", "minLength", "minItems"]],
  ["max", ["maximum", "maxLength", "maxItems"]],
  ["minvalue", ["minimum"]],
  ["maxvalue", ["maximum"]],
  ["minlen", ["minLength"]],
  ["maxlen", ["maxLength"]],
  ["minsize", ["minItems"]],
  ["maxsize", ["maxItems"]],
  ["exclusivemin", ["exclusiveMinimum"]],
  ["exclusivemax", ["exclusiveMaximum"]],
  ["int", ["integer"]],
  ["regex", ["pattern"]],
  ["regexp", ["pattern"]],
]);

/** Whether two words differ at most in one letter that is added or changed, or in two that are swapped. */
function isOneSlipApart(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const [rest, otherRest] = [one.slice(at), other.slice(at)];
  const swapped = rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2);
  return [rest.slice(1), swapped].includes(otherRest) || [rest, rest.slice(1)].includes(otherRest.slice(1));
}

function constraintsResembling(name: string): readonly string[] {
  if (RULE_TAGS.includes(name)) return [];
  const plain = name.toLowerCase().replace(/[-_]/g, "");
  return SYNONYMS.get(plain) ?? RULE_TAGS.filter((known) => isOneSlipApart(plain, known.toLowerCase()));
}

interface Tag {
  readonly name: string;
  readonly argument: string;
}

function tagsIn(text: string): Tag[] {
  const comments = text.match(/\/\*\*[\s\S]*?\*\//g) ?? [];
  return comments
    .flatMap((comment) => [...comment.matchAll(/[\s*]@([\w-]+)[ \t]*(.*?)[ \t]*(?=$|\*\/|[ \t]@\w)/gm)])
    .map(([, name, argument]) => ({ name, argument }));
}

function rulesFor(names: readonly string[], argument: string): Rule[] {
  return names
    .filter((name) => name !== "format" || isCheckedInJsDoc(argument.split(/\s/)[0]))
    .map((name) => parseRule(name, name === "format" ? argument.split(/\s/)[0] : argument))
    .filter((rule) => typeof rule !== "string");
}

export interface MisspeltTag {
  readonly name: string;
  /** The constraints that it resembles, and whose kind of argument it has. */
  readonly candidates: readonly Rule[];
}

function hasMisspeltTags(context: Context, file: SourceFile): boolean {
  const isMisspelt = (tag: string) => constraintsResembling(tag.slice(1)).length > 0;
  return context.cached("has misspelt tags", file, () => [...new Set(file.text.match(/@[\w-]+/g))].some(isMisspelt));
}

export function misspeltTagsOf(context: Context, declaration: Syntax): MisspeltTag[] {
  const { checker } = context;
  const file = checker.fileOf(declaration);
  if (!hasMisspeltTags(context, file)) return [];
  return tagsIn(file.text.slice(declaration.pos, checker.spanOf(declaration).start))
    .map(({ name, argument }) => ({ name, candidates: rulesFor(constraintsResembling(name), argument) }))
    .filter(({ candidates }) => candidates.length > 0);
}

/** A run of comments with the member that follows it, or the start of a named type. */
const COMMENTS_OR_TYPE =
  /((?:\/\*[\s\S]*?\*\/\s*|\/\/.*\s*)*)(?:(?:export|default|declare|abstract|public|readonly)\s+)*(?:(?:interface|type|class)\s+([\w$]+)|([\w$]+|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\S|$))/g;

/**
 * The constraints in a source text, under `Type` or `Type.field`. The text belongs to another project, of which the
 * compiler holds only the declarations, so it is scanned and not parsed.
 */
function constraintsByName(source: string): Map<string, Rule[]> {
  const found = new Map<string, Rule[]>();
  let owner = "";
  for (const [, comments, typeName, word] of source.matchAll(COMMENTS_OR_TYPE)) {
    owner = typeName ?? owner;
    const rules = tagsIn(comments).flatMap(({ name, argument }) =>
      RULE_TAGS.includes(name) ? rulesFor([name], argument) : [],
    );
    if (rules.length > 0) found.set(typeName ?? `${owner}.${word.replace(/^["']|["']$/g, "")}`, rules);
  }
  return found;
}

/** Such as `Age` for an alias, and `User.age` for a field at any depth of `User`. */
export function qualifiedName({ checker }: Context, declaration: Syntax): string {
  let owner: Syntax | undefined = declaration;
  while (owner && !isAny(checker, owner, "TypeAliasDeclaration", "InterfaceDeclaration", "ClassDeclaration")) {
    owner = owner.parent;
  }
  const name = declaration.name?.text ?? "[key]";
  return owner === declaration ? name : `${owner?.name?.text ?? ""}.${name}`;
}

function strippedRulesIn(context: Context, file: SourceFile): ReadonlyMap<string, readonly Rule[]> | undefined {
  return context.cached("stripped constraints", file, () => {
    const source = context.checker.strippedSourceOf(file);
    return source !== undefined && CONSTRAINT_TAG.test(source) ? constraintsByName(source) : undefined;
  });
}

/** The constraints that a declaration of a referenced project has in its source, and loses to `removeComments`. */
export function strippedRulesOf(context: Context, declaration: Syntax): readonly Rule[] {
  return strippedRulesIn(context, context.checker.fileOf(declaration))?.get(qualifiedName(context, declaration)) ?? [];
}

export const hasUnreadComments = (context: Context, file: SourceFile): boolean =>
  hasMisspeltTags(context, file) || strippedRulesIn(context, file) !== undefined;
