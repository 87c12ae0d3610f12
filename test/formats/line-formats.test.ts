import { describe, expect, test } from "vitest";
import { fileSources } from "../../src/formats/file-sources.js";
import { expectRefusal, fileOf, read, sketch } from "./read.js";

const SIDES = { weights: "none", direction: "bipartite" };
const banner = (kind) => `%%MatrixMarket matrix ${kind}\n`;
const tntp = (nodes, links) =>
  `<NUMBER OF NODES> ${nodes}\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ a b\n${links}`;
const NETWORK = tntp(4, "\t1\t2\t9\t8\t7;\n2 3 6 5 4 0.15 ;");

test.each([
  ["c x\np max 3 2\nn 1 s\na 1 2 .5\nc y\n\na  2 3 1e2", "1:1>2=0.5 2:2>3=100"],
  ["p edge 3 2\ne 1 2\ne 3 2", "1:1~2 2:3~2", { weights: "none" }],
  ["p edge 3 2\ne 1 2\ne 3 2", "1:1>2 2:3>2", SIDES],
  [
    "section graph\nnodes 3\nedges 1\narcs 1\ne 1 2 4\nA 2 3 5\nend\nSECTION Terminals\nT 1\nEND",
    "1:1>2=4 1':2>1=4 2:2>3=5",
  ],
  [NETWORK, "1:1>2=7 2:2>3=4"],
  [NETWORK, "1:1>2=9 2:2>3=6", { weights: "capacity" }],
  [NETWORK, "1:1>2=8 2:2>3=5", { columns: { weight: "length" } }],
  ["% sym posweighted\n% 2 2 2\n1 2\t1.5 99\n2 7 3 99", "1:1~2=1.5 2:2~7=3"],
  ["% bip unweighted\n1 1 \n1 2 ", "1:1>1 2:1>2", SIDES],
  [`${banner("coordinate real general")}% x\n2 2 2\n1 2 0\n1 2 3`, "1:1>2=0 2:1>2=3"],
  [`${banner("COORDINATE pattern symmetric")}2 2 2\n1 1\n2 1`, "1:1>1 2:2>1 2':1>2", SIDES],
  [`${banner("coordinate real skew-symmetric")}2 2 1\n2 1 -4`, "1:2~1", { weights: "none" }],
])("reads %j", async (text, edges, options) => {
  expect(await sketch(text, options)).toBe(edges);
});

test.each([
  ["p min 2 1\na 1 2 0 4 1", 1, "p min"],
  ["c\np sp 2 2\na 1 2 1", 2, "declares 2 edges, but lists 1"],
  ["p sp 2 1\na 1 2 1\na 1 2 1", 1, "declares 1 edges, but lists 2"],
  ["p sp 2 1\na 1 3 1", 2, "vertex 3 is out of range"],
  ["p sp 2 1\na 0 1 1", 2, "vertex 0 is out of range"],
  ["p sp 2 1\na 1 2 1,5", 2, "not a number"],
  ["p sp 2 1\na 1 2 1 500", 2, '"500"'],
  ["p sp 2 1\nx 1 2", 2, '"x"'],
  ["p sp 2 1\na 1 2 1", null, "no columns", { columns: { weight: "time" } }],
  ["p edge 3 2\ne 1 2\ne 2 3", 2, "sides", SIDES],
  ["SECTION Graph\nNodes 2\nEdges 2\nE 1 2 1\n", 3, "declares"],
  ["SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1", 4, "END"],
  [tntp(3, "1 2 9 8 7 ;"), 3, "declares"],
  [tntp(3, "1 2 9 8 7 ; 2 3 9 8 7 ;"), 6, "more than"],
  ["<TOTAL OD FLOW> 5\n<END OF METADATA>\nOrigin 1\n2 : 5;", null, "_trips"],
  ["% bip unweighted\n1 1", 1, "bipartite"],
  ["% asym dynamic\n1 2 -1", 1, "dynamic"],
  ["% asym positive\n% 2 2 2\n1 2 1", 2, "declares"],
  [`${banner("coordinate complex general")}1 1 1\n1 1 1 1`, 1, "complex"],
  [`${banner("array real general")}1 1\n1`, 2, "coordinate"],
  [`${banner("coordinate real general")}1 2 1\n1 1 1`, 2, "square"],
  [`${banner("coordinate real general")}2 2 1\n1 3 1`, 3, "column 3"],
  [`${banner("coordinate real symmetric")}2 2 2\n2 1 1\n1 2 1`, 4, "diagonal"],
  [`${banner("coordinate real skew-symmetric")}2 2 1\n2 1 1`, 2, "skew"],
])("refuses %j", (text, line, words, options) => expectRefusal(read(text, options), line, words));

test("TNTP has its declared nodes and zones, or only those named if one lies beyond", async () => {
  expect([...(await read(NETWORK)).zone]).toEqual([1, 0, 0, 0]);
  expect([...(await read(tntp(4, "70 1 9 8 7\n1 2 9 8 7"))).zone]).toEqual([0, 1, 0]);
});

test("STP's DD lines are positions", async () => {
  const { position } = await read("SECTION Graph\nNodes 2\nE 1 2 1\nEND\nSECTION Coordinates\nDD 2 -3 4.5\nEND\nEOF");
  expect([...position]).toEqual([Number.NaN, Number.NaN, -3, 4.5]);
});

describe("a matrix", () => {
  const matrix = (text) => fileSources().matrix(fileOf(text));

  test.each([
    [
      "coordinate real general",
      "2 3 3\n1 3 +.10000000000000000001\n1 3 2.E-400\n2 1 0",
      "0,2=0.10000000000000000001 0,2=2e-400",
    ],
    ["coordinate pattern symmetric", "2 2 2\n1 1\n1 2", "0,0=1 0,1=1 1,0=1"],
    ["array integer general", "2 2\n1\n2\n3\n4", "0,0=1 1,0=2 0,1=3 1,1=4"],
    ["array integer symmetric", "2 2\n1\n2\n3", "0,0=1 1,0=2 0,1=2 1,1=3"],
    ["array integer skew-symmetric", "3 3\n1\n0\n-3", "1,0=1 0,1=-1 2,1=-3 1,2=3"],
  ])("is read exactly as %s", async (kind, body, entries) => {
    const { row, column, value } = await matrix(banner(kind) + body);
    expect(value.map((decimal, entry) => `${row[entry]},${column[entry]}=${decimal}`).join(" ")).toBe(entries);
  });

  test.each([
    [`${banner("array real general")}2 2\n1\n2\n3`, 2, "declares 4 entries, but lists 3"],
    [`${banner("coordinate real general")}1 1 1\n1 1`, 3, "missing"],
    [`${banner("coordinate real skew-symmetric")}1 1 1\n1 1 2`, 3, "diagonal"],
    ["1,2\n3,4", 1, "%%MatrixMarket"],
  ])("is refused as %j", (text, line, words) => expectRefusal(matrix(text), line, words));
});
