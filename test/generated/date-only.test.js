import { fromStrings, toJsonSchema } from "derive-codec";
import { expect, test as plainTest } from "vitest";
import { checkAsJsonParse } from "../laws/as-json-parse.js";
import { both, compileAll, compiledTests } from "./batch.js";
import { refusesInput, refusesValue, roundTrips } from "./wire.js";

const test = compiledTests();

const DAY = 'import type { DateOnly } from "derive-codec"; type Day = Date & DateOnly;';

test(
  "DateOnly is written as its day, whatever the option dates says",
  DAY + both("{ born: Day }", '{ dates: "epochMillis" }'),
  (codecs) => {
    for (const day of ["2000-01-31", "1969-12-31", "0000-01-01", "9999-12-31", "2024-02-29"]) {
      roundTrips(codecs, { born: new Date(`${day}T00:00:00Z`) }, { born: day });
    }
    for (const born of ["2023-02-29", "2000-1-31", "2000-01-31T00:00:00Z", ""]) {
      refusesInput(codecs, { born }, "conversion born");
      checkAsJsonParse(codecs.json, JSON.stringify({ born }));
    }
    refusesInput(codecs, { born: 0 }, "type born");
    expect(toJsonSchema(codecs.json).$defs.Day).toMatchObject({ type: "string", format: "date" });
    expect(fromStrings(codecs.json).decode({ born: "1970-01-02" })).toEqual({ born: new Date(864e5) });
  },
);

test("a time of day is refused, since its day depends on a time zone", DAY + both("Day"), (codecs) => {
  refusesValue(codecs, new Date("2000-01-31T00:00:00+01:00"), "range");
  refusesValue(codecs, new Date(Number.NaN), "range");
  refusesValue(codecs, "2000-01-31", "type");
});

test("a day is a key of its own kind", DAY + both("Map<Day, 1>"), (codecs) => {
  roundTrips(codecs, new Map([[new Date(0), 1]]), [["1970-01-01", 1]]);
});

plainTest(
  "DateOnly fails the build beside another unit, on another type, and where a string could be taken for it",
  async () => {
    const types = ["Day & EpochSeconds", "string & DateOnly", "Day | string"];
    const results = await compileAll(types.map((type) => `${DAY} deriveCodec<${type}>();`));
    expect(results.map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([[90030], [90031], [90020]]);
  },
);
