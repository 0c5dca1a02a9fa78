// The types of the functions in a generated file. Their options and results are read from the derive functions.
import type * as dynamo from "../dynamodb/index.js";
import type * as json from "../index.js";
import type { Pinned } from "./pinned.js";
import type { Fresh, Shape } from "./shape.js";

/** The derive function that each ending of a name stands for. */
interface DeriveFunctions {
  Codec: typeof json.deriveCodec;
  Decoder: typeof json.deriveDecoder;
  Encoder: typeof json.deriveEncoder;
  DynamoCodec: typeof dynamo.deriveCodec;
  DynamoDecoder: typeof dynamo.deriveDecoder;
  DynamoEncoder: typeof dynamo.deriveEncoder;
}

/** The same functions, given their type argument. */
interface Instances<T> {
  Codec: typeof json.deriveCodec<T>;
  Decoder: typeof json.deriveDecoder<T>;
  Encoder: typeof json.deriveEncoder<T>;
  DynamoCodec: typeof dynamo.deriveCodec<T>;
  DynamoDecoder: typeof dynamo.deriveDecoder<T>;
  DynamoEncoder: typeof dynamo.deriveEncoder<T>;
}

export type Ending = keyof DeriveFunctions;

/** A derive function's last overload takes options, and the one before it takes none. */
type OptionsOf<Derive> = Derive extends (options: infer Options) => unknown ? Options : never;
type ResultOf<Derive> = Derive extends (options: never) => infer Result ? Result : never;
type DefaultResultOf<Derive> = Derive extends { (): infer Result; (options: never): unknown } ? Result : never;

/** The transformer reads a call of such a function as it reads one of `deriveCodec`, and leaves it as it is. */
interface Marked<Kind extends Ending> {
  readonly "~derives"?: DeriveFunctions[Kind]["~derives"];
  readonly "~generated"?: true;
}

/** It lacks a property whose name is the message, so the compiler prints that for options that are otherwise right. */
type Changed<Options, Message extends string> = Options & Record<Message, never>;

/** A function that was generated for a call without options. `Message` says that the file is out of date. */
export interface Generated<Kind extends Ending, Snapshot, Message extends string> extends Marked<Kind> {
  <T>(this: Fresh<T, Snapshot, Message>): DefaultResultOf<Instances<T>[Kind]>;
  <T>(options: Changed<OptionsOf<Instances<T>[Kind]>, Message>): ResultOf<Instances<T>[Kind]>;
}

/** One for a call with options. Only its first overload can be satisfied, and the others word the error. */
export interface GeneratedWith<Kind extends Ending, Snapshot, Message extends string, Pins> extends Marked<Kind> {
  <T>(
    this: Fresh<T, Snapshot, Message>,
    options: Pinned<OptionsOf<Instances<T>[Kind]>, Pins>,
  ): ResultOf<Instances<T>[Kind]>;
  <T>(this: Message): DefaultResultOf<Instances<T>[Kind]>;
  <T>(options: Changed<OptionsOf<Instances<T>[Kind]>, Message>): ResultOf<Instances<T>[Kind]>;
}

/** It makes the checker evaluate the shape of a call's type, where `generate` can read it. */
interface WithShape<T> {
  readonly "~shape": Shape<T>;
}

/** What `generate` sees in the place of a generated function, so that old output never affects new output. */
export interface Stub<Kind extends Ending> extends Marked<Kind> {
  <T>(): DefaultResultOf<Instances<T>[Kind]> & WithShape<T>;
  <T>(options: OptionsOf<Instances<T>[Kind]>): ResultOf<Instances<T>[Kind]> & WithShape<T>;
}
