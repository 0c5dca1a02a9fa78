// Puts a document together: its schemas, and the definitions that they share.
import type { AnyCodec } from "../core/codec.js";
import type { Description, FieldDescription } from "../core/description.js";
import { setupError } from "../core/setup-error.js";
import { descriptionOf } from "../layout/fields.js";
import { type Definition, legalName, settleNames } from "./definitions.js";
import { type Dialect, translate } from "./dialects.js";
import { formSchema } from "./forms.js";
import { annotate, type Draft, isBareRef, type JsonSchema, nameOf, type Renderer, type Renders } from "./keywords.js";
import { fieldSchema } from "./objects.js";

export type SchemaOf = (source: AnyCodec | FieldDescription) => JsonSchema;

/** The schema of one form, for a target that has rules of its own. `path` is where the form lies, such as `.items[]`. */
export type FormWriter = (type: Description & Renders, renderer: Renderer, path: string) => Draft | undefined;

/** A form that cannot be described has no schema. */
export const ownSchema: FormWriter = (type, renderer) => (type.toSchema ?? formSchema)(type as never, renderer);

/**
 * Renders any number of codecs against one set of definitions. A `$ref` holds its `Definition` until the names are
 * settled, which is after `build` has returned, so the whole document must be built within `build`.
 */
export function renderSchemas<T>(
  dialect: Dialect,
  build: (schemaOf: SchemaOf) => T,
  discriminator?: boolean,
  writeForm = ownSchema,
): [document: T, schemas: Record<string, JsonSchema>] {
  const isOpenApi = dialect.startsWith("openapi");
  const draftsFolder = dialect === "draft-07" ? "definitions" : "$defs";
  const folder = isOpenApi ? "components/schemas" : draftsFolder;
  const definitions: Definition[] = [];
  /** The schema, or the `$ref`, of each source. It is `undefined` while a source without a name is being rendered. */
  const rendered = new Map<object, Draft | undefined>();
  /** Named types wait their turn, since a chain of them can be deeper than the stack. */
  const waiting: (() => void)[] = [];
  /** Where the type that is being rendered lies, such as `.items[].price`, for an error message. */
  let path = "";
  /** The definition that the document as a whole is, if it is one. */
  let root: Definition | undefined;
  let rootRecurs: boolean | undefined;

  function define(name: string, schema: Draft = {}): Draft {
    const $ref: Definition = {
      name: legalName(name),
      schema,
      toJSON() {
        const isRoot = $ref.name === root?.name;
        rootRecurs ||= isRoot;
        // OpenAPI users move the schema into their document, where `#` would mean something else.
        return isRoot && !isOpenApi ? "#" : `#/${folder}/${$ref.name}`;
      },
    };
    definitions.push($ref);
    return { $ref };
  }

  function once(source: object, name: string | undefined, make: () => Draft): Draft {
    const sourcePath = path;
    const fill = (): void => {
      path = sourcePath;
      const schema = make();
      const reference = rendered.get(source);
      if (reference) reference.$ref.schema = { title: name, ...schema };
      else rendered.set(source, schema);
    };
    if (!rendered.has(source)) {
      rendered.set(source, name ? define(name) : undefined);
      if (name) waiting.push(fill);
      else fill();
    }
    // A source that is met within itself needs a definition, though it has no name.
    if (!rendered.get(source)) rendered.set(source, define(""));
    return rendered.get(source) as Draft;
  }

  function renderForm(type: Description & Renders): Draft {
    const schema = writeForm(type, renderer, path);
    if (schema) return annotate(schema, type);
    throw setupError(
      `the codec${path.replace(/^\.?(?=.)/, " of ")} is written by hand. Describe it with withSchema(codec, schema).`,
    );
  }

  function render(type: Description & Renders, step = ""): Draft {
    const name = nameOf(type);
    const outerPath = path;
    path += step;
    let schema: Draft;
    if ("codec" in type && !type.toSchema) {
      // A type with a companion has that codec's schema, under the type's name unless the schema has one.
      schema = render(descriptionOf(type.codec));
      if (name && !schema.$ref) schema = define(name, { title: name, ...annotate(schema, type) });
    } else {
      schema = once(type, name, () => renderForm(type));
    }
    path = outerPath;
    return schema;
  }

  const schemaOf: SchemaOf = (source) => {
    path = "";
    const schema = "wire" in source ? fieldSchema(source, renderer) : render(descriptionOf(source));
    while (waiting.length) waiting.pop()?.();
    return translate(schema, dialect);
  };

  const renderer: Renderer = { dialect, discriminator: discriminator ?? isOpenApi, render, renderForm, define, once };
  let document = build(schemaOf) as Draft;
  for (const definition of definitions) definition.schema = translate(definition.schema, dialect);
  settleNames(definitions);

  // A document that only refers to one definition is that definition.
  if (document.$ref?.schema && isBareRef(document)) {
    root = document.$ref;
    document = document.$ref.schema;
  }
  // Printing turns each `Definition` into its address, and drops the keywords that hold `undefined`.
  const byName = Object.fromEntries(definitions.map(({ name, schema }) => [name, schema]).sort());
  const [printed, schemas] = JSON.parse(JSON.stringify([document, byName]));
  if (root && !(isOpenApi && rootRecurs)) delete schemas[root.name];
  return [printed, schemas];
}
