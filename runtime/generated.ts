// `derive-codec/runtime`: what generated code imports, of every version. It is not for users.

export type { Generated, GeneratedWith, Stub } from "./generated-file/functions.js";
export type { Whole } from "./generated-file/pinned.js";
export * from "./recipe-1/index.js";
export * from "./recipe-2.js";
