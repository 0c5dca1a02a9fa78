import { orderWorkloads } from "../by-hand.js";
import { checkThenCopy, nameOf, plainDecoders, readSchema } from "../translate.js";
import * as order from "./order.js";
import { DATE_TEXT, orderSchema } from "./schemas.js";

/** The schema in ajv's dialect, with a discriminator wherever members have a tag of their own. */
function schemaOf(subject) {
  const document = readSchema(subject);
  const target = (schema) => (schema.$ref ? document.components.schemas[nameOf(schema)] : schema);
  const membersOf = (schema) => target(schema).oneOf?.flatMap(membersOf) ?? [schema];
  const tag = subject === "dateless" ? "method" : "type";
  const tagOf = (member) => target(member).properties?.[tag]?.const;

  function unionOf(members) {
    if (members.every((member) => "const" in member)) return { enum: members.map((member) => member.const) };
    const tags = members.map(tagOf);
    const hasOwnTag = (member) => tagOf(member) && tags.filter((each) => each === tagOf(member)).length === 1;
    const oneOf = members.filter(hasOwnTag);
    if (oneOf.length < 2) return { anyOf: members };
    const tagged = { type: "object", discriminator: { propertyName: tag }, oneOf };
    return oneOf.length === members.length ? tagged : { anyOf: [tagged, ...members.filter((m) => !hasOwnTag(m))] };
  }

  const converted = new WeakSet();
  const text = JSON.stringify(document, (_, schema) => {
    if (Array.isArray(schema?.prefixItems)) {
      const { prefixItems: items } = schema;
      return { type: "array", minItems: items.length, maxItems: items.length, ...(items.length && { items }) };
    }
    if (!Array.isArray(schema?.oneOf) || converted.has(schema)) return schema;
    const union = unionOf(membersOf(schema));
    converted.add(union.anyOf?.[0] ?? union);
    return union;
  });
  const { schema, components } = JSON.parse(text);
  return { ...schema, components };
}

export default {
  ...orderWorkloads(order),
  ...plainDecoders((subject) => {
    const accepts = order.createAjv({ strictSchema: false, messages: false }).compile(schemaOf(subject));
    return checkThenCopy(accepts, subject);
  }),
  "order.invalid": () => {
    const validate = order.createAjv({ allErrors: true }).compile(orderSchema(DATE_TEXT));
    return (input) => {
      validate(input);
      return validate.errors.map(({ instancePath, params, message }) => ({
        path: params.missingProperty ? `${instancePath}/${params.missingProperty}` : instancePath,
        message,
      }));
    };
  },
};
