// Guards: tests that say only yes or no, and so build nothing. They follow the layout that a validator follows, and
// accept the same values. Where a plain test cannot be sure of that, the guard asks the validator's step.
import { DEFAULT_MAX_DEPTH } from "../../../runtime/core/failure.js";
import { allOf, type Code, js, type Part, when } from "../../code/code.js";
import { nullableOf } from "../../layout/kinds.js";
import { idOf, type Layout, type Name } from "../../layout/layout.js";
import { memo } from "../../memo.js";
import { BELOW, DEPTH, INPUT } from "../locals.js";
import type { Unit } from "../unit.js";
import type { Walk } from "../walk.js";
import { guardArray, guardMap, guardSet, guardTuple } from "./collections.js";
import { leafTest, refuseUnless } from "./leaves.js";
import { guardObject } from "./objects.js";
import { guardUnion } from "./unions.js";

export class Guards {
  readonly unit: Unit;
  /** Stands for the functions that skip the check of one tag, by that tag. */
  private readonly withCheckedTag = new Map<string, object>();

  /** `walk` validates. A type that cannot be as deep as the limit needs no count of levels, so `countsDepth` is a choice. */
  constructor(
    readonly walk: Walk,
    private readonly countsDepth: boolean,
  ) {
    this.unit = walk.unit;
  }

  /** The guard itself, for a call without run-time values. A getter that throws makes its object no value of the type. */
  standalone(root: Layout): Code {
    const naming = () => ({ verb: "guard", titles: this.walk.titles.of(root) });
    const test = this.test(root, INPUT, js`${DEFAULT_MAX_DEPTH}`);
    return this.unit.helper(naming, js`(input) {\ntry {\nreturn ${test};\n} catch {\nreturn false;\n}\n}`);
  }

  /** The test that the runtime makes a guard of, by giving it a limit and an environment. */
  withRunTimeValues(root: Layout): Code {
    return js`(input, depth, env) => ${this.test(root, INPUT, DEPTH)}`;
  }

  /** A test of a container's part. */
  part(layout: Layout, value: Code): Code {
    return this.test(layout, value, BELOW);
  }

  /** An expression that says whether `value` is of a layout. `checkedTag` is a tag of the object that the caller has checked. */
  test(layout: Layout, value: Code, depth: Code, checkedTag?: Name): Code {
    const present = nullableOf(layout);
    if (present) return js`${value} === null || ${this.test(present, value, depth)}`;
    if (layout.kind === "link") return this.askValidator(layout, value, depth);
    return (
      leafTest(this.walk, layout, value) ??
      js`${this.functionOf(layout, checkedTag)}(${this.argumentsFor(layout, value, depth)})`
    );
  }

  /** A test by the validator's step, which builds a copy or a failure on the way. */
  askValidator(layout: Layout, value: Code, depth: Code = DEPTH): Code {
    const levels = this.countsDepth ? depth : js`${DEFAULT_MAX_DEPTH}`;
    return js`${this.unit.use("passes")}(${this.walk.call(layout, value, levels)})`;
  }

  /** The statement that starts a container's function. Without `isOfKind`, the caller has checked the kind. */
  enter(isOfKind: Code | undefined): Part {
    const test = allOf([isOfKind, this.countsDepth ? js`depth > 0` : undefined]);
    return when(test.text, refuseUnless(test));
  }

  private argumentsFor(layout: Layout, value: Code, depth: Code): Code {
    return js`${value}${when(this.countsDepth, js`, ${depth}`)}${this.walk.environment(layout)}`;
  }

  private functionOf(layout: Layout, checkedTag: Name | undefined): Code {
    const topic = checkedTag ? memo(this.withCheckedTag, idOf(checkedTag), () => ({})) : this;
    const naming = () => ({ verb: "is", titles: this.walk.titles.of(layout) });
    const make = () => js`(${this.argumentsFor(layout, INPUT, DEPTH)}) {\n${this.bodyOf(layout, checkedTag)}\n}`;
    return this.unit.function(topic, layout, naming, make);
  }

  private bodyOf(layout: Layout, checkedTag: Name | undefined): Part {
    switch (layout.kind) {
      case "object":
        return guardObject(this, layout, checkedTag);
      case "array":
        return guardArray(this, layout);
      case "tuple":
        return guardTuple(this, layout);
      case "set":
        return guardSet(this, layout);
      case "map":
        return guardMap(this, layout);
      case "union":
        return guardUnion(this, layout);
      default:
        return js`return ${this.askValidator(layout, INPUT)};`;
    }
  }
}
