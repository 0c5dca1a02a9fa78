// Seeded random steps against moto and against plain arrays, which must agree. TABLE_SEEDS=50 runs more.
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startMoto } from "./moto.js";
import { KEYS, matches, PlainEntity } from "./plain-shop.js";
import { createTable, loadModel, storedItems, tableName } from "./support.js";

const { openShop, OrderItem, LineItem } = await loadModel("shop");
let moto;
beforeAll(async () => {
  moto = await startMoto();
});
afterAll(() => moto?.stop());

// Few values, so that steps meet the same items, and values that are prefixes of each other.
const { constantFrom: oneOf, record } = fc;
const some = (fields) => record(fields, { requiredKeys: [], noNullPrototype: true });
const all = (fields) => record(fields, { noNullPrototype: true });
const id = oneOf("1", "10", "2", "2 b");
const name = oneOf("ada", "adam");
const sku = oneOf("tea", "tea bag", "teapot");
const status = oneOf("open", "open", "held", "paid");
const placedAt = oneOf(0, 1, 1000, 86_400_000).map((millis) => new Date(Date.UTC(2024, 0, 1) + millis));
const amount = oneOf(0, 5, 9, 10, 100);
const tag = oneOf("a", "b");
const tags = fc.uniqueArray(tag, { minLength: 1, maxLength: 2 }).map((members) => new Set(members));
const version = oneOf(1, 2, 3);

const range = (bound) =>
  fc.oneof(
    bound,
    all({ between: fc.tuple(bound, bound) }),
    ...["lt", "lte", "gt", "gte"].map((operator) => all({ [operator]: bound })),
  );
const treeOf = (...tests) => {
  const leaf = fc.oneof(...tests.map(all));
  const two = fc.array(leaf, { minLength: 2, maxLength: 2 });
  return fc.oneof(leaf, leaf, all({ $or: two }), all({ $not: fc.oneof(leaf, all({ $and: two })) }));
};
const orderTree = treeOf(
  { status: all({ in: fc.array(status, { maxLength: 2 }) }) },
  { status },
  { version },
  { total: range(amount) },
  { placedAt: range(placedAt) },
  { courier: fc.oneof(all({ exists: fc.boolean() }), all({ ne: name }), all({ beginsWith: name })) },
  { tags: fc.oneof(all({ contains: tag }), all({ size: oneOf(0, 1) })) },
  { log: all({ contains: tag }) },
);
const lineTree = treeOf({ quantity: range(amount) }, { sku: range(sku) });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const orderKey = all({ id });
const lineKey = all({ orderId: id, position: oneOf(2, 10) });
const orderFields = { customerId: name, status, placedAt, total: amount, tags, log: fc.array(tag, { maxLength: 1 }) };
const merged = (...parts) => fc.tuple(...parts).map((each) => Object.assign({}, ...each));
const order = merged(orderKey, all({ ...orderFields, version }), some({ courier: name }));
const line = merged(lineKey, all({ sku, quantity: amount }));
const orderChanges = merged(
  fc.oneof(
    all({ set: some({ customerId: name, status, placedAt, total: amount, courier: name }) }),
    all({ set: all({ status }) }),
    all({ add: all({ total: oneOf(-9, 1), tags, log: fc.array(tag, { maxLength: 1 }) }) }),
    all({
      remove: fc.constant(["courier"]),
      delete: all({ tags }),
      prepend: all({ log: fc.array(tag, { maxLength: 1 }) }),
    }),
    all({ setIfAbsent: all({ courier: name }) }),
  ),
  all({ if: optional(orderTree) }),
);

const call = (entity, method, ...args) =>
  all({ entity: fc.constant(entity), method: fc.constant(method), args: fc.tuple(...args) });
const write = fc.oneof(
  call("orders", "create", order),
  call("orders", "put", order),
  { arbitrary: call("orders", "update", orderKey, orderChanges), weight: 5 },
  call("orders", "upsert", orderKey, all({ set: all(orderFields) })),
  call("orders", "delete", orderKey, all({ if: optional(orderTree) })),
  call("lines", "put", line),
  call("lines", "upsert", lineKey, all({ setIfAbsent: all({ sku }), add: all({ quantity: amount }) })),
  call("lines", "delete", lineKey, all({ if: optional(lineTree) })),
);
const queryOf = (entity, pattern, key, tree) =>
  all({
    entity: fc.constant(entity),
    pattern: fc.constant(pattern),
    key,
    where: optional(tree),
    order: oneOf("asc", "desc"),
    limit: oneOf(1, 2, 5),
    maxRequests: oneOf(1, 10),
  });
const query = fc.oneof(
  queryOf("orders", "byCustomer", merged(all({ customerId: name }), some({ placedAt: range(placedAt) })), orderTree),
  queryOf("orders", "byCustomer", all({ customerId: name, placedAt, id: range(id) }), orderTree),
  queryOf("orders", "byCourier", merged(all({ courier: name }), some({ total: range(amount) })), orderTree),
  queryOf("lines", "primary", merged(all({ orderId: id }), some({ position: range(amount) })), lineTree),
  queryOf("lines", "bySku", some({ sku: fc.oneof(range(sku), all({ beginsWith: sku })) }), lineTree),
);
const step = fc.oneof(
  { arbitrary: all({ write }), weight: 5 },
  { arbitrary: all({ query }), weight: 3 },
  {
    arbitrary: all({
      transaction: fc.array(fc.oneof(write, write, call("orders", "check", orderKey, orderTree)), {
        minLength: 2,
        maxLength: 3,
      }),
    }),
    weight: 2,
  },
  all({ batch: fc.array(line, { maxLength: 3 }) }),
);

const keyText = (entity, key) => JSON.stringify(KEYS[entity].primary(key));

const STEPS = {
  async write({ entity, method, args }, real, plain) {
    const previous = plain[entity].get(args[0]);
    const { reason, value } = plain[entity][method](...args);
    const expected = reason ? { ok: false, reason } : { ok: true, value: method === "delete" ? previous : value };
    expect(await real[entity][method](...args)).toEqual(expected);
    if (!reason) plain[entity].commit(args[0], value);
    return reason ?? "written";
  },

  async transaction(calls, real, plain) {
    const writes = [...new Map(calls.map((each) => [keyText(each.entity, each.args[0]), each])).values()];
    const outcomes = writes.map(({ entity, method, args }) => plain[entity][method](...args));
    const result = await real.shop.transact(
      writes.map(({ entity, method, args }) => real[entity].request[method](...args)),
    );
    expect(result.ok).toBe(outcomes.every(({ reason }) => !reason));
    if (result.ok) {
      for (const [at, { entity, args }] of writes.entries()) plain[entity].commit(args[0], outcomes[at].value);
      return "committed";
    }
    // A part that fails on what it has read ends the transaction before the others are tried.
    expect(Object.keys(result.failed)).not.toEqual([]);
    for (const [at, reason] of Object.entries(result.failed)) expect(reason).toBe(outcomes[at].reason);
    return "cancelled";
  },

  async batch(lines, real, plain) {
    expect(await real.lines.putMany(lines)).toEqual({ ok: true });
    for (const each of lines) plain.lines.commit(each, each);
    expect(await real.lines.getMany(lines)).toEqual(lines.map((each) => plain.lines.get(each)));
    return "batch";
  },

  async query({ entity, pattern, key, where, order, limit, maxRequests }, real, plain) {
    const keyOf = KEYS[entity][pattern];
    const expected = plain[entity].values.filter(
      (value) => keyOf(value) && matches(value, key) && matches(value, where),
    );
    const results = real[entity].query[pattern](key, { where, order });
    const found = await results.all();
    // Items with one sort key may come in any order.
    const sortKeys = (values) => values.map((value) => Object.values(keyOf(value))[1]);
    const ascending = sortKeys(expected).sort((one, other) => (one < other ? -1 : 1));
    expect(sortKeys(found)).toEqual(order === "asc" ? ascending : ascending.reverse());
    expect(new Set(found)).toEqual(new Set(expected));
    expect(await results.count()).toBe(expected.length);

    const paged = [];
    let cursor;
    do {
      const page = await results.page({ limit, maxRequests, cursor });
      ({ cursor } = page);
      expect(page.values.length).toBeLessThanOrEqual(limit);
      if (cursor && maxRequests > 1) expect(page.values).toHaveLength(limit);
      paged.push(...page.values);
    } while (cursor);
    expect(paged).toEqual(found);
    return found.length > limit ? "several pages" : "one page";
  },
};

/** Every item decodes to its value, and has exactly the keys that its value should have. */
async function expectSameItems({ shop }, plain) {
  const actual = (await storedItems(moto.client, shop.name)).map((item) => {
    const keys = Object.entries(item).filter(([attribute]) => /^(GSI\d)?[PS]K$/.test(attribute));
    const value = (item._entity.S === "order" ? OrderItem : LineItem).decodeItem(item);
    return { value, ...Object.fromEntries(keys.map(([attribute, { S, N }]) => [attribute, S ?? Number(N)])) };
  });
  const expected = Object.entries(plain).flatMap(([entity, { values }]) =>
    values.map((value) => Object.assign({ value }, ...Object.values(KEYS[entity]).map((keyOf) => keyOf(value)))),
  );
  const byKey = (items) => Object.fromEntries(items.map((item) => [`${item.PK} ${item.SK}`, item]));
  expect(byKey(actual)).toEqual(byKey(expected));
}

const seen = new Set();
const seeds = Array.from({ length: Number(process.env.TABLE_SEEDS ?? 4) }, (_, at) => at + 1);

test.for(seeds)("a table and plain arrays agree, from the seed %i", async (seed) => {
  const real = openShop(moto.client, tableName());
  await createTable(moto.client, real.shop);
  const plain = { orders: new PlainEntity(["id"], true), lines: new PlainEntity(["orderId", "position"], false) };
  for (const [at, each] of fc.sample(step, { seed, numRuns: 150, unbiased: true }).entries()) {
    const [[kind, details]] = Object.entries(each);
    try {
      seen.add(await STEPS[kind](details, real, plain));
      await expectSameItems(real, plain);
    } catch (error) {
      throw Object.assign(error, { message: `Step ${at}, ${fc.stringify(each)}:\n${error.message}` });
    }
  }
});

test("the steps reached every outcome", () => {
  const outcomes = [
    "written",
    "exists",
    "missing",
    "stale",
    "condition",
    "constraint",
    "committed",
    "cancelled",
    "several pages",
  ];
  expect([...seen]).toEqual(expect.arrayContaining(outcomes));
});
