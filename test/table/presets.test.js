// Each library writes a table that we read and write, and reads what we wrote.
import { DynamoDBDocumentClient } from "@aws-sdk/lib-dynamodb";
import { dynamodbToolbox, electrodb, table } from "derive-codec/table";
import * as toolbox from "dynamodb-toolbox";
import { Entity, Service } from "electrodb";
import { describe, expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { load } from "../support/compile.js";
import { createTable, issuesOf, storedItems, tableName } from "./support.js";

const { TaskItem, TeamItem } = await load(`
  import { deriveCodec } from "derive-codec/dynamodb";
  export const TaskItem = deriveCodec<{ id: string; team: string; due: Date; rank: number; size: number; tags: Set<string>; owner?: string }>();
  export const TeamItem = deriveCodec<{ team: string }>();`);
const dynamo = useDynamo();

const task = {
  id: "Fix-It",
  team: "Core",
  due: new Date("2024-03-09T10:00:00Z"),
  rank: 7,
  size: 3,
  tags: new Set(["a"]),
  owner: "Ada",
};
const keyAttributes = { key: ["pk", "sk"], indexes: { gsi1: ["gsi1pk", "gsi1sk"], gsi2: ["gsi2pk", "gsi2sk"] } };

describe("ElectroDB", () => {
  const theirTask = { ...task, due: task.due.toISOString(), tags: ["a"] };

  async function both() {
    const name = tableName();
    const store = table({ client: dynamo.client, name, ...keyAttributes, preset: electrodb() });
    const ours = store.entity("Task", TaskItem, {
      key: ["$plan#id_{id}", "$task_2#size_{size}"],
      preset: electrodb({ version: "2" }),
      indexes: {
        byTeam: { index: "gsi1", key: ["$plan#team_{team}", "$board#task_2#due_{due}#rank_{rank:3}"] },
        byOwner: { index: "gsi2", key: ["$Plan#owner_{owner}", "$Task_2#id_{id}"], casing: "none" },
      },
    });
    const teams = store.entity("Team", TeamItem, {
      key: ["$plan#team_{team}", "$team_1"],
      indexes: { board: { index: "gsi1", key: ["$plan#team_{team}", "$board#team_1"] } },
    });
    await createTable(dynamo.client, store);

    const text = { type: "string" };
    const index = (prefix, pk, sk, casing) => ({
      pk: { field: `${prefix}pk`, composite: pk, casing },
      sk: { field: `${prefix}sk`, composite: sk, casing },
    });
    const taskModel = (version) => ({
      model: { service: "Plan", entity: "Task", version },
      attributes: {
        ...{ id: text, team: text, due: text, owner: text, size: { type: "number" } },
        rank: { type: "number", padding: { length: 3, char: "0" } },
        tags: { type: "set", items: "string" },
      },
      indexes: {
        primary: index("", ["id"], ["size"]),
        byTeam: { index: "gsi1", collection: "board", ...index("gsi1", ["team"], ["due", "rank"]) },
        byOwner: { index: "gsi2", ...index("gsi2", ["owner"], ["id"], "none") },
      },
    });
    const config = { client: dynamo.client, table: name };
    const theirs = new Entity(taskModel("2"), config);
    const teamIndexes = {
      primary: index("", ["team"], []),
      byTeam: { index: "gsi1", collection: "board", ...index("gsi1", ["team"], []) },
    };
    const theirTeams = new Entity(
      { model: { service: "Plan", entity: "Team", version: "1" }, attributes: { team: text }, indexes: teamIndexes },
      config,
    );
    const service = new Service({ tasks: theirs, teams: theirTeams }, config);
    return {
      store,
      ours,
      teams,
      theirs,
      service,
      older: new Entity(taskModel("1"), config),
      stored: () => storedItems(dynamo.client, name),
    };
  }

  test("and we write the same item, and make the same of an update", async () => {
    const { ours, theirs, stored } = await both();
    await theirs.put(theirTask).go();
    const written = await stored();
    await theirs.patch(theirTask).set({ rank: 12, due: theirTask.due, owner: "Bo" }).go();
    const updated = await stored();
    await ours.put(task);
    expect(await stored()).toEqual(written);
    // The key finds the item in any case, and the index that keeps the case must get the item's own.
    await ours.update({ id: "FIX-IT", size: 3 }, { set: { rank: 12, owner: "Bo" } });
    expect(await stored()).toEqual(updated);
  });

  test("we read what it wrote, but not another version of the model", async () => {
    const { store, ours, teams, theirs, service, older } = await both();
    await theirs.put(theirTask).go();
    await older.put(theirTask).go();
    await service.entities.teams.put({ team: "Core" }).go();
    expect(await ours.get(task)).toEqual(task);
    expect(await ours.scan().all()).toEqual([task]);
    expect(await ours.query.byTeam({ team: "core", due: { between: [task.due, task.due] } }).all()).toEqual([task]);
    expect(await ours.query.byTeam({ team: "core", due: task.due, rank: { gt: 7 } }).all()).toEqual([]);
    expect(await store.collection({ ours, teams }, { team: "Core" }, { index: "board" })).toEqual({
      ours: [task],
      teams: [{ team: "Core" }],
    });
    expect(await ours.backfill()).toMatchObject({ scanned: 1, rewritten: 0 });
    expect(await issuesOf(() => ours.query.primary({ id: "a", size: { gt: 1 } }))).toContain(
      "is not padded in its key",
    );
  });

  test("it reads what we wrote", async () => {
    const { ours, teams, theirs, service } = await both();
    const { id, size, ...rest } = task;
    await ours.upsert({ id, size }, { set: rest });
    await teams.create({ team: "Core" });
    expect((await theirs.query.byOwner({ owner: "Ada" }).go()).data).toEqual([theirTask]);
    expect((await service.collections.board({ team: "Core" }).go()).data).toEqual({
      tasks: [theirTask],
      teams: [{ team: "Core" }],
    });
  });
});

describe("dynamodb-toolbox", () => {
  const theirTask = { ...task, due: task.due.toISOString() };

  async function both() {
    const name = tableName();
    const store = table({ client: dynamo.client, name, key: ["pk", "sk"], preset: dynamodbToolbox() });
    const ours = store.entity("Task", TaskItem, { key: ["TEAM#{team}", "TASK#{id}#{size}"] });
    await createTable(dynamo.client, store);

    const { string, number, set, item } = toolbox;
    const theirTable = new toolbox.Table({
      documentClient: DynamoDBDocumentClient.from(dynamo.client),
      name,
      partitionKey: { name: "pk", type: "string" },
      sortKey: { name: "sk", type: "string" },
    });
    const entityNamed = (entityName) =>
      new toolbox.Entity({
        name: entityName,
        table: theirTable,
        schema: item({
          id: string().key(),
          team: string().key(),
          size: number().key(),
          due: string(),
          rank: number(),
          tags: set(string()),
          owner: string(),
        }),
        computeKey: ({ team, id, size }) => ({ pk: `TEAM#${team}`, sk: `TASK#${id}#${size}` }),
      });
    return { ours, theirTable, theirs: entityNamed("Task"), others: entityNamed("Draft") };
  }

  test("we read and update what it wrote, and keep its times", async () => {
    const { ours, theirs, others } = await both();
    const long = "2020-01-01T00:00:00.000Z";
    await theirs
      .build(toolbox.PutItemCommand)
      .item({ ...theirTask, created: long, modified: long })
      .send();
    await others
      .build(toolbox.PutItemCommand)
      .item({ ...theirTask, id: "other" })
      .send();
    expect(await ours.query.primary({ team: "Core" }).all()).toEqual([task]);
    expect(await ours.backfill()).toMatchObject({ scanned: 1, rewritten: 0 });
    await ours.update(task, { add: { rank: 1 } });
    const { Item } = await theirs.build(toolbox.GetItemCommand).key(theirTask).send();
    expect(Item).toMatchObject({ ...theirTask, rank: 8, created: long });
    expect(Item.modified > long).toBe(true);
  });

  test("it reads what we put and upsert", async () => {
    const { ours, theirs, theirTable } = await both();
    await ours.put(task);
    await ours.upsert({ ...task, size: 4 }, { set: { ...task, size: 4 } });
    const { Items } = await theirTable
      .build(toolbox.QueryCommand)
      .query({ partition: "TEAM#Core" })
      .entities(theirs)
      .send();
    const times = { created: expect.any(String), modified: expect.any(String) };
    expect(Items).toEqual([3, 4].map((size) => ({ ...theirTask, size, ...times })));
  });
});
