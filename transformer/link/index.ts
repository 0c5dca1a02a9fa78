// The link stage: how generated code reaches the companions and classes that it uses. It names them where they are in
// scope, adds an import where they are not, and refuses an import that would break a cycle of modules.
import type { Call } from "../analyze/checker/calls.js";
import type { SourceFile, Syntax } from "../analyze/checker/checker.js";
import type { Context } from "../analyze/scope/context.js";
import type { Fault } from "../diagnostics.js";
import type { Slot } from "../model/nodes.js";
import type { ImportStyle } from "../plan.js";
import { type AddedImport, cycleFault } from "./cycles.js";
import { type DeclaredSlot, routeTo, titleOf } from "./references.js";
import { relativeSpecifier } from "./specifiers.js";

/** Where a value starts, as a name in the call's file or as a module to import, and the members that lead on to it. */
export type Link =
  | { readonly local: Syntax; readonly path: readonly string[] }
  | { readonly specifier: string; readonly path: readonly string[] };

/** A run-time value that the code of one call uses. */
export interface SlotUse {
  readonly call: Call;
  readonly slot: Slot;
}

export interface Linker {
  link(call: Call, slot: DeclaredSlot, style: ImportStyle): Link | { readonly fault: Fault };
}

/** `slotsUsedIn` gives the values that any file's calls use, since a cycle also runs through the imports that others gain. */
export function createLinker(context: Context, slotsUsedIn: (file: SourceFile) => readonly SlotUse[]): Linker {
  function importsAddedTo(file: SourceFile): AddedImport[] {
    return slotsUsedIn(file).flatMap(({ call, slot }) => {
      const route = "reference" in slot ? routeTo(context, call, slot) : undefined;
      return route && "home" in route && route.home !== file ? [{ target: route.home, call }] : [];
    });
  }

  return {
    link(call, slot, style) {
      const route = routeTo(context, call, slot);
      if (!("home" in route)) return route;
      const { home, path } = route;
      const file = context.checker.fileOf(call.node);
      // A generated file may import its owner, which is loading by then, and reads from it only on first use.
      const fault =
        home === file ? undefined : cycleFault(context, file, { target: home, call }, titleOf(slot), importsAddedTo);
      return fault ? { fault } : { specifier: relativeSpecifier(file, home, style), path };
    },
  };
}
