import type { Format } from "../formats/format.js";
import type { Layout } from "../layout/layout.js";
import { Describer } from "./describe/describer.js";
import { factsOf } from "./facts.js";
import { withFieldTables } from "./field-tables.js";
import { Guards } from "./guard/guards.js";
import { Parser, parserBody } from "./parse/index.js";
import { Printer } from "./print/printer.js";
import { reading } from "./read/index.js";
import { plainSyntax, wireSyntax } from "./syntax.js";
import type { Titles } from "./titles.js";
import type { Unit } from "./unit.js";
import { validating } from "./validate/index.js";
import { type Direction, Walk } from "./walk.js";
import { writing } from "./write/index.js";

function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** What writes the code of one format in one file. Each part is made when a call first needs it. */
export interface BackEnd {
  readonly reader: () => Walk;
  /** The walk that takes values: it encodes them or, in memory, validates them. */
  readonly writer: () => Walk;
  /** `countsDepth` says whether its tests hold a value to `maxDepth`. */
  readonly guards: (countsDepth: boolean) => Guards;
  readonly printer: () => Printer;
  /** For a format that is sent as JSON text. */
  readonly parser: () => Parser | undefined;
  /** `canWrite` says whether the codec encodes. */
  readonly describer: (canWrite: boolean) => Describer;
}

export interface BackEndParts {
  readonly unit: Unit;
  readonly format: Format;
  readonly roots: readonly Layout[];
  readonly titles: Titles;
  readonly withSchema: boolean;
  /** Plain objects are converted by tables of their fields. */
  readonly usesTables: boolean;
}

export function backEndOf({ unit, format, roots, titles, withSchema, usesTables }: BackEndParts): BackEnd {
  const [plain, wire] = [plainSyntax(unit), wireSyntax(unit, format)];

  function walkOf(direction: Direction): Walk {
    const [from, to] = direction === reading ? [wire, plain] : [plain, wire];
    const describe = (layout: Layout) => describer(direction === writing).functionOf(layout);
    const common = { unit, format, direction, titles, describe, facts: factsOf(roots, direction.of) };
    const keys: () => Walk = lazy(() => new Walk({ ...common, from: plain, to: plain, keys }));
    return new Walk({ ...common, from, to, keys, direction: usesTables ? withFieldTables(direction) : direction });
  }
  const reader = lazy(() => walkOf(reading));
  const writer = lazy(() => walkOf(format.inMemory ? validating : writing));

  const forSchema = format.isJson && withSchema;
  const ofDecoders = lazy(() => new Describer(writer(), { forSchema, canWrite: false }));
  const ofEncoders = lazy(() => new Describer(writer(), { forSchema, canWrite: true }));
  const describer = (canWrite: boolean): Describer => (canWrite ? ofEncoders() : ofDecoders());

  const [flatGuards, deepGuards] = [false, true].map((countsDepth) => lazy(() => new Guards(writer(), countsDepth)));
  const guards = (countsDepth: boolean): Guards => (countsDepth ? deepGuards() : flatGuards());

  const parser = lazy(() => format.parsing && new Parser(reader(), format.parsing, parserBody));
  return { reader, writer, guards, describer, parser, printer: lazy(() => new Printer(writer(), roots)) };
}
