// One direction of one format: it gives each layout its function, and says how to call it.
//
// Every function is a step: it gives its result, or leaves a failure pending and gives `undefined`. So the valid path
// builds no paths and no wrappers, and frames are added only while a failure unwinds.

import { type Code, js, type Part, when } from "../code/code.js";
import type { Format } from "../formats/format.js";
import { isForeign, isLeaf, kindsOf, stepsOf } from "../layout/kinds.js";
import { idOf, type Layout, type LayoutOf, type Name, type Side } from "../layout/layout.js";
import { memo } from "../memo.js";
import type { Facts } from "./facts.js";
import type { Syntax } from "./syntax.js";
import type { Titles } from "./titles.js";
import type { Unit } from "./unit.js";

/** What makes a walk one that reads, writes or validates. See `read/`, `write/` and `validate/`. */
export interface Direction {
  readonly verb: "read" | "write" | "validate";
  /** The derive function that has only this direction. */
  readonly of: "decoder" | "encoder" | "validator";
  /** Where its input comes from. */
  readonly side: Side;
  /** The statements of a layout's function. `checkedTag` is a tag of the object that the caller has checked. */
  readonly bodyOf: (walk: Walk, layout: Layout, checkedTag: Name | undefined) => Part;
}

export interface WalkParts {
  readonly unit: Unit;
  readonly format: Format;
  readonly direction: Direction;
  /** The syntax of the input, and that of the output. */
  readonly from: Syntax;
  readonly to: Syntax;
  readonly facts: Facts;
  readonly titles: Titles;
  /** The walk of the same direction without a format, which checks keys. */
  readonly keys: () => Walk;
  /** The function that describes a layout at run time. */
  readonly describe: (layout: Layout) => Code;
}

/** It has constraints, a template, or only some of its kind's values. */
export const hasOwnChecks = (layout: Layout): boolean =>
  Boolean(layout.rules?.length || (layout.kind === "string" && layout.template) || ("only" in layout && layout.only));

export class Walk {
  readonly unit: Unit;
  readonly from: Syntax;
  readonly to: Syntax;
  readonly facts: Facts;
  readonly titles: Titles;
  readonly side: Side;
  readonly reads: boolean;
  /** Stands for the functions that skip the check of one tag, by that tag. */
  private readonly withCheckedTag = new Map<string, object>();

  constructor(readonly parts: WalkParts) {
    ({ unit: this.unit, from: this.from, to: this.to, facts: this.facts, titles: this.titles } = parts);
    this.side = parts.direction.side;
    this.reads = this.side === "wire";
  }

  /** An export of the format's runtime module. */
  useOfFormat(name: string): Code {
    return this.unit.useFrom(this.parts.format.module, name);
  }

  get wireFormat(): Code {
    return this.useOfFormat(this.parts.format.wireFormat);
  }

  /** The last argument, for the functions that take the call's environment. */
  environment(layout: Layout): Part {
    return when(this.facts.needEnvironment.has(layout), js`, env`);
  }

  private takesOnlyInput(layout: Layout): boolean {
    return isLeaf(layout) && !this.facts.needEnvironment.has(layout);
  }

  private argumentsFor(layout: Layout, input: Code, depth: Code): Code {
    return this.takesOnlyInput(layout) ? input : js`${input}, ${depth}${this.environment(layout)}`;
  }

  /** The format's step that converts a layout whole, if it has one. */
  private formatStepOf(layout: Layout): Code | undefined {
    const steps = stepsOf(layout);
    return steps && this.useOfFormat(this.reads ? steps.read : steps.write);
  }

  /** A trial must know how many keys it keeps, and it does not count them itself. */
  private needsCounting(layout: Layout): boolean {
    return isForeign(layout) && this.facts.counted.has(layout);
  }

  /** The function of a layout. */
  stepOf(layout: Layout, checkedTag?: Name): Code {
    const ready = hasOwnChecks(layout) || this.needsCounting(layout) ? undefined : this.formatStepOf(layout);
    if (ready) return ready;
    const { verb, bodyOf } = this.parts.direction;
    const naming = () => {
      const [title, ...others] = this.titles.of(layout);
      return { verb, titles: [title, ...(checkedTag ? [`${title} case`] : []), ...others] as const };
    };
    return this.unit.function(this.topicOf(checkedTag), layout, naming, () => {
      const parameters = this.argumentsFor(layout, js`input`, js`depth`);
      return js`(${parameters}) {\n${bodyOf(this, layout, checkedTag)}\n}`;
    });
  }

  private topicOf(checkedTag: Name | undefined): object {
    return checkedTag ? memo(this.withCheckedTag, idOf(checkedTag), () => ({})) : this;
  }

  /** An expression that converts `input`. */
  call(layout: Layout, input: Code, depth: Code, checkedTag?: Name): Code {
    const foreign = hasOwnChecks(layout) ? undefined : this.callForeign(layout, input, depth);
    return foreign ?? js`${this.stepOf(layout, checkedTag)}(${this.argumentsFor(layout, input, depth)})`;
  }

  /** Calls the step of another codec or of the format, if the layout has one. That leaves out the layout's own checks. */
  callForeign(layout: Layout, input: Code, depth: Code): Code | undefined {
    if (layout.kind === "link") return this.callLink(layout, input, depth);
    const step = this.formatStepOf(layout);
    if (!step) return undefined;
    if (isLeaf(layout)) return js`${step}(${input})`;
    if (!this.needsCounting(layout)) return js`${step}(${input}, ${depth})`;
    return js`${this.unit.use("counted")}(${step}, ${input}, ${depth}, ${this.wireFormat}, ${!this.reads})`;
  }

  private callLink(link: LayoutOf<"link">, input: Code, depth: Code): Code {
    const { unit } = this;
    const codec = unit.slot(link.slot);
    if (link.structure) return js`${codec}(${this.stepOf(link.structure)}, ${input}, ${depth}, env)`;
    const call = this.needsCounting(link)
      ? js`${unit.use("countedLink")}(${codec}, ${input}, ${depth}, ${!this.reads})`
      : js`${codec}.${this.reads ? js`read` : js`write`}(${input}, ${depth})`;
    // A user's function must not get a missing field, since it might well write "undefined".
    const refusesUndefined = !this.reads && kindsOf(link, "value")?.includes("undefined") === false;
    return refusesUndefined ? js`(${input} === undefined ? ${unit.use("noValue")}() : ${call})` : call;
  }

  /** Tells a trial that `count` more keys were kept. */
  keep(layout: Layout, count: Part): Part {
    return when(this.facts.counted.has(layout), js`${this.unit.use("keep")}(${count});`);
  }
}
