import type { TransactWriteItem } from "@aws-sdk/client-dynamodb";
import type { Item } from "../../dynamodb/attribute-value.js";
import type {
  Addable,
  ArraysAmong,
  PathOf,
  Removable,
  SetsAmong,
  Settled,
  Target,
  Targets,
  ValuesAt,
} from "../../dynamodb/requests/path-types.js";
import type { Paths } from "../../dynamodb/requests/request-types.js";
import type { Where } from "../../dynamodb/requests/where-types.js";
import type { CallOptions } from "./options.js";
import type { BadItem } from "./reads.js";
import type { Printed, RequiredField } from "./templates.js";

/**
 * - `exists`: an item has the key already
 * - `missing`: no item of this entity has the key
 * - `stale`: the stored version is another, or the item kept changing while it was updated
 * - `condition`: `if` does not hold
 * - `constraint`: the change would break a rule of the type, such as a `Min`
 * - `oldForm`: the item is stored in an older form of `migrate`
 */
export type Reason = "exists" | "missing" | "stale" | "condition" | "constraint" | "oldForm";

export type WriteResult<T, Why extends Reason = Reason> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly reason: Why };

export type TransactionResult<Name extends PropertyKey> =
  { readonly ok: true } | { readonly ok: false; readonly failed: { readonly [Each in Name]?: Reason } };

/** `unprocessed` is what DynamoDB had no capacity for, also after retries. All that is not listed was written. */
export type BatchResult<Input> =
  | { readonly ok: true }
  | { readonly ok: false; readonly failed: { readonly input: Input; readonly reason: Reason | "unprocessed" }[] };

export type WriteRequest = TransactWriteItem;

export interface Conditional<T> {
  readonly if?: Where<T> | undefined;
}

/** A value in which the fields that keep themselves may be left out. */
export type Input<T, Automatic extends PropertyKey> = [Automatic] extends [never]
  ? T
  : T extends unknown
    ? Printed<Omit<T, Automatic> & Partial<Pick<T, Automatic & keyof T>>>
    : never;

/** Only an identity test of two types sees `readonly`. */
type Same<One, Other> = (<X>() => X extends One ? 1 : 2) extends <X>() => X extends Other ? 1 : 2 ? true : false;

type Writable<T> = { -readonly [Field in keyof T]: T[Field] };
type Copy<T> = { [Field in keyof T]: T[Field] };

/** Most types have none, which one test shows. */
export type ReadonlyField<T> = T extends unknown
  ? Same<Copy<T>, Writable<T>> extends true
    ? never
    : { [Field in keyof T]-?: Same<Pick<T, Field>, Readonly<Pick<T, Field>>> extends true ? Field : never }[keyof T]
  : never;

/** The targets that do not lie in one of these fields. */
type Outside<Each extends Target, Fixed> = Each extends unknown
  ? Each["steps"][0 & keyof Each["steps"]] extends Fixed
    ? never
    : Each
  : never;

type Free<T, Fixed> = Settled<Outside<Targets<T>, Fixed>>;

/** `Fixed` are the fields of the primary key and those that keep themselves. */
export interface Changes<T, Fixed> extends Conditional<T> {
  /** Values by path, or a list of `[steps, value]`. `undefined` removes an optional field. */
  readonly set?: ValuesAt<Free<T, Fixed | ReadonlyField<T>>> | undefined;
  /** Stores values where the item has none. A `readonly` field can be given its first value in this way. */
  readonly setIfAbsent?: ValuesAt<Free<T, Fixed>> | undefined;
  readonly remove?: Paths<PathOf<Settled<Removable<Free<T, Fixed | ReadonlyField<T>>>>>> | undefined;
  /** Adds to a number, adds members to a set, or appends to an array. */
  readonly add?: ValuesAt<Settled<Addable<Free<T, Fixed | ReadonlyField<T>>>>> | undefined;
  readonly prepend?: ValuesAt<Settled<ArraysAmong<Free<T, Fixed | ReadonlyField<T>>>>> | undefined;
  /** Deletes members from a set. */
  readonly delete?: ValuesAt<Settled<SetsAmong<Free<T, Fixed | ReadonlyField<T>>>>> | undefined;
}

type Needs<Verb extends string, T, Field extends keyof T> = [Field] extends [never]
  ? unknown
  : { readonly [Key in Verb]: Printed<Pick<T, Field>> };

/** Changes that give every required field. `Elsewhere` are those that are in `setIfAbsent` or `add`. */
export type Complete<T, Fixed, Elsewhere> = T extends unknown
  ? Needs<"set", T, Exclude<RequiredField<T>, Fixed | Elsewhere | ReadonlyField<T>>> &
      Needs<"setIfAbsent", T, Exclude<RequiredField<T> & ReadonlyField<T>, Fixed>>
  : never;

/** From which the compiler infers `Elsewhere`. */
export interface Naming<IfAbsent extends PropertyKey, Added extends PropertyKey> {
  readonly setIfAbsent?: { readonly [Field in IfAbsent]: unknown };
  readonly add?: { readonly [Field in Added]: unknown };
}

export interface BackfillOptions extends CallOptions {
  /** From an earlier run's progress. */
  readonly cursor?: string | undefined;
  /** The items of the table that one step scans. By default 100. */
  readonly pageSize?: number | undefined;
  /** With `segment`, runs one of this many parts, so that several workers can share the table. */
  readonly segments?: number | undefined;
  readonly segment?: number | undefined;
  /** Awaited after each step. */
  readonly onProgress?: ((progress: BackfillProgress) => unknown) | undefined;
}

/** The counts are of the entity's items, in this run. */
export interface BackfillProgress {
  readonly scanned: number;
  readonly rewritten: number;
  /** Items that do not decode, or whose keys cannot be made. They stay as they are. */
  readonly failures: readonly BadItem[];
  /** The keys of items that changed under every attempt. Run again for those. */
  readonly contended: readonly Item[];
  /** Resumes after all that is counted here. `undefined` at the end. */
  readonly cursor: string | undefined;
}
