import { expect, it } from "vitest";
import { contentsOf } from "../../src/core/library/instance.js";
import { ReadingReport } from "../../src/formats/reading-report.js";
import { readValues } from "../../src/formats/values-table.js";
import { expectRefusal, fileOf } from "../formats/read.js";
import { BLOCK, node, onMap, way } from "../support/osm-maps.js";

/** An edge of one, two and one steps from 1 to 4, and one of a step on to 5. */
const ROAD = [node(1, 0), node(2, 1), node(3, 3), node(4, 4), node(5, 5), way(1, [1, 2, 3, 4]), way(2, [4, 5])];

/** The values that a table gives, in a car's usual seconds for a step, and its warnings. */
async function valuesOf(text, { directed = true, ...options } = {}) {
  const declared = [{ edge: "1->4", key: "east" }, ...(directed ? [{ edge: "4->1", key: "west" }] : [])];
  const { problem, data, unknowns, geometry } = contentsOf(await onMap(ROAD, { directed, unknowns: declared }));
  const context = {
    unknowns,
    tables: problem.items(data),
    segments: geometry.segments,
    skipCertain: false,
    ...options,
  };
  const report = new ReadingReport();
  const values = await readValues(fileOf(text), context, undefined, report);
  const said = values.map(
    ({ key, value, available, speedKmh }) => `${key}=${available ?? speedKmh ?? +(value / BLOCK).toFixed(9)}`,
  );
  return [...said, ...report.warnings.map(({ message }) => message)];
}

it.each([
  ["2,3,5\n", ["east=12"]],
  ["1,2,50\n3,4,12.5,0.7,by a probe\n3,2,100\n", ["east=4.5", "west=2.5"]],
  ["2,3,0\r\n1,2,50\r\n", ["east=false"]],
  ["4,1,50\n", ["west=2"]],
  ["from_osm_id,to_osm_id,edge_speed_in_km_h\n2,3,5\n", ["east=12"]],
  ["Speed (km/h);From;To\n12,5;2;1\n", ["west=5"]],
  ["key,speed_kmh\neast,30\n", ["east=30"]],
  ["from,to,value\n1,4,0\n", ["east=0"]],
])("%j gives %j", async (text, expected) => {
  expect(await valuesOf(text)).toEqual(expected);
});

it("takes either order of nodes in an undirected graph", async () => {
  expect(await valuesOf("3,2,5\n2,3,5\n", { directed: false })).toEqual(["east=12"]);
});

it("takes or passes over what is no unknown only when told to", async () => {
  expect(await valuesOf("4,5,5\n", { allowSurprises: true })).toEqual(["4->5=5"]);
  expect(await valuesOf("4,5,5\n1,3,9\n88,99,9\n2,3,5\n", { skipCertain: true })).toEqual([
    "east=12",
    'roads line 2: skipCertain passed over 2 rows for no road of the map ("1->3", "88->99")',
    'roads line 1: skipCertain passed over the rows of 1 certain edge ("4->5")',
  ]);
});

it.each([
  ["4,5,5", "is not an unknown"],
  ["1,3,5", "is no step along a road"],
  ["1,2,6", "another speed"],
  ["2,3,-1", "needs a speed"],
  ["2,3,", "needs a speed"],
  ["2,3.1E+9,5", "all its digits"],
])("refuses the row %s", (row, words) => expectRefusal(valuesOf(`1,2,5\n${row}\n`), 2, words));
