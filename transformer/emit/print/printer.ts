// `encodeText`, written straight to a string. A printer only gives up on a bad value, by throwing: encoding then says
// what is wrong.
import { type Code, js, not } from "../../code/code.js";
import { localNames, type Names } from "../../code/names.js";
import { isRequired, isWritten, mayBeLeftOut } from "../../layout/fields.js";
import { edgesOf } from "../../layout/graph.js";
import { nullableOf } from "../../layout/kinds.js";
import type { Field, Layout, LayoutOf, Name } from "../../layout/layout.js";
import { checkedTagOf, chooseMember } from "../choices.js";
import { inlineOf } from "../leaves.js";
import { INPUT } from "../locals.js";
import { fixedValueOf, inOutputOrder } from "../objects.js";
import { hasOwnChecks, type Walk } from "../walk.js";
import { printWire } from "./leaves.js";
import { appendAll, type Piece, returnAll, splitEnds } from "./pieces.js";
import { isPrintable } from "./printable.js";

/** A container that nothing else uses is printed within its holder's function, up to this level and this size. */
const MAX_INLINE_LEVEL = 3;
const MAX_INLINE_FIELDS = 24;
const MAX_INLINE_MEMBERS = 4;

/** Where in a function a value is printed. */
interface Site {
  /** The containers that the function has entered. */
  readonly level: number;
  readonly variables: Names;
  /** What to call a variable for the value. */
  readonly hint: string;
}

const functionStart = (): Site => ({ level: 0, variables: localNames(), hint: "part" });

/** Gives a value a variable, so that what is checked is what is printed. */
function withVariable(value: Code, { variables, hint }: Site, use: (variable: Code) => Piece[]): Piece[] {
  if (/^\w+$/.test(value.text)) return use(value);
  const variable = variables.fresh(hint, `${hint} value`);
  return [{ check: js`const ${variable} = ${value};` }, ...use(variable)];
}

const nullOr = (isNull: Code, pieces: readonly Piece[]): Piece => ({
  block: js`if (${isNull}) text += "null";\nelse {\n${appendAll(pieces)}\n}`,
});

/** In the order of `encode`, so that the text is the same with a printer and without. */
function writtenFieldsOf({ fields }: LayoutOf<"object">): Field[] {
  const properties = fields.flatMap((field) => {
    const { wire, fixed } = field;
    return wire && isWritten(field)
      ? [{ field, name: wire, value: INPUT, optional: !fixed && mayBeLeftOut(field) }]
      : [];
  });
  return inOutputOrder(properties).map(({ field }) => field);
}

/** The commas of one field: before and after it, and a statement that follows it. */
interface Commas {
  readonly before: Piece;
  readonly after: string;
  readonly noted?: Code;
}

export class Printer {
  private readonly uses = new Map<Layout, number>();

  /** `walk` is the one that encodes. */
  constructor(
    private readonly walk: Walk,
    roots: readonly Layout[],
  ) {
    const held = [...walk.facts.all].flatMap((layout) => edgesOf(layout).map((edge) => edge.node));
    for (const layout of [...roots, ...held]) this.uses.set(layout, (this.uses.get(layout) ?? 0) + 1);
  }

  /** The function of a printable layout. `checkedTag` is a tag of the object that the caller has checked. */
  stepOf(layout: Layout, checkedTag?: Name): Code {
    const { walk } = this;
    const naming = () => ({ verb: "print", titles: walk.titles.of(layout) });
    return walk.unit.function(`print ${checkedTag?.text}`, layout, naming, () => {
      const form = layout.kind === "variants" ? layout.styles[0].union : layout;
      const body =
        form.kind === "union" ? this.union(form) : returnAll(this.container(form, INPUT, functionStart(), checkedTag));
      return js`(input, depth${walk.environment(layout)}) {\n${body}\n}`;
    });
  }

  private get giveUp(): Code {
    return js`${this.walk.unit.use("giveUp")}()`;
  }

  private isInlined(layout: Layout, level: number): boolean {
    const isSmall = layout.kind === "array" || (layout.kind === "object" && layout.fields.length <= MAX_INLINE_FIELDS);
    return isSmall && isPrintable(layout) && level < MAX_INLINE_LEVEL && this.uses.get(layout) === 1;
  }

  private union(union: LayoutOf<"union">): Code {
    const { walk } = this;
    const giveUp = () => js`return ${this.giveUp};`;
    return chooseMember(walk, union, {
      member: (member, found) => {
        if (!isPrintable(member)) return returnAll(this.pieces(member, INPUT, functionStart()));
        const checkedTag = checkedTagOf(walk, member, found);
        if (union.members.length <= MAX_INLINE_MEMBERS && this.isInlined(member, 0)) {
          return returnAll(this.container(member, INPUT, functionStart(), checkedTag));
        }
        return js`return ${this.stepOf(member, checkedTag)}(input, depth${walk.environment(member)});`;
      },
      trial: giveUp,
      noMember: giveUp,
    });
  }

  /** A leaf that is tested in line, and so needs no step. */
  private inlineLeaf(layout: Layout, value: Code, site: Site): Piece[] | undefined {
    const { unit } = this.walk;
    if (hasOwnChecks(layout)) return undefined;
    if (layout.kind === "string" || layout.kind === "number") return printWire(unit, layout, value);
    if (layout.kind === "bigint" && layout.form.writes === "number")
      return [{ value: js`${unit.use("integerText")}(${value})` }];
    const inline = inlineOf(this.walk, layout);
    if (!inline) return undefined;
    const only = layout.kind === "enum" && layout.members.length === 1 ? layout.members[0] : undefined;
    return withVariable(value, site, (variable) => [
      { check: js`if (${not(inline.test(variable))}) ${this.giveUp};` },
      ...(only ? [JSON.stringify(only.wire)] : printWire(unit, layout, variable)),
    ]);
  }

  private pieces(layout: Layout, value: Code, site: Site): Piece[] {
    const { walk } = this;
    const { unit } = walk;
    const leaf = this.inlineLeaf(layout, value, site);
    if (leaf) return leaf;
    const present = site.level > 0 ? nullableOf(layout) : undefined;
    if (present)
      return withVariable(value, site, (variable) => [
        nullOr(js`${variable} === null`, this.pieces(present, variable, site)),
      ]);
    if (this.isInlined(layout, site.level))
      return withVariable(value, site, (variable) => this.container(layout, variable, site));

    const depth = site.level ? js`depth - ${site.level}` : js`depth`;
    if (isPrintable(layout))
      return [{ value: js`${this.stepOf(layout)}(${value}, ${depth}${walk.environment(layout)})` }];
    const encoded = (input: Code) =>
      printWire(unit, layout, js`${unit.use("written")}(${walk.call(layout, input, depth)})`);
    if (layout.kind !== "link") return encoded(value);
    if (hasOwnChecks(layout)) return withVariable(value, site, encoded);
    return [{ value: js`${unit.use("printWith")}(${unit.slot(layout.slot)}, ${value}, ${depth})` }];
  }

  private container(layout: Layout, value: Code, { level, variables }: Site, checkedTag?: Name): Piece[] {
    const guard = (test: "isArray" | "isObject" | "isRecord"): Piece => ({
      check: js`if (!${this.walk.unit.use(test)}(${value}) || depth < ${level + 1}) ${this.giveUp};`,
    });
    const inside = { level: level + 1, variables, hint: "element" };
    if (layout.kind === "array") return [guard("isArray"), ...this.array(layout, value, inside)];
    if (layout.kind !== "object") throw new Error(`derive-codec: the printer cannot enter a ${layout.kind}.`);
    // Without a required field, a Date or a Map would pass for an empty object.
    const isLoose = !layout.class && !layout.fields.some((field) => isRequired(field, "value"));
    return [guard(isLoose ? "isRecord" : "isObject"), ...this.object(layout, value, inside, checkedTag)];
  }

  /** What ends one item and starts the next is one literal. */
  private array({ item }: LayoutOf<"array">, items: Code, site: Site): Piece[] {
    const index = site.variables.fresh("at");
    const { start, middle, end } = splitEnds(this.pieces(item, js`${items}[${index}]`, site));
    const block = js`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {
      ${appendAll([{ test: index, yes: `${end},${start}`, no: start }, ...middle])}
    }`;
    return ["[", { block }, end && { test: js`${items}.length`, yes: end, no: "" }, "]"];
  }

  /** Commas lean on the first field that is always written. Without one, a variable says whether any field was. */
  private object(object: LayoutOf<"object">, value: Code, site: Site, checkedTag?: Name): Piece[] {
    const fields = writtenFieldsOf(object);
    const anchor = fields.findIndex((field) => !mayBeLeftOut(field));
    const comma = anchor < 0 && fields.length > 1 ? site.variables.fresh("comma") : undefined;
    const commasAt = (at: number): Commas => {
      if (comma) return { before: { value: comma }, after: "", noted: js`${comma} = ",";` };
      return { before: anchor >= 0 && at > anchor ? "," : "", after: at < anchor ? "," : "" };
    };
    const pieces = fields.flatMap((field, at) => this.field(field, value, site, commasAt(at), checkedTag));
    return [...(comma ? [{ check: js`let ${comma} = "";` }] : []), "{", ...pieces, "}"];
  }

  private field(field: Field, object: Code, outer: Site, commas: Commas, checkedTag?: Name): Piece[] {
    const { name = "", wire, type, optional, writesNull, omits } = field;
    const key = [commas.before, `${JSON.stringify(wire?.text)}:`];
    const fixed = fixedValueOf(this.walk, field, checkedTag);
    if (fixed) return [...key, JSON.stringify(fixed.wire)];
    const value = this.walk.unit.get(object, { text: name });
    const site = { ...outer, hint: name };
    if (!optional && !omits) return [...key, ...this.pieces(type, value, site)];
    return withVariable(value, site, (variable) => {
      const pieces = this.pieces(type, variable, site);
      if (writesNull) return [...key, nullOr(js`${variable} === undefined`, pieces)];
      const isWritten = omits ? js`${variable} !== null` : js`${variable} !== undefined`;
      return [{ block: js`if (${isWritten}) {\n${[appendAll([...key, ...pieces, commas.after]), commas.noted]}\n}` }];
    });
  }
}
