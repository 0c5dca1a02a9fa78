import { table } from "derive-codec/table";
import { describe, expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { aLine, anOrder, createTable, issuesOf, loadModel, tableName } from "./support.js";

const { openShop, OrderItem } = await loadModel("shop");
const { NoteItem, EpochNote, ComputedNote, FileItem } = await loadModel("variety");
const dynamo = useDynamo();

const client = { send: () => expect.fail("nothing is to be sent") };
const plainTable = (options) =>
  table({ client, name: "t", key: ["PK", "SK"], indexes: { GSI1: ["G", "H"] }, ...options });
const note = { id: "a", text: "b", rank: 42, at: new Date("2024-03-09T10:00:00.500Z"), done: true };
const sortKeyOf = (template, fields, codec = NoteItem) =>
  plainTable()
    .entity("note", codec, { key: ["N", "{id}"], indexes: { by: { index: "GSI1", key: ["N", template] } } })
    .request.put({ ...note, ...fields }).Put.Item.H;

test("the stored form of an entity's items", () => {
  const { orders, lines } = openShop(client, "shop");
  expect(orders.request.create(anOrder("7", { courier: "Bo" })).Put.Item).toEqual({
    PK: { S: "ORDER#7" },
    SK: { S: "ORDER" },
    GSI1PK: { S: "CUSTOMER#ada" },
    GSI1SK: { S: "2024-03-09T10:00:00.000Z#7" },
    GSI2PK: { S: "COURIER#Bo" },
    GSI2SK: { N: "100" },
    _entity: { S: "order" },
    ...OrderItem.encodeItem(anOrder("7", { courier: "Bo" })),
  });
  expect(lines.request.get(aLine("7", 12)).Get.Key).toEqual({
    PK: { S: "ORDER#7" },
    SK: { S: "LINE#0000000000000012" },
  });
});

test.for([
  ["{rank}", { N: "42" }],
  ["{rank:4}", { S: "0042" }],
  ["R{rank:0}", { S: "R42" }],
  ["{done}", { S: "true" }],
  ["{at}-{text}", { S: "2024-03-09T10:00:00.500Z-b" }],
  ["{rank}{text}", { S: "0000000000000042b" }],
  ["{at}", { N: "1709978400" }, EpochNote],
  ["AT#{at}", { S: "AT#2024-03-09T10:00:00.000Z" }, EpochNote],
])("%s is stored as %j", ([template, stored, codec]) => expect(sortKeyOf(template, {}, codec)).toEqual(stored));

test.for([
  ["R#{rank}", { rank: -1 }, "range rank: is padded in a key"],
  ["R#{rank}", { rank: 1.5 }, "range rank: is padded in a key"],
  ["R#{rank:2}", { rank: 100 }, "at most 2 digits"],
  ["{text}#{id}", { text: "a#b" }, 'constraint text: is part of a key, so it must not hold "#"'],
  ["AT#{at}", { at: new Date("+010000-01-01") }, "range at: expected a valid date in the years", EpochNote],
  ["{text}", { text: "" }, "range text: expected a key of 1 to 1024 bytes"],
  ["T#{text}", { text: "é".repeat(512) }, "range H: expected a key of 1 to 1024 bytes"],
  ["T#{text}", { text: "\ud800" }, "well-formed text"],
  ["{id}", { text: "x".repeat(409_600) }, "expected an item of at most 409600 bytes"],
])("%s refuses a value (%#)", async ([template, fields, issue, codec]) => {
  expect(await issuesOf(() => sortKeyOf(template, fields, codec))).toContain(issue);
});

test("the last field of a key cannot make it another entity's", async () => {
  const shop = plainTable();
  const notes = shop.entity("note", NoteItem, { key: ["N", "NOTE#{id}"] });
  shop.entity("reply", NoteItem, { key: ["N", "NOTE#{id}#REPLY#{text}"] });
  expect(notes.request.get({ id: "a#b" }).Get.Key.SK).toEqual({ S: "NOTE#a#b" });
  expect(await issuesOf(() => notes.request.get({ id: "a#REPLY#b" }))).toContain(
    'would make a key of the entity "reply"',
  );
});

const index = (key, more) => ({ key: ["{id}", "N"], indexes: { by: { index: "GSI1", key, ...more } } });
test.for([
  [{ key: ["{idd}", "N"] }, /stores no such field/],
  [{ key: ["{id}"] }, /one template for each attribute of the key: \[PK, SK\]/],
  [{ key: ["{id}", "{done}"] }, /a value may lack that field/],
  [{ key: ["{id}{text}", "N"] }, /nothing shows where \{id\} ends/],
  [{ key: ["{id", "N"] }, /a brace/],
  [{ key: ["{id:3}", "N"] }, /only a number has a width/],
  [{ key: ["{id}", "{rank}"], version: "rank" }, /cannot have its version in its primary key/],
  [{ key: ["{id}", "N"], version: "text" }, /type number as its version/],
  [index(["A", "B"], { index: "GSI9" }), /does not declare/],
  [index(["A", "B"], { when: { txet: "a" } }), /mistake in the "when" of by: txet/],
  [index(["{PK}", "B"]), /stores no such field/],
  [index(["X", "{id}"]), /two different templates for the attribute SK/, { indexes: { GSI1: ["SK", "H"] } }],
  [
    index(["{text}", "{id}"], { when: { rank: 1 } }),
    /is no field and in no other key/,
    { indexes: { GSI1: ["text", "PK"] } },
  ],
  [index(["T#{text}", "B"]), /writes the attribute text, and so does its codec/, { indexes: { GSI1: ["text", "H"] } }],
  [{ key: ["{id}", "N"] }, /writes the attribute label/, { key: ["label", "SK"] }, ComputedNote],
])("a declaration is refused: %j", ([options, message, tableOptions, codec = NoteItem]) => {
  expect(() => plainTable(tableOptions).entity("note", codec, options)).toThrow(message);
});

test("entities must agree on a key's type, and differ in their keys if nothing names them", () => {
  const shop = plainTable({ entityAttribute: false });
  shop.entity("a", NoteItem, { key: ["A#{id}", "{rank}"] });
  expect(() => shop.entity("b", NoteItem, { key: ["B#{id}", "B"] })).toThrow(/stores SK as S, and another entity as N/);
  expect(() => shop.entity("b", NoteItem, { key: ["A#{text}", "{rank}"] })).toThrow(/has the same keys/);
  expect(() => shop.entity("a", NoteItem, { key: ["C#{id}", "{rank}"] })).toThrow(/declared twice/);
});

test("an index may have several attributes in its key, which are tested from the left", async () => {
  const shop = plainTable({
    indexes: {
      many: [
        ["text", "id"],
        ["rank", "at"],
      ],
      near: { local: ["PK", "L"] },
    },
  });
  const indexes = {
    many: {
      index: "many",
      key: [
        ["{text}", "{id}"],
        ["{rank}", "{at}"],
      ],
    },
  };
  const notes = shop.entity("note", NoteItem, { key: ["{id}", "N"], indexes });
  const { GlobalSecondaryIndexes, LocalSecondaryIndexes, AttributeDefinitions } = shop.definition();
  expect(GlobalSecondaryIndexes[0].KeySchema.map(Object.values).join(" ")).toBe(
    "text,HASH id,HASH rank,RANGE at,RANGE",
  );
  expect(LocalSecondaryIndexes[0].IndexName).toBe("near");
  expect(AttributeDefinitions).toContainEqual({ AttributeName: "rank", AttributeType: "N" });

  const conditionFor = (sort) => {
    const [{ KeyConditionExpression, ExpressionAttributeNames }] = notes.query
      .many({ text: "t", id: "i", ...sort })
      .requests();
    return KeyConditionExpression.replace(/#\w+/g, (name) => ExpressionAttributeNames[name]).replace(/:\w+/g, "?");
  };
  expect(conditionFor({})).toBe("text = ? AND id = ?");
  expect(conditionFor({ rank: { gt: 1 } })).toBe("text = ? AND id = ? AND rank > ?");
  expect(conditionFor({ rank: 1, at: { beginsWith: "2024" } })).toBe(
    "text = ? AND id = ? AND rank = ? AND begins_with(at, ?)",
  );
  expect(await issuesOf(() => conditionFor({ at: note.at }))).toContain('at: comes after "rank" in the sort key');
  expect(await issuesOf(() => conditionFor({ done: true }))).toContain("done: is not part of this key");
});

describe("a test of one part of a sort key gives exactly the values that pass it", () => {
  // Each text is a prefix of others, which go on with characters before and after the separator.
  const texts = ["a", "ada", "ada b", "ada!", "ada$", "adam", "b", "é"];
  const ranks = [0, 1, 9, 10, 11, 100];
  const dates = ranks.map((rank) => new Date(Date.UTC(2024, 0, 1) + rank));
  const OPERATORS = {
    eq: (value, bound) => value >= bound && value <= bound,
    lt: (value, bound) => value < bound,
    lte: (value, bound) => value <= bound,
    gt: (value, bound) => value > bound,
    gte: (value, bound) => value >= bound,
    between: (value, [lower, upper]) => value >= lower && value <= upper,
    beginsWith: (value, prefix) => value.startsWith(prefix),
  };

  test.for([
    ["N#{text}#{id}", "text", texts],
    ["{text}|{id}", "text", texts],
    ["N#{text}", "text", texts],
    ["{text}", "text", texts],
    ["N#{rank}#{id}", "rank", ranks],
    ["N#{rank}", "rank", ranks],
    ["{rank}", "rank", ranks],
    ["{at}#{id}", "at", dates],
    ["N#{at}", "at", dates],
  ])("in %s", async ([template, field, values]) => {
    const shop = table({ client: dynamo.client, name: tableName(), key: ["PK", "SK"] });
    const notes = shop.entity("note", NoteItem, { key: ["ALL", template] });
    await createTable(dynamo.client, shop);
    await notes.putMany(values.map((value) => ({ ...note, [field]: value })));

    const operators = Object.keys(OPERATORS).filter(
      (name) => name !== "between" && (field === "text" || name !== "beginsWith"),
    );
    const tests = values.flatMap((bound) => [
      ...operators.map((operator) => ({ [operator]: bound })),
      { between: [values[2], bound] },
      { gt: values[1], lt: bound },
    ]);
    for (const each of tests) {
      const found = (await notes.query.primary({ [field]: each }).all()).map((value) => value[field]);
      const passes = (value) => Object.entries(each).every(([operator, bound]) => OPERATORS[operator](value, bound));
      expect(new Set(found), JSON.stringify(each)).toEqual(new Set(values.filter(passes)));
      if (field !== "text") expect(found).toEqual(values.filter(passes));
    }
  });
});

test("bytes and a bigint can be a table's key by themselves", async () => {
  const store = table({ client: dynamo.client, name: tableName(), key: ["hash", "size"], cursorSecret: "s" });
  const files = store.entity("file", FileItem, { key: ["{hash}", "{size}"] });
  await createTable(dynamo.client, store);
  const hash = Uint8Array.of(0, 255);
  const values = [-5n, 2n ** 70n].map((size) => ({ hash, size, parts: { names: [] }, owner: null }));
  await files.putMany(values);
  expect(await files.getMany(values)).toEqual(values);
  const first = await files.query.primary({ hash }).page({ limit: 1 });
  expect((await files.query.primary({ hash }).page({ cursor: first.cursor })).values).toEqual([values[1]]);
  // DynamoDB takes no filter on the key's own attributes.
  expect(await files.query.primary({ hash }, { where: { size: { ne: -5n } } }).all()).toEqual([values[1]]);
});
