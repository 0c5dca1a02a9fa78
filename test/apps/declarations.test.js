import { expect, test } from "vitest";
import { compile } from "../support/compile.js";

test("a library can export what the combinators give, and its users still run their checks", async () => {
  const library = await compile(
    `import { deriveCodec, deriveValidator, extendSchema, fromStrings, plainEnglish, refine, refineAsync, type Wire, withFallback, withMessages } from "derive-codec";
     import * as dynamo from "derive-codec/dynamodb";
     export interface Card { kind: "card"; cents: number }
     const positive = { message: "no", from: ["cents"] } as const;
     export const Card = withMessages(refine(deriveCodec<Card>(), ({ cents }) => cents > 0, positive), plainEnglish);
     const stated = deriveCodec<Card, Wire<Card>>();
     export const others = {
       stated: refine(stated, () => true, "no"),
       extended: extendSchema(stated, {}),
       query: fromStrings(stated),
       lenient: withFallback(deriveValidator<number>(), 0),
       item: withMessages(dynamo.deriveCodec<Card>(), plainEnglish),
       awaited: refineAsync(stated, async () => true, positive),
       awaitedQuery: fromStrings(refineAsync(stated, async () => true, positive)),
       awaitedValidator: refineAsync(deriveValidator<Card>(), async () => true, "no"),
     };`,
    { compilerOptions: { declaration: true } },
  );
  expect(library.diagnostics).toEqual([]);
  // A path into the package would not resolve through its `exports`.
  expect(library.output["main.d.ts"]).not.toMatch(/import\("(?!derive-codec(\/dynamodb)?")/);

  const user = await compile({
    "library.d.ts": library.output["main.d.ts"],
    "out/library.js": library.output["main.js"],
    "main.ts": `import { deriveCodec } from "derive-codec";
      import type { Card } from "./library.js";
      export const pay = deriveCodec<Card | { kind: "cash" }>({ union: { style: "external" } });`,
  });
  expect(user.diagnostics).toEqual([]);
  expect((await user.load()).pay.safeEncode({ kind: "card", cents: 0 }).issues).toMatchObject([{ code: "custom" }]);
});
