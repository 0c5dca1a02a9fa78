// biome-ignore-all format: a line for each case
// biome-ignore-all lint: the mistakes are the point
// Each line with a mistake ends in a comment with a part of its message. No other line may have an error.
import { CreateTableCommand, DynamoDBClient, QueryCommand, TransactWriteItemsCommand } from "@aws-sdk/client-dynamodb";
import type { DynamoDBStreamHandler } from "aws-lambda";
import * as dynamo from "derive-codec/dynamodb";
import { table } from "derive-codec/table";
import { type Line, LineItem, type Order, OrderItem, openShop, Summary } from "./shop.js";

declare const client: DynamoDBClient;
declare const order: Order;
declare const date: Date;
declare const maybeDate: Date | undefined;
const { shop, orders, lines, customers } = openShop(client, "shop");
const [id, customerId, orderId] = ["7", "ada", "7"];
const is = <T>(value: T) => value;

// Results
await client.send(new CreateTableCommand(shop.definition()));
is<Order | undefined>(await orders.get({ id }));
is<Order | undefined>(await orders.get(order));
is<(Order | undefined)[]>(await orders.getMany([{ id }]));
is<Order[]>(await orders.query.byCustomer({ customerId, placedAt: { between: [date, date] } }).all());
is<Order[]>(await orders.query.byCustomer({ customerId, placedAt: { gte: maybeDate } }, { where: { total: { gte: 5 } } }).all());
is<Order[]>(await orders.query.byCustomer({ customerId, placedAt: date, id: { beginsWith: "7" } }).all());
is<Line[]>((await lines.query.primary({ orderId }).page({ limit: 20 })).values);
is<{ orders: Order[]; lines: Line[] }>(await shop.collection({ orders, lines }, { id }));
is<{ orders: Order[] }>(await shop.collection({ orders }, { customerId }, { index: "byCustomer" }));
is<{ total: number }[]>(await orders.scan({ select: Summary, segments: 4 }).all());
is<Order | undefined>(await orders.get({ id }, { select: Summary })); // is missing the following properties
const created = await orders.create(order);
if (!created.ok) is<"exists">(created.reason);
const done = await shop.transact({ order: orders.request.create(order), count: customers.request.update({ id }, { add: { orders: 1 } }) });
if (!done.ok) is<string | undefined>(done.failed.order);
if (!done.ok) done.failed.ordre; // Property 'ordre' does not exist
new TransactWriteItemsCommand({ TransactItems: [orders.request.put(order), lines.request.check({ orderId, position: 1 })] });
new QueryCommand(lines.query.primary({ orderId }).requests()[0]!);
is<DynamoDBStreamHandler>(shop.onStream({ ...orders.on({ insert: (value) => value.total }), ...lines.on({ remove: (line) => line.sku }) }));
shop.onStream({ order: { modify: (value: Order, previous: Order) => value.total - previous.total } });
orders.on({ insert: (value) => value.sku }); // Property 'sku' does not exist on type 'Order'
const one = table({ client, name: "one", key: ["id"], indexes: { many: [["a", "b"], ["c"]] } });
one.entity("line", LineItem, { key: ["{orderId}"], indexes: { many: { index: "many", key: [["{sku}", "{orderId}"], ["{position:4}"]] } } }).query.many({ sku: "a", orderId, position: { lt: 3 } });

// Keys
orders.get({}); // Property 'id' is missing
orders.get({ id: 7 }); // Type 'number' is not assignable to type 'string'
orders.get({ id, idd: id }); // 'idd' does not exist
lines.delete({ orderId }); // Property 'position' is missing
lines.query.primary({ position: 1 }); // Property 'orderId' is missing
lines.query.primary({ orderId, position: { gte: "1" } }); // Type 'string' is not assignable to type 'number'
orders.query.byCustomer({ customerId, id }); // 'placedAt'
orders.query.byCustomer({ customerId, total: 1 }); // 'total' does not exist
orders.query.byCostumer({ customerId }); // Property 'byCostumer' does not exist
shop.collection({ orders, lines }, { customerId }); // 'customerId' does not exist

// Declarations
shop.entity("a", OrderItem, { key: ["ORDER#{idd}", "A"] }); // {idd} is not a field that this key can hold
shop.entity("a", OrderItem, { key: ["ORDER#{id}", "{courier}"] }); // {courier} is not a field that this key can hold
shop.entity("a", OrderItem, { key: ["{id}", "A"], indexes: { x: { index: "GSI1", key: ["{tags}", "A"] } } }); // {tags} is not a field
shop.entity("a", OrderItem, { key: ["{id}", "A"], indexes: { x: { index: "GSI3", key: ["{id}", "A"] } } }); // '"GSI3"' is not assignable
shop.entity("a", OrderItem, { key: ["{id}", "A"], indexes: { x: { index: "GSI1", key: ["{id}", "A"], when: { status: "opne" } } } }); // '"opne"' is not assignable
shop.entity("a", OrderItem, { key: ["{id}", "A"], version: "status" }); // '"status"' is not assignable

// Conditions
orders.delete({ id }, { if: { total: { eq: 0 }, "address.city": { in: ["Oslo"] }, $not: { tags: { contains: "a" } } } });
orders.scan({ where: { $or: [{ log: { size: { gt: 1 } } }, { courier: { exists: false } }, [["log", 0], "a"]], placedAt: date } });
dynamo.updateOf(OrderItem, { prepend: { log: ["a"] }, where: { total: { gt: 0 } } });
dynamo.conditionOf(OrderItem, { where: { placedAt: { beginsWith: "2024" } } });
orders.delete({ id }, { if: { total: { gte: "5" } } }); // Type 'string' is not assignable to type 'number'
orders.delete({ id }, { if: { status: { in: ["lost"] } } }); // '"lost"' is not assignable
orders.delete({ id }, { if: { totl: 5 } }); // 'totl' does not exist
orders.scan({ where: { total: { beginsWith: "5" } } }); // Type 'string' is not assignable
orders.scan({ where: { tags: { contains: 5 } } }); // Type 'number' is not assignable to type 'string'

// Writes
customers.create({ id, name: "Ada", orders: 0 });
orders.update({ id }, { set: { status: "paid", courier: undefined }, add: { total: 1, tags: new Set(["a"]) }, remove: "address", if: { version: 1 } });
customers.upsert({ id }, { set: { name: "Ada" }, add: { orders: 1 } });
customers.upsert({ id }, { set: { orders: 1, nickname: "A" }, setIfAbsent: { name: "Ada" } });
lines.upsert({ orderId, position: 1 }, { setIfAbsent: { sku: "a" }, add: { quantity: 1 } });
customers.create({ id, orders: 0 }); // Property 'name' is missing
orders.update({ id }, { set: { id: "8" } }); // 'id' does not exist
orders.update({ id }, { set: { version: 2 } }); // 'version' does not exist
lines.update({ orderId, position: 1 }, { set: { sku: "a" } }); // 'sku' does not exist
orders.update({ id }, { set: { total: "5" } }); // Type 'string' is not assignable
orders.update({ id }, { remove: ["total"] }); // '"total"' is not assignable
customers.upsert({ id }, { set: { name: "Ada" } }); // Property 'orders' is missing
lines.upsert({ orderId, position: 1 }, { set: { quantity: 1 } }); // Property 'setIfAbsent' is missing
