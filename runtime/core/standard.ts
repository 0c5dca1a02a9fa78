import type { Issue } from "./issue.js";

export interface StandardJsonSchemaOptions {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/** Standard Schema 1.1. */
export interface StandardValidation<T, Input = unknown> {
  readonly version: 1;
  readonly vendor: "derive-codec";
  readonly validate: (
    value: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: T } | undefined;
}

/** Standard Schema 1.1 and Standard JSON Schema. */
export interface StandardProps<T, Input = unknown> extends StandardValidation<T, Input> {
  readonly jsonSchema: {
    readonly input: (options: StandardJsonSchemaOptions) => Record<string, unknown>;
    readonly output: (options: StandardJsonSchemaOptions) => Record<string, unknown>;
  };
}
