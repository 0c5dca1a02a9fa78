// A stale generated file is a type error in plain tsc. Each case is a folder of one project, which is generated once,
// edited, and checked once.
import { beforeAll, describe, expect, test } from "vitest";
import { command, createProject, tsconfig } from "../hosts/support.js";

const IMPORTS = `import { codecs, imap, type Codec, type EpochMillis, type Format, type Min, type MinLength, type Max } from "derive-codec";
import * as gen from "./main.gen.js";
`;

/** In a case's text, `«before¦after»` marks an edit. */
const EDIT = /«([^»]*?)¦([^»]*)»/g;

const ofType = (declarations) => `${declarations}\nexport const codec = gen.MainCodec<T>();`;
const ofField = (type) => ofType(`interface T { a: ${type} }`);
const ofOptions = (options, declarations = "") => `
  export interface T { firstName: string; at: Date; kind?: "a" | "b"; one: One; two: Two }
  interface One { x: number }
  interface Two { y: string }
  const one = imap(codecs.number, (x): One => ({ x }), ({ x }) => x);
  const two = imap(codecs.string, (y): Two => ({ y }), ({ y }) => y);
  ${declarations}
  export const codec = gen.MainCodec<T>(${options});`;

const chain = (length, last) =>
  Array.from({ length }, (_, n) => `interface ${n ? `T${n}` : "T"} { next?: T${n + 1} | null }`).join("\n") +
  `\ninterface T${length} { ${last} }`;

/** Types that all hold each other, as the entities of an ORM do. */
const web = (count, last) =>
  Array.from({ length: count }, (_, n) => {
    const links = [1, 2, 7].map((step) => `to${step}?: T${(n + step) % count}[];`).join(" ");
    return `interface T${n} { id${n}: string; ${links} ${n === count - 1 ? last : ""} }`;
  }).join("\n");

// biome-ignore format: a case reads best on one line
const STALE = {
  "a new field": ofType("interface T { a: string; «¦b: number» }"),
  "a new optional field": ofType("interface T { a: string; «¦b?: number» }"),
  "a removed optional field": ofType("interface T { a: string; «b?: number¦» }"),
  "a renamed field": ofType("interface T { «a¦b»?: string }"),
  "a field that becomes optional": ofType("interface T { a«¦?»: string }"),
  "an optional field that becomes undefined": ofType("interface T { a«?: string¦: string | undefined» }"),
  "an unknown field that becomes optional": ofType("interface T { a«¦?»: unknown }"),
  "a field named as a member of Object": ofType("interface T { a: string; «¦constructor?: string» }"),
  "another primitive": ofField("«number¦bigint»"),
  "null": ofField("string «¦| null»"),
  "unknown": ofField("«string¦unknown»"),
  "a new literal": ofField('"a" | "b" «¦| "c"»'),
  "a literal that is widened": ofField('«"a"¦string»'),
  "a number literal that becomes text": ofField('«1¦"1"»'),
  "a boolean that is narrowed": ofField("«boolean¦true»"),
  "a template": ofField("`«USER¦ORDER»#${string}`"),
  "a template's hole": ofField("`v${«string¦number»}`"),
  "a string enum's value": ofType('enum E { A = "a", B = "«b¦c»" }\ninterface T { e: E }'),
  "a numeric enum's new member": ofType("enum E { A, B «¦, C» }\ninterface T { e: E }"),
  "a numeric enum that becomes number": ofType("enum E { A, B }\ninterface T { e: «E¦number» }"),
  "a new tag": ofField("number «¦& Min<0>»"),
  "a tag's argument": ofField("number & Min<«0¦1»>"),
  "a second tag": ofField("number & Min<0> «¦& Max<9>»"),
  "a format": ofField('string & Format<"«uuid¦email»">'),
  "a template beside a tag": ofField("`«a¦b»${string}` & MinLength<2>"),
  "a tag on an array": ofField("string[] «¦& MinLength<1>»"),
  "a tag on a set": ofField("Set<string> «¦& MinLength<1>»"),
  "a tag on a date": ofField("Date «¦& EpochMillis»"),
  "a brand": ofField('string & { __brand: "«UserId¦OrderId»" }'),
  "a date that becomes a URL": ofField("«Date¦URL»"),
  "bytes that become numbers": ofField("«Uint8Array¦number[]»"),
  "an array that becomes a set": ofField("«Array¦Set»<string>"),
  "an array that becomes a tuple": ofField("«string[]¦[string, ...string[]]»"),
  "a tuple's order": ofField("«[string, number]¦[number, string]»"),
  "a tuple's optional element": ofField("[string, number«¦?»]"),
  "a tuple's end": ofField("«[...string[], number]¦[...number[], string]»"),
  "a map's key": ofField("Map<«string¦number», Date>"),
  "a record's value": ofField("Record<string, { a: 1; «¦b?: 2» }>"),
  "a record's key": ofField("Record<«string¦`x-${string}`», number>"),
  "a new index signature": ofType("interface T { a: string; «¦[key: string]: string» }"),
  "arrays within arrays": ofField("{ a: 1; «¦b?: 2» }[][][][][][]"),
  "a union's new member": ofType('type T = { k: "a" } | { k: "b" } «¦| { k: "c" }»;'),
  "a new member that holds another": ofType("type T = { a: string } «¦| { a: string; b: number }»;"),
  "a field of a member that holds another": ofType("type T = { a: string } | { a: string; b: number; «¦c: Date» };"),
  "a base interface": ofType("interface Base { «¦b?: 1» }\ninterface T extends Base { a: 1 }"),
  "a class's field": ofType("export class T { a = 1; «¦b?: string» }"),
  "a recursive type": ofType("interface T { children: T[]; leaf: Leaf }\ninterface Leaf { up?: T; «¦b?: 1» }"),
  "a recursive field's type": ofType("interface T { next?: «T¦U» }\ninterface U { next?: U; b?: 1 }"),
  "one generic type within itself": ofType("interface Box<V> { v: V }\ntype T = Box<Box<Box<Box<Box<Box<«1¦2»>>>>>>;"),
  "a type 18 levels down": ofType(chain(18, "a: 1; «¦b?: 2»")),
  "the top of a type that is 60 levels deep": ofType(`${chain(60, "a: 1")}\ninterface T { «¦b?: 2» }`),
  "one of many types that hold each other": ofType(`${web(40, "«¦b?: 2»")}\ntype T = T0;`),
  "the literal of a type that has a companion": `export interface Card { k: "«card¦visa»" }\nexport const Card = imap(codecs.string, (): Card => null!, () => "");\n${ofType('type T = Card | { k: "cash" };')}`,
  "a generic type": "interface Page<V> { items: V[]; first?: V; «¦total?: number» }\nexport const page = <V>(item: Codec<V>) => gen.PageCodec<Page<V>>({ use: [item] });",
  "another type argument": "export const codec = gen.MainCodec<«string¦number»>();",
  "a type, under options": ofOptions('{ rename: "snake_case" }', "interface One { «¦z?: 1» }"),
  "a type, for DynamoDB": "interface T { a: 1; «¦b?: 2» }\nexport const codec = gen.MainDynamoDecoder<T>();",
  "a type, for a validator": "interface T { a: Date | string; «¦b?: 2» }\nexport const validator = gen.MainValidator<T>();",
  "a type, for a guard": "interface T { a: 1; «¦b?: 2» }\nexport const isMain = gen.isMainGuard<T>();",
  "a wire type": "export const codec = gen.MainCodec<{ at: Date }, { at: «string¦number» }>();",
  "a first wire type": "export const codec = gen.MainCodec<Date«¦, string»>();",

  "the first option": ofOptions('«¦{ rename: "snake_case" }»'),
  "the last option removed": ofOptions('«{ rename: "snake_case" }¦»'),
  "an option's value": ofOptions('{ rename: "«snake_case¦kebab-case»" }'),
  "a new option": ofOptions('{ rename: "snake_case", «¦dates: "epochMillis"» }'),
  "a removed option": ofOptions('{ rename: "snake_case", «dates: "epochMillis"¦» }'),
  "the option optimize": ofOptions('{ dropNull: true, «¦optimize: "size"» }'),
  "a flag": ofOptions("{ dropNull: «true¦false» }"),
  "a casing that becomes a function": ofOptions('{ rename: «"snake_case"¦(name) => name» }'),
  "a function that becomes a casing": ofOptions('{ rename: «(name) => name¦"snake_case"» }'),
  "a field's name": ofOptions('{ fields: { at: { name: "«when¦time»" } } }'),
  "a field's new alias": ofOptions('{ fields: { at: { aliases: ["when"«¦, "time"»] } } }'),
  "a field's first alias": ofOptions('{ fields: { at: { aliases: [«¦"time"»] } } }'),
  "a field's new default": ofOptions('{ fields: { kind: { name: "k", «¦default: "a"» } } }'),
  "a field's removed default": ofOptions('{ fields: { kind: { name: "k", «default: "a"¦» } } }'),
  "options for another field": ofOptions('{ fields: { at: { name: "when" }, «¦kind: { skip: true }» } }'),
  "a new codec in use": ofOptions("{ use: [one«¦, two»] }"),
  "two codecs in use that change places": ofOptions("{ use: [«one, two¦two, one»] }"),
  "a shared constant": ofOptions("shared", 'const shared = { rename: "snake_case", «¦dates: "epochMillis"» } as const;'),
  "a spread constant": ofOptions("{ ...shared, dropNull: true }", 'const shared = { rename: "«snake_case¦kebab-case»" } as const;'),
  "a field's message": ofOptions('{ fields: { at: { messages: "«When?¦At what time?»" } } }'),
  "options for a field named as a member of Object": 'export const codec = gen.MainCodec<{ a: 1; constructor?: string }>({ fields: { a: { name: "b" }, «¦constructor: { name: "c" }» } });',
  "a new name for a case": 'export const codec = gen.MainCodec<"a" | "b">({ union: { cases: { a: "A", «¦b: "B"» } } });',
  "a new computed attribute": 'export const codec = gen.MainDynamoCodec<{ id: string }>({ computed: { PK: { from: ["id"], value: (v) => v.id }, «¦SK: { from: ["id"], value: (v) => v.id }» } });',
};

// biome-ignore format: a case reads best on one line
const FRESH = {
  "readonly": ofType("interface T { «¦readonly» a: «¦readonly» string[]; b: «Set¦ReadonlySet»<1> }"),
  "another order": ofType('interface T { «a: "x" | "y"; b: 2¦b: 2; a: "y" | "x"» }'),
  "an alias for an interface": ofType("«interface T¦type T =» { a: string }"),
  "the depths of a type that has a companion": `export interface Card { holder: { «¦name?: string» } }\nexport const Card = imap(codecs.string, (): Card => null!, () => "");\n${ofField("Card")}`,
  "a method whose result is inferred from the codec": "export class T { a = 1; static codec = gen.MainCodec<T>(); toWire() { return T.codec.encode(this); } }",
  "a default's value": ofOptions('{ fields: { kind: { default: «"a"¦() => "b" as const» } } }'),
  "a function's body": ofOptions("{ rename: (name) => name«¦.toUpperCase()» }"),
  "options whose type is wider than their value": ofOptions("shared", 'const shared = { fields: { at: { name: "when", aliases: ["time"] } } };'),
  "options that are annotated": ofOptions("{ ...shared, dropNull: true }", 'const shared: import("derive-codec").Options<T> = { rename: "snake_case" };'),
  "options under satisfies": ofOptions('({ fields: { at: { name: "when" } } } satisfies import("derive-codec").Options<T>)'),
  "undefined for options": ofOptions("undefined"),
  "no options in an object": ofOptions("{}"),
  "a type parameter as the whole type": "export const orNull = <V>(item: Codec<V>) => gen.MainCodec<V | null>({ use: [item] });",
  "text that would end a string or a template": ofField('{ "a\\"\\n*/": "`\\\\\\u2028" | `\\`\\${\\\\${number}`; __proto__: 1; 0: -1 | 2n }'),
  "a brand within a template": ofField('`USER#${string & { __brand: "Id" }}`'),
  "a skipped field of a built-in": "interface T { a: 1; signal?: AbortSignal; done?: Promise<void> }\nexport const codec = gen.MainCodec<T>({ fields: { signal: { skip: true }, done: { skip: true } } });",
  "a skipped field whose type has no end": "interface Nest<V> { left: Nest<V[]>; right: Nest<[V]> }\nexport const codec = gen.MainCodec<{ nest?: Nest<1> }>({ fields: { nest: { skip: true } } });",
};

const MISTAKEN = { "a default of the wrong type": ofOptions('{ fields: { kind: { default: «"a"¦5» } } }') };

const cases = Object.entries({ ...STALE, ...FRESH, ...MISTAKEN });

const sourcesAt = (version) =>
  Object.fromEntries(cases.map(([, text], index) => [`src/${index}/main.ts`, IMPORTS + text.replace(EDIT, version)]));

describe.each(["classic", "native"])("plain tsc of the %s compiler", (compiler) => {
  let project;
  let errors;
  const typeCheck = () => project.run("node_modules/typescript/bin/tsc", "--noEmit").text;
  const errorsOf = (title) =>
    errors.filter((error) => error.startsWith(`src/${cases.findIndex(([other]) => other === title)}/`));

  beforeAll(() => {
    const options = { lib: ["ES2022", "DOM"], exactOptionalPropertyTypes: compiler === "native" };
    project = createProject({ "tsconfig.json": tsconfig(options), ...sourcesAt("$1") }, compiler);
    const { status, text } = project.run(command, "generate");
    expect(status, text).toBe(0);
    expect(typeCheck()).toBe("");
    project.write(sourcesAt("$2"));
    errors = typeCheck().split(/^(?=\S)/m);
  });

  test.for(Object.keys(STALE))("says what to run after %s", (title) => {
    expect(errorsOf(title)[0]).toContain("main.gen.ts is out of date: run derive-codec generate");
  });

  test.for(Object.keys(FRESH))("raises no alarm for %s", (title) => {
    expect(errorsOf(title)).toEqual([]);
  });

  test.for(Object.keys(MISTAKEN))("names the real mistake in %s", (title) => {
    expect(errorsOf(title)).toEqual([expect.stringMatching(/Type '(5|number)' is not assignable/)]);
  });
});
