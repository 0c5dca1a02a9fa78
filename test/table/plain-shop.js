// The shop of models/shop.ts over plain arrays. It shares no code with the table.

const OPERATORS = {
  eq: (value, operand) => value?.valueOf() === operand.valueOf(),
  ne: (value, operand) => value?.valueOf() !== operand.valueOf(),
  lt: (value, operand) => value < operand,
  lte: (value, operand) => value <= operand,
  gt: (value, operand) => value > operand,
  gte: (value, operand) => value >= operand,
  between: (value, [lower, upper]) => value >= lower && value <= upper,
  beginsWith: (value, prefix) => value?.startsWith(prefix) ?? false,
  in: (value, operands) => operands.includes(value),
  contains: (value, part) => [...value].includes(part),
  exists: (value, expected) => (value !== undefined) === expected,
  size: (value, size) => [...value].length === size,
};

export function matches(value, tree = {}) {
  return Object.entries(tree).every(([name, test]) => {
    if (name === "$and") return test.every((each) => matches(value, each));
    if (name === "$or") return test.some((each) => matches(value, each));
    if (name === "$not") return !matches(value, test);
    const operators = test.constructor === Object ? test : { eq: test };
    return Object.entries(operators).every(([operator, operand]) => OPERATORS[operator](value[name], operand));
  });
}

function changed(value, { set = {}, setIfAbsent, remove = [], add = {}, prepend = {}, delete: members = {} }) {
  const next = { ...setIfAbsent, ...value, ...set };
  for (const name of remove) delete next[name];
  for (const [name, amount] of Object.entries(add)) {
    if (typeof amount === "number") next[name] = (next[name] ?? 0) + amount;
    else next[name] = amount instanceof Set ? new Set([...next[name], ...amount]) : [...next[name], ...amount];
  }
  for (const [name, elements] of Object.entries(prepend)) next[name] = [...elements, ...next[name]];
  for (const [name, set] of Object.entries(members))
    next[name] = new Set([...next[name]].filter((each) => !set.has(each)));
  return next;
}

/** Each write gives `{ reason }`, or the `value` that it would leave. Only `commit` changes anything. */
export class PlainEntity {
  values = [];

  constructor(keyFields, isVersioned) {
    Object.assign(this, { keyFields, isVersioned });
  }

  get(key) {
    return this.values.find((value) => this.keyFields.every((field) => value[field] === key[field]));
  }

  commit(key, value) {
    const previous = this.get(key);
    this.values = [...this.values.filter((each) => each !== previous), ...(value ? [value] : [])];
  }

  withVersion(value, version) {
    return { value: this.isVersioned ? { ...value, version } : value };
  }

  whyNot(stored, condition) {
    if (condition?.version !== undefined && stored.version !== condition.version) return { reason: "stale" };
    return matches(stored, condition) ? undefined : { reason: "condition" };
  }

  create(value) {
    return this.get(value) ? { reason: "exists" } : this.withVersion(value, 1);
  }

  put(value) {
    const stored = this.get(value);
    return stored && stored.version !== value.version
      ? { reason: "stale" }
      : this.withVersion(value, value.version + 1);
  }

  update(key, changes) {
    return this.get(key) ? this.upsert(key, changes) : { reason: "missing" };
  }

  upsert(key, changes) {
    const stored = this.get(key) ?? key;
    const next = changed(stored, changes);
    return (
      this.whyNot(stored, changes.if) ??
      (next.total < 0 ? { reason: "constraint" } : this.withVersion(next, (stored.version ?? 0) + 1))
    );
  }

  delete(key, { if: condition }) {
    const stored = this.get(key);
    if (!stored) return condition ? { reason: "missing" } : {};
    return this.whyNot(stored, condition) ?? {};
  }

  check(key, condition) {
    const stored = this.get(key);
    return stored ? (this.whyNot(stored, condition) ?? { value: stored }) : { reason: "missing" };
  }
}

const padded = (number) => `${number}`.padStart(16, "0");

/** For each entity and each way to query it, the key that a value has there, if it has one. */
export const KEYS = {
  orders: {
    primary: ({ id }) => ({ PK: `ORDER#${id}`, SK: "ORDER" }),
    byCustomer: ({ status, customerId, placedAt, id }) =>
      status === "open" ? { GSI1PK: `CUSTOMER#${customerId}`, GSI1SK: `${placedAt.toISOString()}#${id}` } : undefined,
    byCourier: ({ courier, total }) => courier && { GSI2PK: `COURIER#${courier}`, GSI2SK: total },
  },
  lines: {
    primary: ({ orderId, position }) => ({ PK: `ORDER#${orderId}`, SK: `LINE#${padded(position)}` }),
    bySku: ({ sku, orderId }) => ({ GSI1PK: "SKUS", GSI1SK: `SKU#${sku}#${orderId}` }),
  },
};
