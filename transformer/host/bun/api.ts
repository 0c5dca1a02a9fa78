// The little of Bun's API that the plugin uses. Bun's own declarations would replace Node's in the whole package.

export type Loader = "ts" | "tsx" | "js";

export interface Loaded {
  readonly contents: string;
  readonly loader: Loader;
}

export interface PluginBuilder {
  onLoad(
    constraints: { filter: RegExp; namespace?: string },
    load: (args: { path: string }) => Loaded | undefined,
  ): unknown;
  /** Only a build has these. A plugin for the running program does not. */
  readonly config?: { readonly tsconfig?: string };
  onStart?(start: () => void): unknown;
}

export interface BunPlugin {
  name: string;
  setup(build: PluginBuilder): void;
}

interface Scanned {
  readonly exports: readonly string[];
  readonly imports: readonly { readonly kind: string }[];
}

export interface BunGlobal {
  readonly main: string;
  plugin(plugin: BunPlugin): void;
  readonly Transpiler: new (options: { loader: Loader; trimUnusedImports: boolean }) => { scan(text: string): Scanned };
}

export const loaderOf = (path: string): Loader => (path.endsWith(".tsx") ? "tsx" : "ts");
