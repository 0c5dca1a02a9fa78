// The second type argument of `deriveCodec<T, W>`, as a shape.

import {
  ANY_JSON,
  lazyShape,
  listOf,
  literalMember,
  type Shape,
  type ShapeMember,
  unionOfShapes,
} from "../model/shape.js";
import type { TupleElement, Type } from "./checker/checker.js";
import { ownKind } from "./checker/kinds.js";
import { builtInName } from "./checker/names.js";
import { hasSymbolKey, isOptional } from "./checker/properties.js";
import {
  hasAnyFlag,
  isFunction,
  isGeneric,
  isObjectOrIntersection,
  isUndefined,
  unionMembers,
} from "./checker/queries.js";
import { baseOf } from "./constraints/bases.js";
import type { Context } from "./scope/context.js";

/** `undefined` is left out, since it means that a key or an element is absent. */
export function statedShapeOf(context: Context, type: Type): Shape {
  const { checker } = context;
  if (hasAnyFlag(checker, type, "Any", "Unknown")) return ANY_JSON;
  const present = () => unionMembers(checker, type).filter((member) => !isUndefined(checker, member));
  return context.cached("stated shape", type, () =>
    lazyShape(() => present().flatMap((member) => membersOf(context, member))),
  );
}

function membersOf(context: Context, type: Type): readonly ShapeMember[] {
  const { checker } = context;
  const base = baseOf(checker, type);
  const literal = checker.literalOf(base);
  if (literal !== undefined && typeof literal !== "bigint") return [literalMember(literal)];
  if (checker.typeHas(base, "Never")) return [];
  if (checker.typeHas(base, "NonPrimitive"))
    return ANY_JSON().filter(({ kind }) => kind === "tuple" || kind === "object");
  if (isGeneric(checker, base)) return [{ kind: "unknowable" }];

  const kind = ownKind(checker, base);
  if (kind === "string" || kind === "number") return [{ kind }];
  if (kind === "null") return [literalMember(null)];
  if (kind === "array") {
    const elements = checker.tupleOf(base);
    return [elements ? tupleOf(context, elements) : listOf(statedShapeOf(context, checker.typeArgumentsOf(base)[0]))];
  }
  const isData =
    !kind && isObjectOrIntersection(checker, base) && !isFunction(checker, base) && !builtInName(checker, base);
  return [isData ? objectOf(context, type) : { kind: "foreign", name: checker.print(type) }];
}

function tupleOf(context: Context, elements: readonly TupleElement[]): ShapeMember {
  const shapes = elements.map(({ type }) => statedShapeOf(context, type));
  const restAt = elements.findIndex(({ presence }) => presence === "rest");
  const headLength = restAt < 0 ? elements.length : restAt;
  return {
    kind: "tuple",
    head: shapes.slice(0, headLength),
    required: elements.slice(0, headLength).filter(({ presence }) => presence === "required").length,
    rest: shapes[restAt],
    tail: shapes.slice(headLength + 1),
  };
}

function objectOf(context: Context, type: Type): ShapeMember {
  const { checker } = context;
  const properties = checker.propertiesOf(type).filter((property) => !hasSymbolKey(checker, property));
  const keys = properties.map((property) => {
    const shape = statedShapeOf(context, checker.typeOfValue(property));
    return [checker.nameOf(property), { shape, optional: isOptional(checker, property) }] as const;
  });
  const others = checker.indexesOf(type).map(({ value }) => statedShapeOf(context, value));
  return { kind: "object", keys: new Map(keys), others: others.length > 0 ? unionOfShapes(others) : undefined };
}
