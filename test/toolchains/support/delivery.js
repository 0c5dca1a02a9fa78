// A small project whose codec shows which fields `Address` has. That type is two imports away from the call.
import { compilerOptions } from "../../bundlers/project.js";

const wire = JSON.stringify({ total: "250", to: { city: "Oslo", zip: "0150", floor: 3 } });

export const address = (fields = "") => ({
  "src/address.ts": `export interface Address { city: string; ${fields} }\n`,
});

export const withZip = address("zip: string");

/** A file that nothing imports, and that adds to `Address` all the same. */
export const withFloor = {
  "src/more/floor.ts": 'export {};\ndeclare module "../address" { interface Address { floor: number } }\n',
};

/** What `report` is while `Address` has these fields. The cents show that the companion of `Money` was used. */
export const reportWith = (...fields) => `250 cents to ${fields.join(",")}.`;

/** `src/codecs.ts` exports `report`. `extension` is how imports end. */
export function delivery({ extension = ".js", isGenerated = false, options } = {}) {
  const [origin, derive] = isGenerated
    ? [`import * as gen from "./codecs.gen${extension}";`, "gen.OrderCodec"]
    : ['import { deriveCodec } from "derive-codec";', "deriveCodec"];
  return {
    "package.json": { private: true, type: "module" },
    "tsconfig.json": {
      compilerOptions: { ...compilerOptions, noEmit: true, allowImportingTsExtensions: true, ...options },
      include: ["src"],
    },
    ...address(),
    "src/money.ts": `import { codecs, imap } from "derive-codec";
export interface Money { cents: number }
export const Money = imap(codecs.string, (text): Money => ({ cents: Number(text) }), ({ cents }) => String(cents));
`,
    "src/order.ts": `import type { Address } from "./address${extension}";
import type { Money } from "./money${extension}";
export interface Order { total: Money; to: Address }
`,
    "src/codecs.ts": `${origin}
import type { Order } from "./order${extension}";

export const Orders = ${derive}<Order>();
const { total, to } = Orders.decode(${wire});
export const report = \`\${total.cents} cents to \${Object.keys(to).sort().join()}.\`;
`,
    "src/main.ts": `import { report } from "./codecs${extension}";\ndeclare const console: { log(text: string): void };\nconsole.log(report);\n`,
  };
}
