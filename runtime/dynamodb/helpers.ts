export { scanamo } from "../presets/scanamo.js";
export { scynamo } from "../presets/scynamo.js";
export type { ConditionInput, UpdateInput } from "./expressions/request-input.js";
export { attribute } from "./items/attribute.js";
export { parseDynamoJson, stringifyDynamoJson } from "./items/dynamo-json.js";
export { itemSize } from "./items/item-size.js";
export {
  type DecodedItems,
  type DecodedPage,
  type DecodedStreamRecord,
  decodeItems,
  decodePages,
  decodeResponse,
  decodeStreamRecord,
} from "./items/responses.js";
export { conditionOf } from "./requests/condition-of.js";
export { encodeKey } from "./requests/encode-key.js";
export type { Path } from "./requests/path-types.js";
export type { Condition, Update } from "./requests/request-types.js";
export type { Where } from "./requests/where-types.js";
export { updateOf } from "./updates/update-of.js";
