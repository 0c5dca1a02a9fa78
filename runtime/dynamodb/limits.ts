// What DynamoDB refuses, from "Constraints in Amazon DynamoDB" in AWS's developer guide.

/** Levels of nesting, of which the item is the first. */
export const MAX_STORED_DEPTH = 32;

export const MAX_ITEM_BYTES = 409_600;

export const MAX_PARTITION_KEY_BYTES = 2048;
export const MAX_SORT_KEY_BYTES = 1024;

export const MAX_EXPRESSION_BYTES = 4096;

/** In one expression. Each comparator, function, `AND`, `OR`, `NOT` and `+` counts. */
export const MAX_OPERATORS = 300;

export const MAX_IN_OPERANDS = 100;

/** Of a request's `ExpressionAttributeNames` and `ExpressionAttributeValues` together. */
export const MAX_SUBSTITUTION_BYTES = 2_097_152;

export const MAX_BATCH_GET_KEYS = 100;
export const MAX_BATCH_WRITES = 25;
export const MAX_TRANSACTION_ACTIONS = 100;

/** Of a global index's partition key, and of its sort key. The table's own keys have one each. */
export const MAX_KEY_ATTRIBUTES = 4;
