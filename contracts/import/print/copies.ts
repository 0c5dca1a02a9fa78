// Large documents spell the same object out many times, as GitHub's does a repository in each of its webhooks.
import { memo } from "../../../transformer/memo.js";
import { type Field, partsOf, type Type } from "../model.js";
import { docLinesOf } from "./comments.js";

/** A smaller object is as short as a name and its declaration, and reads better in place. */
const minFields = 4;

/** Gives a number to each type, which is the same for two that are printed alike and have codecs alike. */
function numbering(isHoisted: (type: Type) => boolean): (type: Type) => number {
  const byText = new Map<string, number>();
  const byType = new Map<Type, number>();
  const ofField = ({ name, required, readOnly, sources, type }: Field) => [
    ...[name, required, readOnly],
    ...[docLinesOf(sources, name), numberOf(type)],
  ];

  function contentOf(type: Type): unknown {
    switch (type.kind) {
      case "named":
        return type.declaration.name;
      case "object": {
        const { fields, additional, closed, bases } = type;
        return [fields.map(ofField), additional && numberOf(additional), closed, bases.map(({ name }) => name)];
      }
      case "array":
        return [partsOf(type).map(numberOf), type.prefix.length, type.requiredCount, type.tags];
      case "union":
        return type.members.map(numberOf);
      case "number":
        return { ...type, base: type.base && numberOf(type.base) };
      default:
        return type;
    }
  }

  function numberOf(type: Type): number {
    return memo(byType, type, () => {
      const text = JSON.stringify([type.kind, isHoisted(type), contentOf(type)]);
      return memo(byText, text, () => byText.size);
    });
  }
  return numberOf;
}

/**
 * Groups the types inside `roots` that are copies of each other. A later copy is not printed, so of its parts only the
 * hoisted ones count, which have declarations of their own.
 */
export function copiesIn(roots: readonly Type[], isHoisted: (type: Type) => boolean): Type[][] {
  const numberOf = numbering(isHoisted);
  const groups = new Map<number, Type[]>();
  const visitParts = (holder: Type, isPrinted: boolean): void => {
    // A union of copies alone would become one type, whose name the checker forgets.
    if (holder.kind === "union" && new Set(holder.members.map(numberOf)).size === 1) {
      for (const member of holder.members) visitParts(member, isPrinted || isHoisted(member));
      return;
    }
    for (const type of partsOf(holder)) {
      const counts = isHoisted(type) || (isPrinted && type.kind === "object" && type.fields.length >= minFields);
      const isLaterCopy = counts && memo(groups, numberOf(type), (): Type[] => []).push(type) > 1;
      visitParts(type, counts ? !isLaterCopy : isPrinted);
    }
  };
  for (const root of roots) visitParts(root, true);
  return [...groups.values()].filter((group) => group.length > 1);
}
