import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { resolveUnknowns } from "../../src/core/model/declaring/resolve-unknowns.js";
import { edgeTable } from "../../src/core/model/items.js";
import { bipartiteMatching } from "../../src/core/problems/bipartite-matching/bipartite-matching.js";
import { fileSources } from "../../src/formats/file-sources.js";
import { readUnknowns } from "../../src/formats/unknowns-table.js";
import { readValues } from "../../src/formats/values-table.js";
import { expectRefusal, fileOf, read, sketch } from "./read.js";

const NEEDS = { weights: "length", direction: "undirected" };
const TOWN = "id,from,to,weight\nx,a,b,1\ny,b,c,1\np,c,d,1\nq,c,d,1\nold,a,d,1\nr,a,c,1\ns,a,c,1";
const graph = await read(TOWN, NEEDS);
const tables = [edgeTable(graph, {})];
const unknowns = resolveUnknowns([{ edge: "x" }, { edge: "y", key: "ferry" }, { edge: "p" }, { edge: "q" }], tables);
const unplaced = (rows) => rows.map(({ place: _, ...row }) => row);

describe("unknowns", () => {
  test.each([
    ["From;To;Min;Max;Can be unavailable\na;b;0,5;;no", [{ from: "a", to: "b", min: 0.5, canBeUnavailable: false }]],
    ["key\nMain Street", [{ key: "Main Street", edge: "Main Street" }]],
    ["left,right,key\nAda,,\n,v1,van", [{ left: "Ada" }, { right: "v1", key: "van" }]],
    ["a,b", [{ from: "a", to: "b" }], { columns: { from: "1", to: "2" } }],
    ["edge,max", []],
  ])("are read from %j", async (text, rows, options) => {
    expect(unplaced(await readUnknowns(fileOf(text, options), tables))).toEqual(rows);
  });

  test("name OSMnx's edges as its tables do", async () => {
    const streets = [edgeTable(await read("u,v,key,length\n1,2,0,5\n1,2,1,6"), {})];
    expect(unplaced(await readUnknowns(fileOf("u,v,key\n1,2,1"), streets))).toEqual([{ edge: "1-2-1" }]);
  });

  test("of a matching are told how to head a column of vertices", async () => {
    const bids = await read("from,to\nAda,paper", { weights: "none", direction: "bipartite" });
    const sides = bipartiteMatching.items({ graph: bids });
    await expectRefusal(readUnknowns(fileOf("Bidder\nAda"), sides), 1, "`left`");
    await expectRefusal(readUnknowns(fileOf("key\n1\nAda"), sides), 3, 'left vertex "Ada": head its column `left`');
  });

  test.each([
    ["x\ny", 1, "header"],
    ["edge\nx\n\nz", 4, '"z"'],
    ["edge\nx\nx", 3, "twice"],
  ])("are refused in %j", (text, line, words) => {
    const resolved = readUnknowns(fileOf(text), tables).then((inputs) => resolveUnknowns(inputs, tables));
    return expectRefusal(resolved, line, words);
  });
});

describe("values", () => {
  const values = (text, { skipCertain = false, ...options } = {}) =>
    readValues(fileOf(text, options), { unknowns, tables, skipCertain });
  const SKIP = { skipCertain: true };

  test.each([
    [
      "key,value,available\nx,1,yes\nferry,n/a,no\np,,\nq,,yes",
      [
        { key: "x", value: 1 },
        { key: "ferry", available: false },
        { key: "q", available: true },
      ],
    ],
    ["from,to,travel time\nc,b,2", [{ key: "ferry", value: 2 }]],
    ["edge,capacity\ny,2", [{ key: "ferry", value: 2 }]],
    ["key,from,to,value\nq,d,c,2", [{ key: "q", value: 2 }]],
    ["b,a,3", [{ key: "x", value: 3 }], { columns: { from: "1", to: "2", weight: "3" } }],
    [
      "From \tTo \tVolume \tCapacity \tCost \na \tc \t1 \t1 \t1\na \tc \t1 \t1 \t1\na \tb \t9 \t8 \t7",
      [{ key: "x", value: 7 }],
      SKIP,
    ],
    ["key,value\nold,1\na->c,1", [], SKIP],
  ])("are read from %j", async (text, rows, options) => {
    expect(unplaced(await values(text, options))).toEqual(rows);
  });

  test.each([
    ["key,value\nold,1", 2, "skipCertain"],
    ["key,value\nz,1", 2, '"z"', SKIP],
    ["from,to,value\nb,d,1", 2, '"b->d"', SKIP],
    ["from,to,value\nc,d,1", 2, "parallel"],
    ["key,from,to,value\nx,,,\n,b,a,1", 3, "twice"],
    ["from,to,value\na,d,1\nd,a,1", 3, "twice", SKIP],
    ["key,from,to,value\nx,b,c,1", 2, "does not run"],
    ["from,to,value\n,,5", 2, "names no item"],
    ["a,b,50", 1, "speed"],
    ["from,to,speed\na,b,50", 1, "speed"],
    ["key,cost,capacity\nx,1,2", 1, "columns.weight"],
  ])("are refused in %j", (text, line, words, options) => expectRefusal(values(text, options), line, words));

  test("for unknowns alone never touch a certain edge", async () => {
    const touched = new Set();
    const watch = (ends) => new Proxy(ends, { get: (_, edge) => touched.add(edge) && ends[edge] });
    const watched = [edgeTable({ ...graph, tail: watch(graph.tail), head: watch(graph.head) }, {})];
    await readValues(fileOf("from,to,value\na,b,2"), { unknowns: { ...unknowns }, tables: watched, skipCertain: true });
    expect([...touched].sort()).toEqual(["0", "1", "2", "3"]);
  });
});

describe("coordinates", () => {
  const edges = [{ from: "a", to: "b", weight: 1 }];
  const positions = async (text) => [
    ...(await fileSources().graph({ edges, coordinates: fileOf(text) }, NEEDS)).graph.position,
  ];

  test.each(["b 3 4\na 1 2.5", "Y_coord;node_id;X_coord\n2,5;a;1\n4;b;3", "node\tX\tY\t;\n a\t1 2.5\t;\n b\t3 4\t;"])(
    "are read from %j",
    async (text) => expect(await positions(text)).toEqual([1, 2.5, 3, 4]),
  );

  test.each([
    ["z,1,2", 1, '"z"'],
    ["a,1,2\na,1,2", 2, "twice"],
    ["node,east,north\na,1,2", 1, "x and y"],
  ])("are refused in %j", (text, line, words) => expectRefusal(positions(text), line, words));
});

test("the manual's examples mean what it says", async () => {
  const manual = readFileSync(new URL("../../docs/files.md", import.meta.url), "utf8");
  const examples = Array.from(manual.matchAll(/^```\w+\n(.*?)^```/gms), ([, text]) => fileOf(text));
  expect(examples).toHaveLength(5);
  const [roads, dimacs, unknownsFile, valuesFile, coordinates] = examples;
  expect(await sketch(roads.bytes)).toBe("bridge:Mill>Quay=4.5 ring:Quay>Fort=12 ring':Fort>Quay=12");
  expect(await sketch(dimacs.bytes)).toBe("1:1>2=4.5 2:2>3=12");
  const { graph } = await fileSources().graph({ file: roads, coordinates }, { ...NEEDS, direction: "directed" });
  expect([...graph.position.slice(0, 4)]).toEqual([8.54, 47.37, 8.55, 47.36]);
  const tables = [edgeTable(graph, {})];
  const unknowns = resolveUnknowns(await readUnknowns(unknownsFile, tables), tables);
  expect([...unknowns.min]).toEqual([3, 10]);
  expect(await readValues(valuesFile, { unknowns, tables, skipCertain: false })).toEqual([
    { key: "bridge", available: false, place: { label: "roads line 2", line: 2 } },
    { key: "outbound", value: 15, place: { label: "roads line 3", line: 3 } },
  ]);
});
