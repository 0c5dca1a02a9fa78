import { PutItemCommand } from "@aws-sdk/client-dynamodb";
import { table } from "derive-codec/table";
import { expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { anOrder, createTable, loadModel, shopBehindStub, startStub, storedItems, tableName } from "./support.js";

const { openShop } = await loadModel("shop");
const { ColourItem, MigratedNote, NoteItem, OldNote } = await loadModel("variety");
const dynamo = useDynamo();
const at = new Date("2024-03-09T10:00:00Z");
const store = (TableName, Item) => dynamo.client.send(new PutItemCommand({ TableName, Item }));

/** A table of notes in the old form, without index keys. */
async function oldNotes(count) {
  const stub = await startStub(dynamo.endpoint);
  const name = tableName();
  const open = (client) => {
    const notebook = table({ client, name, key: ["PK"], indexes: { GSI1: ["G"] }, retries: { baseDelayMs: 1 } });
    const indexes = { byText: { index: "GSI1", key: ["T#{text}"] } };
    return { notebook, notes: notebook.entity("note", MigratedNote, { key: ["N#{id}"], indexes }) };
  };
  const direct = open(dynamo.client);
  await createTable(dynamo.client, direct.notebook);
  for (let id = 0; id < count; id++) {
    await store(name, {
      PK: { S: `N#${id}` },
      unknown: { N: "1" },
      ...OldNote.encodeItem({ id: `${id}`, body: "old", at }),
    });
  }
  return { name, stub, notes: open(stub.client).notes, direct: direct.notes };
}

test("rewrites old forms, adds index keys, keeps what it does not know, and resumes", async () => {
  const { name, notes } = await oldNotes(7);
  let saved;
  const interrupt = (progress) => {
    saved = progress;
    throw new Error("stopped");
  };
  await expect(notes.backfill({ pageSize: 3, onProgress: interrupt })).rejects.toThrow("stopped");
  expect(saved).toMatchObject({ scanned: 3, rewritten: 3 });
  expect(await notes.backfill({ cursor: saved.cursor })).toEqual({
    scanned: 4,
    rewritten: 4,
    failures: [],
    contended: [],
    cursor: undefined,
  });
  expect(await notes.query.byText({ text: "old" }).count()).toBe(7);
  const [item] = await storedItems(dynamo.client, name);
  expect(Object.keys(item).sort()).toEqual(["G", "PK", "_entity", "_write", "at", "id", "rank", "text", "unknown"]);
  expect(await notes.backfill({ segments: 2 })).toMatchObject({ scanned: 7, rewritten: 0 });
});

test.for([
  ["put", (notes) => notes.put({ id: "0", text: "new", rank: 1, at }), { id: "0", text: "new", rank: 1, at }],
  ["delete", (notes) => notes.delete({ id: "0" }), undefined],
])("never undoes a concurrent %s", async ([, write, expected]) => {
  const { notes, direct, stub } = await oldNotes(1);
  stub.once("UpdateItem", async (_, forward) => (await write(direct)) && forward());
  expect(await notes.backfill()).toMatchObject({ rewritten: 0, contended: [] });
  expect(await notes.get({ id: "0" })).toEqual(expected);
});

test("lists the items that it cannot rewrite, and goes on", async () => {
  const { name, notes } = await oldNotes(1);
  await store(name, { PK: { S: "N#bad" } });
  await store(name, { PK: { S: "N#moved" }, ...OldNote.encodeItem({ id: "elsewhere", body: "old", at }) });
  await store(name, { PK: { S: "OTHER#1" } });
  const { failures, ...progress } = await notes.backfill();
  expect(progress).toMatchObject({ scanned: 3, rewritten: 1 });
  expect(failures.map(({ key }) => key.PK.S).sort()).toEqual(["N#bad", "N#moved"]);
});

test("removes a stale index key, and leaves the version and a map's further entries", async () => {
  const { shop, orders, stored } = await shopBehindStub(dynamo, openShop);
  const { Item } = orders.request.create(anOrder("7", { log: ["a"] })).Put;
  const address = { M: { city: { S: "Oslo" }, zip: { S: "0150" } } };
  await store(shop.name, { ...Item, status: { S: "paid" }, address });
  expect(await orders.backfill()).toMatchObject({ rewritten: 1 });
  const [item] = await stored();
  expect(item).toMatchObject({ address, version: { N: "1" } });
  expect(item).not.toHaveProperty("GSI1PK");
});

test("rewrites an old form within a field, but not what a newer writer stored beside it", async () => {
  const palette = table({ client: dynamo.client, name: tableName(), key: ["id"] });
  const colours = palette.entity("colour", ColourItem, { key: ["{id}"] });
  await createTable(dynamo.client, palette);
  const notes = { M: { first: OldNote.encode({ id: "1", body: "old", at }) } };
  await store(palette.name, { id: { S: "1" }, colour: { S: "teal" }, notes });
  await colours.backfill();
  const [item] = await storedItems(dynamo.client, palette.name);
  expect(item.colour).toEqual({ S: "teal" });
  expect(item.notes.M.first).toEqual(NoteItem.encode({ id: "1", text: "old", rank: 0, at }));
});
