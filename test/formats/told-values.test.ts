import { describe, expect, it } from "vitest";
import { resolveUnknowns } from "../../src/core/model/declaring/resolve-unknowns.js";
import { edgeTable } from "../../src/core/model/items.js";
import { KeysBuilder } from "../../src/core/model/keys.js";
import { readGroups } from "../../src/formats/groups-table.js";
import { ReadingReport } from "../../src/formats/reading-report.js";
import { readTimedValues } from "../../src/formats/timed-values-table.js";
import { readUnknowns } from "../../src/formats/unknowns-table.js";
import { readValues } from "../../src/formats/values-table.js";
import { expectRefusal, fileOf, read, workbook } from "./read.js";

const graph = await read("key,from,to,weight\nr,a,b,2\nq,b,c,9\nx,c,d,1");
const routes = [edgeTable(graph, {})];
const flows = [edgeTable(graph, { maxIsListed: true })];
const groups = new KeysBuilder();
groups.intern("north");
const withoutPlaces = (inputs) => inputs.map(({ place, ...input }) => input);

async function told(
  content,
  { tables = routes, declared = [{ edge: "r" }, { edge: "q", key: "quay" }], ...context } = {},
) {
  const report = new ReadingReport();
  const unknowns = resolveUnknowns(declared, tables);
  const values = await readValues(
    fileOf(content),
    { tables, unknowns, skipCertain: false, ...context },
    undefined,
    report,
  );
  return { values: withoutPlaces(values), warnings: report.warnings.map(({ message }) => message) };
}

describe("a table of values", () => {
  it.each([
    [
      "key,value,closed\nr,2,yes\nquay,3,no",
      [
        { key: "r", available: false },
        { key: "quay", value: 3 },
      ],
    ],
    [
      "key,value\nr,Inf\nq,4",
      [
        { key: "r", available: false },
        { key: "quay", value: 4 },
      ],
    ],
    ["key,capacity\nr,inf", [{ key: "r", value: 1e100 }], { tables: flows }],
    [
      "key,factor,pending\nnorth,2,\nr,,yes",
      [
        { key: "north", factor: 2 },
        { key: "r", pending: true },
      ],
      { groups },
    ],
    ["group,available\nnorth,no", [{ key: "north", available: false }], { groups }],
    ["from,to,value\nc,d,5", [{ key: "x", kind: "EDGE", value: 5 }], { allowSurprises: true }],
    ["key,available,row_id,note\nr,yes,17,dry", [{ key: "r", available: true }]],
    [
      workbook({
        Monday: [
          ["key", "value"],
          ["r", 2.5],
        ],
      }),
      [{ key: "r", value: 2.5 }],
    ],
  ])("gives what %j says", async (content, values, context) => {
    expect(await told(content, context)).toEqual({ values, warnings: [] });
  });

  it("tells a transport's capacity from its cost", async () => {
    const tables = [...routes, { ...routes[0], kind: "CAPACITY" }];
    const declared = [{ edge: "r" }, { edge: "r", of: "CAPACITY", key: "room" }];
    const keysOf = async (text) => (await told(text, { tables, declared })).values.map(({ key }) => key);
    expect(await keysOf("edge,capacity\nr,1")).toEqual(["room"]);
    expect(await keysOf("from,to,of,value\na,b,capacity,1\na,b,cost,2")).toEqual(["room", "r"]);
  });

  it.each([
    ["key,time,speed\nr,1735689600,30", '"speed" is not read'],
    ["key,value,status\nr,2,closed", '"status" is not read'],
    ["key,value,observed_at\nr,2,2030-01-31T08:00:00Z", '"observed_at" is not read'],
    ["key,value\n", "no rows"],
    ["key,value\nr,", "only empty cells"],
    ["key,value,available\nr,,yes", "available without a value"],
    ["key,value\nr,1\nx,2", 'skipCertain passed over 1 row for certain items ("x")', { skipCertain: true }],
  ])("warns of %j", async (content, words, context) => {
    expect((await told(content, context)).warnings).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    ["key,minutes,available\nr,7,yes", 'would get its default and not the "7" under "minutes"'],
    ["key,Dauer,available\nr,7,", '"Dauer"'],
    ["key,value,minutes,available\nr,,7,yes", '"minutes"'],
    ["key,value,factor\nr,1,2", "both value and factor"],
    ["key,value\nr,-inf", "infinite"],
  ])("refuses %j", (content, words) => expectRefusal(told(content), 2, words));
});

describe("a table of unknowns", () => {
  it("takes promises by their other names, and infinity for none", async () => {
    const file = fileOf("edge,minimum,upper bound\nr,1,inf\nq,-inf,12");
    expect(withoutPlaces(await readUnknowns(file, routes))).toEqual([
      { edge: "r", min: 1 },
      { edge: "q", max: 12 },
    ]);
    expect((await readUnknowns(file, flows))[0].max).toBe(1e100);
  });

  it("warns of a promise that it does not read", async () => {
    const report = new ReadingReport();
    await readUnknowns(fileOf("edge,min_minutes,minutes\nr,1,2"), routes, undefined, report);
    expect(report.warnings).toEqual([{ message: expect.stringContaining('"min_minutes" is not read'), line: 2 }]);
  });

  it.each([
    ["edge\n2", "roads line 3 lists it as closed"],
    ["from,to\nb,c", "roads line 3 lists it as closed"],
    ["edge\nL1", 'not by the column "name"'],
  ])("is told why the edge of %j is missing", async (content, words) => {
    const report = new ReadingReport();
    const tables = [edgeTable(await read("name,from,to,weight\nL1,a,b,1\nL2,b,c,inf", { report }), {})];
    await expectRefusal(readUnknowns(fileOf(content), tables, undefined, report), 2, words);
  });
});

describe("a table of groups", () => {
  it("gathers each group's rows", async () => {
    const text = "group;edge;edges at;road;max factor;can be unavailable\ng;r;;;1,5;no\nh;;;High St;;\ng;q;c;;;";
    expect(await readGroups(fileOf(text))).toEqual([
      { key: "g", edges: ["r", "q"], edgesAt: ["c"], maxFactor: 1.5, canBeUnavailable: false },
      { key: "h", road: "High St" },
    ]);
  });

  it.each([
    ["group,member\ng,r", 1, "one of `unknown`"],
    ["group,edge,min_factor\ng,r,1\ng,q,2", 3, "2 here, and 1 above"],
  ])("refuses %j", (content, line, words) => expectRefusal(readGroups(fileOf(content)), line, words));
});

describe("a table of timed readings", () => {
  it("gives a reveal for each time, oldest first", async () => {
    const rows = ["2030-01-31 09:30+01,r,3,", "2030-01-31T08:00:00Z,r,2,", "2030-01-31T03:30:00-05:00,q,,no"];
    const reveals = await readTimedValues(fileOf(["observed_at,key,value,available", ...rows].join("\n")));
    expect(reveals.map(({ observedAt, values }) => [observedAt, withoutPlaces(values)])).toEqual([
      ["2030-01-31T08:00:00.000Z", [{ key: "r", value: 2 }]],
      [
        "2030-01-31T08:30:00.000Z",
        [
          { key: "r", value: 3 },
          { key: "q", available: false },
        ],
      ],
    ]);
  });

  it.each([
    ["2030-01-31 08:00,r,1", 2, "has no zone"],
    ["2030-02-30T08:00Z,r,1", 2, "is not one such as"],
    ["01/02/2030 08:00,r,1", 2, "is not one such as"],
    ["2030-01-31T08:00Z,r,1\n2030-01-31T09:00+01:00,r,2", 3, "twice"],
  ])("refuses %j", (rows, line, words) =>
    expectRefusal(readTimedValues(fileOf(`observed_at,key,value\n${rows}`)), line, words),
  );
});
