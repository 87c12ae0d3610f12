import { expect, test } from "vitest";
import { expectRefusal, geojson, line, read, sketch } from "./read.js";

const path = (text) => text.split(" ").map((position) => position.split(",").map(Number));
const STEP = path("0,0 1,0");
const POINT = { type: "Feature", properties: null, geometry: { type: "Point", coordinates: [1, 0] } };
const PROJECTED = { crs: { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::3547" } } };
const branches = (properties) => [line(path("0,0 1,0 4,0"), properties), line(path("1,1,9 1,0,9"), properties)];

test.each([
  ["named ends", geojson([POINT, line(STEP, { from: "a", to: "b", weight: 1.234 })]), "2:a>b=1.234"],
  ["a feature's own id first", geojson([line(STEP, { id: 1, weight: "1,5" }, { id: "x" })]), "x:0,0~1,0=1.5"],
  [
    "numbers beside decimal commas",
    geojson([line(STEP, { weight: 1.234 })]),
    "1:0,0~1,0=1.234",
    { decimalComma: true },
  ],
  [
    "long numbers",
    geojson([line(STEP, { u: 7, v: 1, weight: 0 })]).replace("7", "12345678901234567891"),
    "1:12345678901234567891>1=0",
  ],
  ["a weight shared by length", geojson(branches({ weight: 8 }), PROJECTED), "1:1:0,0~1,0=2 1:2:1,0~4,0=6 2:1,1~1,0=8"],
  [
    "a capacity unshared",
    geojson(branches({ capacity: 8 })),
    "1:1:0,0~1,0=8 1:2:1,0~4,0=8 2:1,1~1,0=8",
    { weights: "capacity" },
  ],
  [
    "lines that only cross",
    geojson([line(path("0,0 2,2")), line(path("0,2 2,0"))]),
    "1:0,0~2,2 2:0,2~2,0",
    { weights: "none" },
  ],
  ["oneway", geojson([line(STEP, { oneway: -1 }), line(STEP)]), "1:1,0>0,0 2:0,0>1,0 2':1,0>0,0", { weights: "none" }],
  [
    "parts",
    geojson([{ geometry: { type: "MultiLineString", coordinates: [STEP, path("5,5 6,6")] } }]),
    "1:1:0,0~1,0 1:2:5,5~6,6",
    { weights: "none" },
  ],
])("reads %s", async (_, json, edges, options) => {
  expect(await sketch(json, options)).toBe(edges);
});

test("measures lines on the sphere, whatever their length property says, and keeps positions", async () => {
  const { weight, position } = await read(geojson([line(path("10,0 10,45 10,90"), { length: 3 })]));
  expect(weight[0]).toBeCloseTo((Math.PI / 2) * 6371008.8, 5);
  expect([...position]).toEqual([10, 0, 10, 90]);
});

test.each([
  [geojson([line(STEP)], PROJECTED), null, "crs"],
  [geojson([POINT, line(path("0,0 500,95"))]), null, "feature 2: 500,95 is no longitude"],
  [geojson([line([[0, 0]])]), null, "feature 1: a line needs"],
  [geojson([line([0, 0])]), null, "feature 1: the coordinates"],
  [geojson([line(STEP, { id: 1 }), line(STEP, { id: 1 })]), null, "twice"],
  [geojson([line(STEP, { from: "a", to: "b" }), line(STEP)]), null, "feature 2: the end"],
  [geojson([POINT]), null, "no edges"],
  [JSON.stringify(line(STEP)), null, "FeatureCollection"],
  [geojson([line(STEP)]).slice(0, -2), 1, "cut short"],
  ['{"type":\n"FeatureCollection",\n"features": [}', 3, "well-formed"],
  [`{"features": ${"[".repeat(999)}`, 1, "nested"],
])("refuses case %#", (json, at, words) => expectRefusal(read(json), at, words));
