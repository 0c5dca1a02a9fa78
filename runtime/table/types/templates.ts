// The types that read key templates, such as `"CUSTOMER#{customerId}"`. They follow `keys/template.ts`.
import type { KeyOf } from "../../api/options.js";
import type { Bound, Prefix } from "../../dynamodb/requests/where-types.js";

/** Any string. The literal in it makes the compiler keep an argument's own literal type. */
export type Text = "" | (string & Record<never, never>);

/** One for each attribute of a partition key or a sort key. Only a global index may have several. */
type Side = Text | readonly [Text, ...Text[]];

/** The partition key's, then the sort key's. */
export type KeyShape = readonly [Side] | readonly [Side, Side];

/** `{position:4}` gives a number's width. */
type WithoutWidth<Placeholder> = Placeholder extends `${infer Field}:${number}` ? Field : Placeholder;

/** The fields that a template or a list of them names, in order. */
export type FieldsIn<Templates> = Templates extends `${string}{${infer Placeholder}}${infer Rest}`
  ? [WithoutWidth<Placeholder>, ...FieldsIn<Rest>]
  : Templates extends readonly [infer First, ...infer Others]
    ? [...FieldsIn<First>, ...FieldsIn<Others>]
    : [];

export type FieldIn<Templates> = FieldsIn<Templates>[number] & string;

/** A wrong template becomes the text of its error, which the compiler then shows as the type that it expected. */
export type Checked<Templates, Allowed> = Templates extends string
  ? [Exclude<FieldIn<Templates>, Allowed>] extends [never]
    ? Templates
    : `{${Exclude<FieldIn<Templates>, Allowed>}} is not a field that this key can hold`
  : { readonly [Position in keyof Templates]: Checked<Templates[Position], Allowed> };

export type ValueOf<T, Field> = T extends unknown ? (Field extends keyof T ? NonNullable<T[Field]> : never) : never;

/** The fields that a key can hold: those of any member, but no collections. */
export type IndexableField<T> = {
  [Field in KeyOf<T>]: ValueOf<T, Field> extends readonly unknown[] | ReadonlySet<unknown> ? never : Field;
}[KeyOf<T>];

/** The fields that every value has. Only those can make its primary key. */
export type RequiredField<T> = { [Field in keyof T]-?: undefined extends T[Field] ? never : Field }[keyof T];

/** Makes the compiler print an object's fields, and not the types that it was computed from. */
export type Printed<T> = { [Field in keyof T]: T[Field] } & unknown;

export type KeyFields<T, Field extends string> = Printed<{ readonly [Name in Field]: ValueOf<T, Name> }>;

export type PartitionField<Key> = Key extends readonly [infer Partition, ...unknown[]] ? FieldIn<Partition> : never;
type SortFields<Key> = Key extends readonly [unknown, infer Sort] ? FieldsIn<Sort> : [];

/** A bound that is `undefined` is left open. */
export interface SortTest<Value> {
  readonly eq?: Value | undefined;
  readonly lt?: Bound<Value> | undefined;
  readonly lte?: Bound<Value> | undefined;
  readonly gt?: Bound<Value> | undefined;
  readonly gte?: Bound<Value> | undefined;
  readonly between?: readonly [Bound<Value>, Bound<Value>] | undefined;
  readonly beginsWith?: Prefix<Value> | undefined;
}

/** One object for each sort field that may be the last one tested. Those before it need values, those after it none. */
type Prefixes<T, Exact extends string, Fields> = Fields extends [
  infer Next extends string,
  ...infer Later extends string[],
]
  ? Next extends Exact
    ? Prefixes<T, Exact, Later>
    : Tested<T, Exact, Next, Later[number]> | (Later extends [] ? never : Prefixes<T, Exact | Next, Later>)
  : KeyFields<T, Exact>;

type Tested<T, Exact extends string, Next extends string, Later extends string> = Printed<
  KeyFields<T, Exact> & { readonly [Name in Next]?: ValueOf<T, Name> | SortTest<ValueOf<T, Name>> | undefined } & {
    readonly [Name in Exclude<Later, Exact | Next>]?: undefined;
  }
>;

/** What a query takes: every field of the partition key, and those of the sort key from the left. */
export type QueryKey<T, Key> = Prefixes<T, PartitionField<Key>, SortFields<Key>>;
