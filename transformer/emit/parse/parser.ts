// `decodeText` and `decodeBytes`, read straight from the input. A parser's `input` is a scanner. It gives what the
// reader would make of `JSON.parse`'s result, or gives up, by throwing: those two then say what is wrong.

import { array, type Code, ifThen, js, not, type Part, when } from "../../code/code.js";
import type { Parsing } from "../../formats/format.js";
import { isLeaf, isUnrenamedEnum, nullableOf } from "../../layout/kinds.js";
import type { Layout } from "../../layout/layout.js";
import { DEPTH } from "../locals.js";
import { keepsRules } from "../rules.js";
import { hasOwnChecks, type Walk } from "../walk.js";
import { isParsable } from "./parsable.js";

/** What an object does with a key that is none of its own. */
export type OtherKeys = "skip" | "refuse" | "take";

export class Parser {
  /** `walk` is the one that decodes, and `bodyOf` gives the statements of a parsable layout's function. */
  constructor(
    readonly walk: Walk,
    private readonly parsing: Parsing,
    private readonly bodyOf: (parser: Parser, layout: Layout) => Part,
  ) {}

  /** One of the format's functions for parsers. */
  use(role: Exclude<keyof Parsing, "boxes">): Code {
    return this.walk.useOfFormat(this.parsing[role]);
  }

  get giveUp(): Code {
    return js`${this.walk.unit.use("giveUp")}()`;
  }

  /** The function of a parsable layout. */
  stepOf(layout: Layout): Code {
    const { walk } = this;
    const naming = () => ({ verb: "parse", titles: walk.titles.of(layout) });
    const make = () => js`(input, depth${walk.environment(layout)}) {\n${this.bodyOf(this, layout)}\n}`;
    return walk.unit.function(this, layout, naming, make);
  }

  /** The function for a call's own type, where a parser has anything to gain. */
  rootOf(layout: Layout): Code | undefined {
    if (isParsable(layout)) return this.stepOf(layout);
    if (layout.kind !== "link") return undefined;
    const naming = () => ({ verb: "parse", titles: this.walk.titles.of(layout) });
    return this.walk.unit.helper(naming, js`(input, depth, env) {\nreturn ${this.present(layout, DEPTH)};\n}`);
  }

  /** The constant by which the runtime finds some strings in the input. */
  words(owner: Layout, suffix: string, all: readonly string[], others: OtherKeys = "skip"): Code {
    const { unit, titles } = this.walk;
    const value = js`/* @__PURE__ */ ${unit.use("words")}(${array(all)}${when(others !== "skip", js`, ${others}`)})`;
    return unit.constant(() => titles.of(owner, suffix), value);
  }

  /** Puts the statements that read an object's or a list's content within those for the format's box, if it has one. */
  inBox(kind: "object" | "array", content: Part): Part {
    const box = this.parsing.boxes?.[kind];
    if (!box) return content;
    const [open, close] = [box.open, box.close].map((name) => this.walk.useOfFormat(name));
    if (kind === "array") return js`${open}(input);\n${content}\n${close}(input);`;
    return js`const isBoxed = ${open}(input);\n${content}\n${close}(input, isBoxed);`;
  }

  /** The statement that gives up on a value which breaks a constraint. */
  checkRules(layout: Layout, value: Code): Part {
    return layout.rules?.length ? ifThen(not(keepsRules(this.walk, layout, value)), js`${this.giveUp};`) : undefined;
  }

  /** An expression that gives the next value to a layout's reader. */
  handOver(layout: Layout, depth: Code): Code {
    const { walk } = this;
    const step = walk.stepOf(layout);
    const read = walk.facts.needEnvironment.has(layout) ? js`(input, depth) => ${step}(input, depth, env)` : step;
    return js`${this.use("handOver")}(input, ${depth}, ${read})`;
  }

  /** An expression that reads the next value. */
  value(layout: Layout, depth: Code): Code {
    const value = this.nullable(layout, depth);
    // A null stands for something else there, which the reader knows.
    return layout.ifNull ? js`(${this.use("takeNull")}(input) ? ${this.giveUp} : ${value})` : value;
  }

  private nullable(layout: Layout, depth: Code): Code {
    const present = nullableOf(layout);
    if (!present) return this.present(layout, depth);
    return js`(${this.use("takeNull")}(input) ? null : ${this.nullable(present, depth)})`;
  }

  private present(layout: Layout, depth: Code): Code {
    const { walk } = this;
    if (isLeaf(layout)) return this.leaf(layout, depth);
    if (isParsable(layout)) return js`${this.stepOf(layout)}(input, ${depth}${walk.environment(layout)})`;
    if (layout.kind !== "link" || hasOwnChecks(layout)) return this.handOver(layout, depth);
    return js`${walk.unit.use("parseWith")}(input, ${depth}, ${walk.unit.slot(layout.slot)}, ${this.use("handOver")})`;
  }

  /** The plainest leaves are read whole by the runtime. Any other is read as it lies on the wire, and then by its step. */
  private leaf(layout: Layout, depth: Code): Code {
    const { walk } = this;
    const plain = hasOwnChecks(layout) ? undefined : this.plainLeaf(layout);
    if (plain) return plain;
    const wire = js`${this.use(layout.kind === "bigint" ? "integerScalar" : "scalar")}(input)`;
    return js`${walk.unit.use("written")}(${walk.call(layout, wire, depth)})`;
  }

  private plainLeaf(layout: Layout): Code | undefined {
    switch (layout.kind) {
      case "string":
      case "boolean":
        return js`${this.use(layout.kind)}(input)`;
      case "number":
        return layout.form.steps?.read === this.walk.parts.format.leaves.number.steps?.read
          ? js`${this.use("number")}(input)`
          : undefined;
      case "date":
        return layout.unit === "iso" ? js`${this.use("isoDate")}(input)` : undefined;
      case "enum": {
        const texts = layout.members.flatMap(({ wire }) => (typeof wire === "string" ? [wire] : []));
        const isWords =
          texts.length === layout.members.length && isUnrenamedEnum(layout) && layout.fallback === undefined;
        return isWords ? js`${this.use("word")}(input, ${this.words(layout, "words", texts)})` : undefined;
      }
      default:
        return undefined;
    }
  }
}
