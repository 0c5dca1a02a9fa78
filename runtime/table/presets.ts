// The conventions of other libraries, for tables that they wrote and may go on writing.
import type { Casing, Preset } from "./types/options.js";

/** `version` is the model's, and `casing` that of its keys. Write the templates as ElectroDB stores the keys. */
export function electrodb({ version = "1", casing = "lower" }: { version?: string; casing?: Casing } = {}): Preset {
  return { entityAttribute: "__edb_e__", constants: { __edb_v__: version }, casing, padNumbers: false };
}

/** `timestamps: false` is for entities that have the same option there. */
export function dynamodbToolbox({ timestamps = true }: { timestamps?: boolean } = {}): Preset {
  return {
    entityAttribute: "_et",
    padNumbers: false,
    ...(timestamps && { timestampAttributes: { created: "_ct", updated: "_md" } }),
  };
}
