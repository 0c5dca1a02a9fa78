// JSDoc is read from the text, because compilers skip it at times, and do not attach a comment that follows a brace.
import type { Json } from "../../../runtime/core/codec.js";
import { isCheckedInJsDoc } from "../../../runtime/core/rules.js";
import type { Fault, Span } from "../../diagnostics.js";
import { faults } from "../../messages.js";
import { ISSUE_CODES, MESSAGE_KEYS } from "../../model/message-keys.js";
import type { Messages, Notes, Rule } from "../../model/nodes.js";
import type { Checker, Syntax } from "../checker/checker.js";
import { remembering } from "../checker/memo.js";
import { isAny } from "../checker/syntax.js";
import { BOUNDS, type Constraints, combine, parseRule, SIZES } from "./constraints.js";

export interface Docs {
  readonly notes?: Notes | undefined;
  readonly rules: readonly Rule[];
  readonly messages?: Messages | undefined;
  readonly fault?: Fault | undefined;
}

const NO_DOCS: Docs = { rules: [] };

export const RULE_TAGS = [...BOUNDS, ...SIZES, "multipleOf", "integer", "pattern", "format"];

/** Any tag at the start of a line, and ours also after other text. */
const TAG = new RegExp(
  `(?:^[ \\t]*@(\\w+)|[ \\t]@(${RULE_TAGS.join("|")}|example|deprecated|default|title|message)\\b)`,
  "m",
);

/** Comments of every kind, so that a `/**` within another comment is not taken for JSDoc. */
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;

interface Tag {
  readonly name: string;
  readonly text: string;
}

interface Comment {
  readonly description: string;
  readonly tags: readonly Tag[];
}

function parseComment(comment: string): Comment {
  const body = comment
    .slice("/**".length, -"*/".length)
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \t]*\* ?/gm, "");
  // Splitting gives, for each tag, the two groups of `TAG` and then the text up to the next tag.
  const [description, ...parts] = body.split(TAG);
  const tags: Tag[] = [];
  for (let at = 0; at < parts.length; at += 3)
    tags.push({ name: parts[at] ?? parts[at + 1], text: parts[at + 2].trim() });
  return { description: description.trim(), tags };
}

/** The value of `@example` or `@default`: JSON where it parses, and otherwise text. Code fences and quotes are removed. */
function parseValue(text: string): Json {
  const bare = text.replace(/^```\w*\n|\n```$/g, "").replace(/^`(.*)`$/, "$1");
  try {
    return JSON.parse(bare);
  } catch {
    return bare.replace(/^'(.*)'$/, "$1");
  }
}

const firstLine = (text: string): string => text.split("\n")[0].trim();
const firstWord = (text: string): string => text.split(/\s/)[0];

/** A `@format` that is not checked is only a note. */
const isRule = ({ name, text }: Tag): boolean =>
  name === "format" ? isCheckedInJsDoc(firstWord(text)) : RULE_TAGS.includes(name);

function notesIn({ description, tags }: Comment): Notes | undefined {
  let notes: Notes = description ? { description } : {};
  for (const tag of tags) {
    const { name, text } = tag;
    if (name === "deprecated") notes = { ...notes, deprecated: true };
    if (text === "") continue;
    if (name === "title") notes = { ...notes, title: firstLine(text) };
    if (name === "example") notes = { ...notes, examples: [...(notes.examples ?? []), parseValue(text)] };
    if (name === "default") notes = { ...notes, default: parseValue(text) };
    if (name === "format" && !isRule(tag)) notes = { ...notes, format: firstWord(text) };
  }
  return Object.keys(notes).length > 0 ? notes : undefined;
}

/**
 * The key that a `@message` starts with, as in `minLength: Too short`, and its text. A key that is also a word needs its
 * colon, since `@message missing a name` is a message for everything.
 */
function splitMessage(message: string): [key: string | undefined, text: string] {
  const [start = "", word = "", colon] = /^(\w+)(:?) /.exec(message) ?? [];
  const isKey = MESSAGE_KEYS.some((key) => key === word) && (colon === ":" || /[A-Z]/.test(word));
  return isKey ? [word, message.slice(start.length)] : [undefined, message];
}

/** A message without a key is for all the issues that no other is for. */
function messagesIn({ tags }: Comment): Messages | undefined {
  const messages = new Map(
    tags
      .filter(({ name, text }) => name === "message" && text)
      .map(({ text }) => splitMessage(text.replace(/\s+/g, " "))),
  );
  const forAll = messages.get(undefined);
  messages.delete(undefined);
  if (messages.size === 0) return forAll;
  const forOthers = forAll === undefined ? [] : ISSUE_CODES.map((code) => [code, forAll]);
  return Object.fromEntries([...forOthers, ...messages]);
}

function constraintOf({ name, text }: Tag, at: Span): Constraints {
  const line = firstLine(text);
  const rule = parseRule(name, name === "format" ? firstWord(line) : line);
  if (typeof rule === "string") return { rules: [], fault: faults.badConstraint(`@${name} ${line}`.trim(), rule, at) };
  return { rules: [rule] };
}

/**
 * Whether a comment shares its line with the field before it and with nothing after it. The compiler gives it to the
 * next field, but its author may have meant either. `before` starts at the last character of the previous token.
 */
const trailsPreviousField = (before: string, after: string): boolean =>
  !/[\n{(]/.test(before) && /^[ \t]*\r?\n/.test(after);

const docsOfDeclaration = remembering((checker, declaration: Syntax): Docs => {
  const span = checker.spanOf(declaration);
  const { text } = checker.fileOf(declaration);
  const trivia = text.slice(declaration.pos, span.start);
  if (!trivia.includes("/**")) return NO_DOCS;
  const isField = isAny(checker, declaration, "PropertySignature", "PropertyDeclaration", "Parameter");
  const constraints: Constraints[] = [];
  let notes: Notes | undefined;
  let messages: Messages | undefined;
  for (const { 0: source, index } of trivia.matchAll(COMMENT)) {
    if (!/^\/\*\*(?!\/)/.test(source)) continue;
    const comment = parseComment(source);
    const before = text[declaration.pos - 1] + trivia.slice(0, index);
    if (!isField || !trailsPreviousField(before, trivia.slice(index + source.length))) {
      notes = notesIn(comment);
      messages = messagesIn(comment) ?? messages;
      constraints.push(...comment.tags.filter(isRule).map((tag) => constraintOf(tag, span)));
    } else if (comment.tags.some(({ name }) => RULE_TAGS.includes(name))) {
      constraints.push({ rules: [], fault: faults.strayComment(span) });
    }
  }
  const { rules, fault } = combine(constraints);
  return { notes, rules, messages, fault };
});

/** The constraints of all the declarations, and the notes of the first that has any. */
export function docsOf(checker: Checker, declarations: readonly Syntax[]): Docs {
  const all = declarations.map((declaration) => docsOfDeclaration(checker, declaration));
  if (all.length < 2) return all[0] ?? NO_DOCS;
  const { rules, fault } = combine(all);
  return {
    notes: all.find(({ notes }) => notes)?.notes,
    rules,
    messages: all.find(({ messages }) => messages)?.messages,
    fault,
  };
}

/** Whether JSDoc states a constraint, be it a faulty one. */
export const constrains = ({ rules, fault }: Docs): boolean => rules.length > 0 || fault !== undefined;
