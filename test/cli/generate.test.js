import { mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { address, command, createProject, sources, tsconfig } from "../hosts/support.js";

const tsc = "node_modules/typescript/bin/tsc";
const clean = { status: 0, text: "" };
const home = { city: "Oslo", zip: "0150" };

/** A module that imports its generated file. */
const owner = (name, code, extension = ".js") => `import * as gen from "./${name}.gen${extension}";\n${code}\n`;

const main = owner("main", 'import type { User } from "./user.js";\nexport const codec = gen.UserCodec<User>();');

const moneyModule = owner(
  "money",
  `export interface Money { amountInCents: number }
  export const Money = gen.MoneyCodec<Money>({ rename: "snake_case" });`,
);

describe.each(["classic", "native"])("generate on the %s compiler", (compiler) => {
  function create(files, options) {
    const project = createProject(
      { ...sources, "src/main.ts": main, "tsconfig.json": tsconfig(options), ...files },
      compiler,
    );
    return {
      ...project,
      generate: (...args) => project.run(command, "generate", ...args),
      print: (expression, file = "./out/main.js") =>
        project
          .run(
            "--input-type=module",
            "-e",
            `const main = await import("${file}"); console.log(JSON.stringify(${expression}))`,
          )
          .text.trim(),
    };
  }

  test("writes a file that the strictest tsc accepts, and writes it again only when it differs", () => {
    const project = create(
      {},
      {
        declaration: true,
        skipLibCheck: false,
        lib: ["ES2022", "DOM"],
        erasableSyntaxOnly: true,
        verbatimModuleSyntax: true,
        isolatedModules: true,
        noUnusedLocals: true,
        noUnusedParameters: true,
        noUncheckedIndexedAccess: true,
        noPropertyAccessFromIndexSignature: true,
        exactOptionalPropertyTypes: true,
      },
    );
    expect(project.generate()).toEqual({ status: 0, text: "Wrote src/main.gen.ts\n" });
    expect(project.read("src/main.ts")).toBe(main);
    expect(project.run(tsc)).toEqual(clean);
    expect(project.decode(home)).toEqual({ city: "Oslo" });

    // As Git checks it out on Windows.
    project.write({ "src/main.gen.ts": `\uFEFF${project.read("src/main.gen.ts").replaceAll("\n", "\r\n")}` });
    const { mtimeMs } = statSync(project.path("src/main.gen.ts"));
    expect(project.generate()).toEqual({ status: 0, text: "1 generated file is up to date.\n" });
    expect(statSync(project.path("src/main.gen.ts")).mtimeMs).toBe(mtimeMs);
  });

  test("--check finds what types cannot see, and writes nothing", () => {
    const project = create({ "src/money.ts": moneyModule, "src/old.ts": owner("old", "gen.OldCodec<1>();") });
    project.generate();
    const before = project.read("src/main.gen.ts");
    project.write({ "src/address.ts": "export interface Address {\n  /** @minLength 2 */\n  city: string;\n}\n" });
    rmSync(project.path("src/money.gen.ts"));
    rmSync(project.path("src/old.ts"));
    expect(project.generate("--check")).toEqual({
      status: 1,
      text: [
        "error TS90095: src/main.gen.ts is out of date: run derive-codec generate",
        "error TS90095: src/money.gen.ts is missing: run derive-codec generate",
        "error TS90095: src/old.gen.ts is left over: run derive-codec generate\n",
      ].join("\n"),
    });
    expect(project.read("src/main.gen.ts")).toBe(before);
    expect(project.generate().text).toBe("Wrote src/main.gen.ts\nWrote src/money.gen.ts\nRemoved src/old.gen.ts\n");
    expect(project.generate("--check").status).toBe(0);
  });

  test.for([
    [
      "a type that cannot be derived",
      address("onMove(): void"),
      /main\.ts\(3,22\): error TS90010: Cannot derive .*onMove/,
    ],
    [
      "a syntax error in a file of types",
      "export interface Address { city: string = ; zip: 1 }",
      /address\.ts\(1,\d+\): error TS1/,
    ],
  ])("%s leaves every file as it was", ([, text, error]) => {
    const project = create({ "src/money.ts": moneyModule, "src/old.ts": owner("old", "gen.OldCodec<1>();") });
    project.generate();
    const generated = () => ["main", "money", "old"].map((name) => project.read(`src/${name}.gen.ts`));
    const before = generated();
    project.write({
      "src/address.ts": text,
      "src/money.ts": moneyModule.replace("number", "bigint"),
      "src/old.ts": "",
    });
    expect(project.generate()).toEqual({ status: 1, text: expect.stringMatching(error) });
    expect(generated()).toEqual(before);
  });

  test("says how a generated module is misused", () => {
    const project = create({
      "src/ending.ts": owner("ending", "gen.user<1>();"),
      "src/twice.ts": owner("twice", "gen.OneCodec<1>();\ngen.OneCodec<2>();"),
      "src/uncalled.ts": owner("uncalled", "const derive = gen.OneCodec;\nderive<1>();"),
      "src/untyped.ts": owner("untyped", "gen.OneCodec();"),
      "src/whole.ts": owner("whole", 'gen["OneCodec"]<1>();'),
      "src/other.ts": owner("main", "gen.UserCodec<1>();"),
      "src/misnamed.ts": owner("codecs", "gen.OneCodec<1>();"),
      "src/foreign.ts": owner("foreign", "gen.OneCodec<1>();"),
      "src/foreign.gen.ts": "export const mine = 1;\n",
      "src/private.ts": owner("private", "class Point { x = 1 }\ngen.PointCodec<Point>();"),
    });
    const { status, text } = project.generate();
    expect(text.match(/^\S.*error TS\d+/gm)).toEqual([
      "src/ending.ts(2,1): error TS90090",
      "src/foreign.ts(1,22): error TS90094",
      "src/misnamed.ts(1,22): error TS90093",
      "src/other.ts(1,22): error TS90093",
      "src/private.ts(3,1): error TS90044",
      "src/twice.ts(3,1): error TS90091",
      "src/uncalled.ts(2,16): error TS90092",
      "src/untyped.ts(2,1): error TS90001",
      "src/whole.ts(2,1): error TS90092",
    ]);
    expect(text).toContain('Import "./misnamed.gen.js" to derive here');
    expect(text).toContain("needs the class Point, which is not exported from private.ts. Export it");
    expect(status).toBe(1);
    expect(project.read("src/foreign.gen.ts")).toBe("export const mine = 1;\n");
  });

  test("leaves alone the files of other tools, and those of owners that the project excludes", () => {
    const project = create({
      "src/routes.ts": 'import { routes } from "./routes.gen.js";\nexport default routes;\n',
      "src/routes.gen.ts": "export const routes = 1;\n",
      "src/unused.gen.ts": "export {};\n",
      "src/main.test.ts": owner("main.test", "gen.OneCodec<1>();"),
      "src/gone/commented.ts": owner("commented", "gen.OneCodec<1>();"),
      "app.json": tsconfig({}, { exclude: ["**/*.test.ts"] }),
    });
    project.generate();
    project.write({ "src/gone/commented.ts": `// ${owner("commented", "")}` });
    expect(project.generate("-p", "app.json").text).toBe("Removed src/gone/commented.gen.ts\n");
    expect(readdirSync(project.path("src")).filter((name) => name.includes(".gen."))).toEqual(
      ["main", "main.test", "routes", "unused"].map((name) => `${name}.gen.ts`),
    );
  });

  test("imports companions with the extension that the owner uses, however the owner imports it", () => {
    const uses = 'import type { Money } from "./money.js";\nexport const codec = gen.AllCodec<Money[]>();';
    const project = create(
      {
        "src/money.ts": moneyModule,
        "src/js.ts": owner("js", uses),
        "src/ts.tsx": owner("ts", uses, ".ts"),
        "src/bare.ts": owner("bare", uses, ""),
        "src/esm.mts": owner("esm", uses, ".mjs"),
        "src/alias.ts": `import { AllCodec as all } from "@/alias.gen";\n${uses.replace("gen.AllCodec", "all")}`,
      },
      {
        module: "Preserve",
        jsx: "preserve",
        noEmit: true,
        allowImportingTsExtensions: true,
        paths: { "@/*": ["./src/*"] },
      },
    );
    expect(project.generate().status).toBe(0);
    const files = ["js.gen.ts", "ts.gen.ts", "bare.gen.ts", "esm.gen.mts", "alias.gen.ts"];
    expect(files.map((name) => /from "(\.\/money.*)"/.exec(project.read(`src/${name}`))[1])).toEqual([
      "./money.js",
      "./money.ts",
      "./money",
      "./money.js",
      "./money",
    ]);
    expect(project.run(tsc)).toEqual(clean);
  });

  test("mixes with the plugin in both directions, also through like and in a cycle", () => {
    const project = create({
      "src/money.ts": moneyModule,
      "src/line.ts": `import { deriveCodec } from "derive-codec";
        import { Money } from "./money.js";
        import type { Order } from "./main.js";
        export interface Line { unitPrice: Money; order?: Order }
        export const Line = deriveCodec<Line>({ rename: "kebab-case" });
        export const patch = deriveCodec<Partial<Money>>({ like: Money });`,
      "src/main.ts": owner(
        "main",
        `import { Line } from "./line.js";
        export { patch } from "./line.js";
        export interface Order { lines: Line[] }
        export const Order = gen.OrderCodec<Order>({ rename: "PascalCase" });
        export const price = () => gen.PriceCodec<Pick<Line, "unitPrice">>({ like: Line });`,
      ),
    });
    expect(project.generate().status).toBe(0);
    expect(project.run(command, "build")).toEqual(clean);
    const line = "{ unitPrice: { amountInCents: 5 }, order: { lines: [] } }";
    const printed = project.print(
      `[main.Order.encode({ lines: [${line}] }), main.price().encode(${line}), main.patch.encode({ amountInCents: 1 })]`,
    );
    expect(JSON.parse(printed)).toEqual([
      { Lines: [{ "unit-price": { amount_in_cents: 5 }, order: { Lines: [] } }] },
      { "unit-price": { amount_in_cents: 5 } },
      { amount_in_cents: 1 },
    ]);
  });

  test("refuses an import that would make a module read a value too soon", () => {
    const project = create({
      "src/main.ts": owner(
        "main",
        'import type { Money } from "./money.js";\nexport const limit = 5;\ngen.AllCodec<Money[]>();',
      ),
      "src/money.ts": `import { limit } from "./main.js";\nexport const twice = limit * 2;\n${moneyModule}`,
    });
    expect(project.generate().text).toMatch(/main\.ts\(4,1\): error TS90045: .*money\.ts reads limit/);
  });

  test("covers referenced projects, and reaches a companion through its package", () => {
    const project = create({
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "shared/package.json": { name: "shared", type: "module", exports: "./out/money.js" },
      "shared/tsconfig.json": tsconfig({ composite: true }),
      "shared/src/money.ts": moneyModule,
      "app/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../shared" }] }),
      "app/src/main.ts": owner(
        "main",
        'import type { Money } from "shared";\nexport const codec = gen.AllCodec<Money[]>();',
      ),
    });
    symlinkSync(project.path("shared"), project.path("node_modules/shared"), "junction");
    expect(project.generate().text).toBe("Wrote shared/src/money.gen.ts\nWrote app/src/main.gen.ts\n");
    expect(project.run(tsc, "--build")).toEqual(clean);
    expect(project.print("main.codec.encode([{ amountInCents: 5 }])", "./app/out/main.js")).toBe(
      '[{"amount_in_cents":5}]',
    );
    expect(project.generate("--check").status).toBe(0);
  });

  test("takes the plugin's options from the tsconfig", () => {
    const plugins = (options) => ({ plugins: [{ name: "derive-codec/transformer", ...options }] });
    const project = create(
      { "src/address.ts": "export class Address { city = ''; toJSON() { return this.city } }" },
      plugins({ schema: false }),
    );
    expect(project.generate()).toEqual({ status: 0, text: expect.stringMatching(/warning TS9\d{4}: .*toJSON/) });
    expect(project.read("src/main.gen.ts")).not.toContain("describe");
    project.write({ "tsconfig.json": tsconfig(plugins({ warnings: "error" })) });
    expect(project.generate().status).toBe(1);
  });

  test("--watch follows edits, new calls, new files and errors, and restores a deleted file", async () => {
    const project = create();
    const nextRun = project.watch(command, "generate", "--watch");
    expect(await nextRun()).toContain("Wrote src/main.gen.ts");

    project.write({ "src/address.ts": address("zip: string") });
    expect(await nextRun()).toContain("Wrote src/main.gen.ts");
    expect(project.read("src/main.gen.ts")).toContain("zip");

    project.write({ "src/main.ts": `${main}export const list = gen.ListDecoder<User[]>();` });
    await nextRun();
    expect(project.read("src/main.gen.ts")).toContain("export const ListDecoder");

    project.write({ "src/address.ts": address("onMove(): void") });
    expect(await nextRun()).toMatch(/onMove is a function.*Found 2 errors/s);
    project.write({ "src/address.ts": address("zip: string") });
    expect(await nextRun()).toContain("1 generated file is up to date");

    project.write({ "src/money.ts": moneyModule });
    expect(await nextRun()).toContain("Wrote src/money.gen.ts");
    rmSync(project.path("src/money.gen.ts"));
    expect(await nextRun()).toContain("Wrote src/money.gen.ts");
    project.write({ "src/money.ts": "export {};" });
    expect(await nextRun()).toContain("Removed src/money.gen.ts");
    expect(project.generate("--check").status).toBe(0);
  });
});

test("both compilers write the same text, whatever the sources' line endings", () => {
  const text = owner(
    "main",
    `/**
      * Two lines
      * of description.
      */
    export interface Tree { kind: "z" | "a" | 3 | null; children: (Tree | { leaf: boolean })[]; at?: Date }
    export const Tree = gen.TreeCodec<Tree>({ rename: "snake_case", dates: "epochMillis" });`,
  );
  const [classic, native] = [
    createProject({ "tsconfig.json": tsconfig(), "src/main.ts": text }, "classic"),
    createProject({ "tsconfig.json": tsconfig(), "src/main.ts": `\uFEFF${text.replaceAll("\n", "\r\n")}` }, "native"),
  ].map((project) => {
    project.run(command, "generate");
    return project.read("src/main.gen.ts");
  });
  expect(native).toBe(classic);
});

test("a folder in a generated file's place is refused, and no other file is written", () => {
  const project = createProject(
    { ...sources, "tsconfig.json": tsconfig(), "src/main.ts": main, "src/money.ts": moneyModule },
    "native",
  );
  mkdirSync(project.path("src/money.gen.ts"));
  const { status, text } = project.run(command, "generate");
  expect(text).toMatch(/money\.gen\.ts was not written by derive-codec generate/);
  expect(status).toBe(1);
  expect(readdirSync(project.path("src")).filter((name) => name.includes(".gen."))).toEqual(["money.gen.ts"]);
});

test("wrong arguments are refused, and a project without owners says what to write", () => {
  const { run } = createProject({ ...sources, "tsconfig.json": tsconfig() }, "native");
  expect(run(command, "generate", "--watch", "--check")).toEqual({
    status: 1,
    text: expect.stringContaining("cannot be used together"),
  });
  expect(run(command, "generate", "src")).toEqual({ status: 1, text: expect.stringContaining("generate --help") });
  expect(run(command, "generate", "--help").text).toContain("--check");
  expect(run(command, "generate")).toEqual({ status: 0, text: expect.stringContaining("Nothing to generate") });
});
