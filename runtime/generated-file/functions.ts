// The types of the functions in a generated file. Their options and results are read from the derive functions.
import type * as dynamo from "../dynamodb/index.js";
import type * as json from "../index.js";
import type { Pinned } from "./pinned.js";
import type { CallShape, Fresh } from "./shape.js";

/** The derive function that each ending of a name stands for. */
interface DeriveFunctions {
  Codec: typeof json.deriveCodec;
  Decoder: typeof json.deriveDecoder;
  Encoder: typeof json.deriveEncoder;
  DynamoCodec: typeof dynamo.deriveCodec;
  DynamoDecoder: typeof dynamo.deriveDecoder;
  DynamoEncoder: typeof dynamo.deriveEncoder;
  Validator: typeof json.deriveValidator;
  Guard: typeof json.deriveGuard;
}

/** The same functions, given their type argument. */
interface Instances<T> {
  Codec: typeof json.deriveCodec<T>;
  Decoder: typeof json.deriveDecoder<T>;
  Encoder: typeof json.deriveEncoder<T>;
  DynamoCodec: typeof dynamo.deriveCodec<T>;
  DynamoDecoder: typeof dynamo.deriveDecoder<T>;
  DynamoEncoder: typeof dynamo.deriveEncoder<T>;
  Validator: typeof json.deriveValidator<T>;
  Guard: typeof json.deriveGuard<T>;
}

/** Those that also take a wire type. */
interface InstancesWithWire<T, W> {
  Codec: typeof json.deriveCodec<T, W>;
  Decoder: typeof json.deriveDecoder<T, W>;
  Encoder: typeof json.deriveEncoder<T, W>;
}

/** `W` is `never` where a call states no wire type. */
type Instance<Kind extends Ending, T, W> = [W] extends [never]
  ? Instances<T>[Kind]
  : InstancesWithWire<T, W>[Kind & keyof InstancesWithWire<T, W>];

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
  <T, W = never>(this: Fresh<CallShape<T, W>, Snapshot, Message>): DefaultResultOf<Instance<Kind, T, W>>;
  <T, W = never>(options: Changed<OptionsOf<Instance<Kind, T, W>>, Message>): ResultOf<Instance<Kind, T, W>>;
}

/** One for a call with options. Only its first overload can be satisfied, and the others word the error. */
export interface GeneratedWith<Kind extends Ending, Snapshot, Message extends string, Pins> extends Marked<Kind> {
  <T, W = never>(
    this: Fresh<CallShape<T, W>, Snapshot, Message>,
    options: Pinned<OptionsOf<Instance<Kind, T, W>>, Pins>,
  ): ResultOf<Instance<Kind, T, W>>;
  <T, W = never>(this: Message): DefaultResultOf<Instance<Kind, T, W>>;
  <T, W = never>(options: Changed<OptionsOf<Instance<Kind, T, W>>, Message>): ResultOf<Instance<Kind, T, W>>;
}

/** It makes the checker evaluate the shape of a call's type, where `generate` can read it. */
interface WithShape<T, W> {
  readonly "~shape": CallShape<T, W>;
}

/** What `generate` sees in the place of a generated function, so that old output never affects new output. */
export interface Stub<Kind extends Ending> extends Marked<Kind> {
  <T, W = never>(): DefaultResultOf<Instance<Kind, T, W>> & WithShape<T, W>;
  <T, W = never>(options: OptionsOf<Instance<Kind, T, W>>): ResultOf<Instance<Kind, T, W>> & WithShape<T, W>;
}
