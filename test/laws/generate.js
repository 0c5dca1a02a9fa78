// Makes random derivable types with random options, as source and as the oracle's types.

import { derivations, FORMATS, optionsFrom, SHARED } from "./options.js";
import { array, map, pairs, record, set, tuple, tupleWithOptional, tupleWithRest } from "./oracle/containers.js";
import * as leaves from "./oracle/leaves.js";
import { object } from "./oracle/objects.js";
import { DISCRIMINANT, tagged, untagged } from "./oracle/unions.js";

const NAMES = ["a", "b", "userId", "zipCode", "length", "constructor", "value"];

export class Generator {
  declarations = new Map();
  /** JSON Schema cannot say where a tuple's tail starts. */
  hasExactSchema = true;
  #names = 0;

  /** The names of the options that any derivation has. */
  usedOptions = new Set();

  constructor(random, formats = FORMATS) {
    this.random = random;
    this.formats = formats;
    this.options = this.newOptions();
  }

  newOptions() {
    const options = optionsFrom(this.random);
    for (const name of Object.keys(options)) this.usedOptions.add(name);
    return options;
  }

  leaf() {
    const { random, options } = this;
    const dates = [leaves.date(options.dates), leaves.date("epochSeconds", "(Date & EpochSeconds)")];
    const converted = [...dates, leaves.bigint, leaves.bytes, leaves.url, leaves.withOther(options)];
    return random.pick(random.oneIn(3) ? converted : leaves.PLAIN_LEAVES);
  }

  type(depth) {
    if (depth <= 0) return this.leaf();
    const { random, options } = this;
    const part = () => this.type(depth - 1 - random.below(2));
    return random.pick([
      () => this.leaf(),
      () => this.object(this.fields(part)),
      () => this.object(this.fields(part)),
      () => this.recursive(part),
      () => this.withCompanion(part),
      () => array(part()),
      () => tupleWithOptional(part(), this.leaf()),
      () => tuple(random.some(1, 3, part)),
      () => this.variadic(part),
      () => set(random.oneIn(3) ? object(this.fields(part), options) : this.leaf(), options),
      () => random.pick([record, map])(part()),
      () => random.pick([array, record])(leaves.unknown),
      () => pairs(object([{ name: "a", type: leaves.number }], options), part()),
      () => this.nullable(part()),
      () => this.ofKinds(part),
      () => this.discriminated(part),
      () => this.overlapping(part),
    ])();
  }

  field(name, type) {
    // This option could not keep an absent field apart from a null one.
    const isAmbiguous = type.kinds.includes("null") && this.options.dropNull;
    return { name, type, optional: !isAmbiguous && this.random.oneIn(3) };
  }

  fields(part, names = NAMES) {
    return this.random.subset(names, 1, Math.min(4, names.length)).map((name) => this.field(name, part()));
  }

  declare(type, name = `T${this.#names++}`) {
    this.declarations.set(name, `interface ${name} ${type.source}`);
    return { ...type, name, source: name };
  }

  object(fields) {
    const type = object(fields, this.options);
    return this.random.oneIn(2) ? this.declare(type) : type;
  }

  recursive(part) {
    const self = { source: `T${this.#names++}`, kinds: ["map"] };
    const loop = this.random.pick([{ type: self, optional: true }, { type: array(self) }, { type: map(self) }]);
    const fields = [...this.fields(part), { name: "nextOne", ...loop }];
    return Object.assign(self, this.declare(object(fields, this.options), self.source));
  }

  /** Gives a declared type a companion with the current options. */
  addCompanion(type) {
    const companion = `const ${type.name} = ${derivations(this.formats, type.name, this.options)};`;
    this.declarations.set(type.name, `${this.declarations.get(type.name)} ${companion}`);
    return type;
  }

  /** An object whose companion has other options than its holder. */
  withCompanion(part) {
    const outer = this.options;
    this.options = this.newOptions();
    const type = this.addCompanion(this.declare(object(this.fields(part), this.options)));
    this.options = outer;
    // As the root it would be derived afresh.
    return this.random.pick([array, record, (alone) => this.nullable(alone)])(type);
  }

  variadic(part) {
    const tail = this.random.some(0, 1, part);
    this.hasExactSchema &&= tail.length === 0;
    return tupleWithRest(this.random.some(tail.length ? 0 : 1, 2, part), part(), tail);
  }

  nullable(type) {
    return type.kinds.includes("null") ? type : untagged([type, leaves.nothing], this.options);
  }

  /** A union whose members are written as different kinds. */
  ofKinds(part) {
    const members = [];
    for (const type of this.random.some(2, 4, part)) {
      const overlaps = members.some(({ kinds }) => kinds.some((kind) => type.kinds.includes(kind)));
      // Literals of two members would merge into one enum, which `unknownEnum` would then open.
      if (!overlaps && !(members.length && this.options.unknownEnum)) members.push(type);
    }
    return members.length > 1 ? untagged(members, this.options) : members[0];
  }

  discriminated(part) {
    const cases = this.random.some(2, 3, (index) => {
      const body = object(this.fields(part), this.options);
      const { source } = this.declare({ source: body.source.replace("{", `{ ${DISCRIMINANT}: "case${index}";`) });
      return { ...body, source, name: `case${index}` };
    });
    return tagged(cases, true, this.options);
  }

  /** Gives a function that makes the type of one field for each member of a union: the same type, or a similar one. */
  sharedField(part, nests) {
    const { random, options } = this;
    // With a style, differing literals could make a discriminant, which would then name the cases.
    const mayDiffer = !options.style;
    if (mayDiffer && nests && random.oneIn(3)) {
      const similarObject = this.similarObjects(part, false);
      const holder = random.oneIn(3) ? array : (alone) => alone;
      return () => holder(similarObject(random.pick([1, 3, 3, 5, 7])));
    }
    const type = part();
    if (mayDiffer && leaves.PLAIN_LEAVES.includes(type)) {
      return () => (random.oneIn(2) ? type : random.pick(leaves.PLAIN_LEAVES));
    }
    // A field that may be omitted and restored would make two members read one input differently.
    return () => (type.isNativeSet || type.kinds.includes("null") ? array(type) : type);
  }

  /** Gives a function that makes an object from one pool of fields. Each bit of its argument takes one of them. */
  similarObjects(part, nests) {
    const pool = NAMES.slice(0, 4).map((name) => ({ name, make: this.sharedField(part, nests) }));
    return (mask) => {
      const fields = pool.filter((_, bit) => mask & (1 << bit)).map(({ name, make }) => this.field(name, make()));
      return object(fields, this.options);
    };
  }

  /** A union of similar objects, so that an input often fits several, or nearly does. */
  overlapping(part) {
    const { random, options } = this;
    const similarObject = this.similarObjects(part, true);
    const masks = random.subset([1, 2, 3, 5, 6, 7, 9, 12, 15], 2, 3);
    if (options.style) {
      return tagged(
        masks.map((mask) => this.declare(similarObject(mask))),
        false,
        options,
      );
    }
    // Members with the same keys can differ only further down.
    if (random.oneIn(3)) masks[1] = masks[0];
    const members = masks.map((mask) => this.declare(similarObject(mask)));
    for (const member of members) if (random.oneIn(4)) this.addCompanion(member);
    return untagged(members, options);
  }

  /** An object whose fields have options of their own. */
  customised(part) {
    const { random, options } = this;
    const special = {
      named: { type: part(), wire: "Named-As", aliases: ["was"] },
      filled: { type: leaves.number, default: 7 },
      hidden: { type: leaves.string, optional: true, skip: true },
      flat: { type: object(this.fields(part, ["innerOne", "innerTwo"]), options), flatten: true },
      others: { type: record(random.pick([leaves.unknown, leaves.number]), ["x", "someKey"]), rest: true },
    };
    const chosen = random.subset(Object.keys(special), 1, 3).map((name) => ({ name, ...special[name] }));
    const settings = chosen.map(({ name, type: _, optional: __, wire, ...rest }) => [name, { name: wire, ...rest }]);
    return [object([...this.fields(part), ...chosen], options), Object.fromEntries(settings)];
  }

  /** Any type, and the `fields` option that goes with it. */
  root() {
    const shape = this.random.below(8);
    if (shape < 2) return this.customised(() => this.type(2));
    return [shape === 2 ? this.overlapping(() => this.type(this.random.below(2))) : this.type(3)];
  }

  /** All that must be declared before `source`. */
  prelude(source) {
    const texts = new Set([source]);
    for (const text of texts) for (const name of text.match(/\bT\d+\b/g) ?? []) texts.add(this.declarations.get(name));
    return [SHARED, 'enum Colour { Red = "r", Green = "g" }', ...[...texts].slice(1)].join("\n    ");
  }

  /** A module that exports a codec of `type` in each format. */
  program(type, fields) {
    return `${this.prelude(type.source)}
    type Root = ${type.source};
    export const { ${Object.keys(this.formats)} } = ${derivations(this.formats, "Root", { ...this.options, fields })};`;
  }
}

/** What a program needs from the package, beside the function that derives. */
export const TAG_IMPORTS = 'import type { EpochSeconds, Int, MaxLength, Min, MinLength } from "derive-codec";';

/** A random type as `type`, its oracle, and `program`, which exports a codec of it for each of `formats`. */
export function generate(random, formats = FORMATS) {
  const generator = new Generator(random, formats);
  const [type, fields] = generator.root();
  const { hasExactSchema, usedOptions } = generator;
  return { type, program: generator.program(type, fields), hasExactSchema, usedOptions };
}

/** The same, where the type is an object, and so can be an item. */
export function generateObject(random) {
  const generator = new Generator(random);
  const type = generator.object(generator.fields(() => generator.type(2)));
  return { type, program: generator.program(type) };
}

/** The same, where the type is a union of similar objects: alone, in an array or in a record. */
export function generateOverlapping(random) {
  const generator = new Generator(random);
  const union = generator.overlapping(() => generator.type(random.below(2)));
  const type = random.pick([union, union, array(union), record(union)]);
  return { type, program: generator.program(type), usedOptions: generator.usedOptions };
}
