// Random OpenAPI documents. They draw on few names and values, so that references, tags and keys often meet.
import fc from "fast-check";
import { ref } from "./support.js";

const oneOf = fc.constantFrom;
const optionalKeys = (model, ...requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true });
const mapOf = (key, value, maxKeys, minKeys = 0) =>
  fc.dictionary(key, value, { minKeys, maxKeys, noNullPrototype: true });
const listOf = (item, maxLength, minLength = 1) => fc.array(item, { minLength, maxLength });
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects));
const seldom = (arbitrary) => fc.oneof({ weight: 5, arbitrary: fc.constant({}) }, arbitrary);

// `File` and `Date` are globals that the module uses, and `endpoint` is a name that it imports.
const schemaNames = ["A", "B", "File", "date", "endpoint"];
const fieldNames = ["a", "kind", "b-c", "constructor"];
const scalars = [null, true, false, 0, 1, 1.5, "", "a", "A", "B", "2020-01-02T03:04:05Z", "AQID"];

const reference = oneOf(...schemaNames).map(ref);
const small = fc.integer({ min: 0, max: 2 });
const required = fc.subarray(fieldNames, { maxLength: 2 });
const orNull = (type) => oneOf(type, type, type, [type, "null"]);

const leaf = fc.oneof(
  oneOf({}, { type: "boolean" }, { type: "null" }, { type: "string" }, { type: "number" }, { type: "object" }),
  oneOf({ type: "string" }, { type: "integer" }, { type: ["string", "integer"] }),
  fc.subarray(scalars, { minLength: 1, maxLength: 3 }).map((values) => ({ enum: values })),
  oneOf(...scalars).map((value) => ({ const: value })),
  merged(
    fc.record({ type: orNull("string"), format: oneOf("date-time", "byte", "binary", "uri", "int64", "sku") }),
    seldom(optionalKeys({ minLength: small, maxLength: small, pattern: oneOf("a", "^\\w+$") })),
  ),
  merged(
    optionalKeys({ type: oneOf("number", "integer", ["integer", "null"]), format: oneOf("int32", "int64") }, "type"),
    optionalKeys({ minimum: small, exclusiveMaximum: small, multipleOf: oneOf(0.5, 2) }),
  ),
);

const annotations = seldom(
  optionalKeys({
    nullable: fc.boolean(),
    readOnly: fc.boolean(),
    description: oneOf("Plain.", "@minimum 3 */", "```\n@minimun 1"),
    default: oneOf(...scalars),
    example: oneOf(...scalars, {}, [1]),
  }),
);

const discriminator = optionalKeys(
  { propertyName: fc.constant("kind"), mapping: mapOf(oneOf("a", "b"), oneOf(...schemaNames), 2) },
  "propertyName",
);

const { schema, part } = fc.letrec((tie) => {
  const part = fc.oneof({ weight: 3, arbitrary: tie("schema") }, { weight: 2, arbitrary: reference });
  const object = merged(
    fc.record({ type: orNull("object"), properties: mapOf(oneOf(...fieldNames), part, 3), required }),
    fc.oneof(fc.constant({}), optionalKeys({ additionalProperties: fc.oneof(fc.boolean(), part) })),
    seldom(optionalKeys({ patternProperties: mapOf(oneOf("^a"), part, 1), discriminator })),
  );
  const array = merged(
    fc.record({ type: orNull("array"), items: part }),
    seldom(optionalKeys({ prefixItems: listOf(part, 2), minItems: small, maxItems: small })),
  );
  const unionOf = (member) =>
    fc.tuple(oneOf("anyOf", "oneOf"), listOf(member, 3)).map(([keyword, members]) => ({ [keyword]: members }));
  const unionOfRequired = unionOf(fc.record({ required }, { noNullPrototype: true }));
  const structure = fc.oneof(
    { maxDepth: 2, depthIdentifier: "schema" },
    leaf,
    { weight: 2, arbitrary: object },
    array,
    { weight: 2, arbitrary: unionOf(part) },
    merged(unionOf(fc.oneof(reference, object)), seldom(fc.record({ discriminator }))),
    fc.tuple(reference, fc.oneof(object, unionOfRequired, part)).map((allOf) => ({ allOf })),
    merged(object, unionOfRequired),
  );
  return { schema: merged(structure, annotations), part };
});

const mediaType = oneOf(
  ...["application/json", "application/json", "multipart/form-data", "application/x-www-form-urlencoded"],
  ...["text/plain", "text/event-stream", "application/x-ndjson", "application/xml", "multipart/mixed", "*/*"],
);
const content = mapOf(mediaType, optionalKeys({ schema: part, example: oneOf(...scalars, {}) }, "schema"), 2);

const parameter = merged(
  fc.record({
    name: oneOf("id", "a", "beta", "Accept", "x y"),
    in: oneOf("path", "query", "query", "header", "cookie"),
  }),
  fc.record({ schema: fc.oneof(leaf, part), required: fc.boolean() }),
  seldom(optionalKeys({ style: oneOf("form", "deepObject", "pipeDelimited", "label"), explode: fc.boolean() })),
);

const response = optionalKeys(
  { description: fc.constant(""), content, headers: mapOf(oneOf("ETag", "x-a"), fc.record({ schema: leaf }), 1) },
  "description",
);

const operation = optionalKeys(
  {
    operationId: oneOf("get", "list-all", "A", "json", "endpoints"),
    parameters: listOf(parameter, 3),
    requestBody: fc.record({ content, required: fc.boolean() }),
    responses: mapOf(oneOf("200", "201", "204", "2XX", "304", "404", "4XX", "default"), response, 2),
    security: oneOf([], [{ key: [] }], [{ key: [], token: [] }, {}]),
  },
  "responses",
);

const path = oneOf("/a", "/a/{id}", "/{a}/{id}.json", "/a?beta=true", "/{id}/:cancel", "/{id}/{id}", "/{id*}", "/a#b");
const method = oneOf("get", "post", "post", "put", "delete", "head", "trace");

const securitySchemes = { key: { type: "apiKey", in: "query", name: "a" }, token: { type: "http", scheme: "bearer" } };

export const document = fc
  .record({
    openapi: oneOf("3.0.3", "3.1.0"),
    schemas: fc.record(Object.fromEntries(schemaNames.map((name) => [name, schema]))),
    paths: mapOf(path, mapOf(method, operation, 2, 1), 2),
  })
  .map(({ openapi, schemas, paths }) => ({
    openapi,
    info: { title: "Random", version: "1" },
    paths,
    components: { schemas, securitySchemes },
  }));
