import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { memo } from "../../memo.js";
import { ancestorsOf } from "../project/tsconfig.js";
import { type Format, transpile } from "./compile.js";

const types = new Map<string, unknown>();
const detected = new Map<string, Format>();

/** As Node decides it for JavaScript: by the extension, then by the nearest package.json, then by the syntax. */
export function formatOf(file: string): Format {
  return declaredFormatOf(file) ?? memo(detected, file, () => (needsModule(file) ? "module" : "commonjs"));
}

export function declaredFormatOf(file: string): Format | undefined {
  if (file.endsWith(".mts")) return "module";
  if (file.endsWith(".cts")) return "commonjs";
  const type = memo(types, dirname(file), () => packageType(dirname(file)));
  return type === "module" || type === "commonjs" ? type : undefined;
}

function packageType(directory: string): unknown {
  const manifest = ancestorsOf(directory)
    .map((ancestor) => join(ancestor, "package.json"))
    .find(existsSync);
  return manifest && JSON.parse(readFileSync(manifest, "utf8").replace(/^\uFEFF/, "")).type;
}

/**
 * `import` proves nothing here, since TypeScript turns it into `require`. Only `import.meta` and `await` outside a
 * function have no such translation, and the engine's parser is the judge of those.
 */
export function needsModule(file: string): boolean {
  if (!/\bimport\s*\.\s*meta\b|\bawait\b/.test(readFileSync(file, "utf8"))) return false;
  const { code, problems } = transpile(file, "commonjs");
  try {
    compileFunction(code.replace(/^#!/, "//"));
    return false;
  } catch {
    return problems.length === 0;
  }
}
