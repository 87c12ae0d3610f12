import { describe, expect, it } from "vitest";
import { findVertex } from "../../src/core/algorithms/graph/find-vertex.js";
import { ReadingReport } from "../../src/formats/reading-report.js";
import { expectRefusal, geojson, graphml, line, read, sketch, workbook } from "./read.js";

const [A, B, C] = [
  [8, 47],
  [9, 47],
  [9, 48],
];
const MATCHING = { weights: "none", direction: "bipartite" };
const CUT = { weights: "none", direction: "undirected", mayBeDirected: true };
const FLOW = { weights: "capacity" };
const NODES = '<node id="a"/><node id="b"/><node id="c"/>';
const ONEWAY_KEYS = '<key id="w" for="edge" attr.name="weight"/><key id="o" for="edge" attr.name="oneway"/>';
const edge = (from, to, data) =>
  `<edge source="${from}" target="${to}">${Object.entries(data)
    .map(([key, datum]) => `<data key="${key}">${datum}</data>`)
    .join("")}</edge>`;
const road = (properties) => geojson([line([A, B], { weight: 1, ...properties })]);
const shape = (geometry) => ({ type: "Feature", properties: { weight: 1 }, geometry });

async function heard(content, options) {
  const report = new ReadingReport();
  const edges = await sketch(content, { ...options, report });
  return { edges, warnings: report.warnings.map(({ message }) => message), report };
}

describe("is read rightly, with no warning", () => {
  it.each([
    ["from,to,weight\na,b,INF\nb,c,2", "2:b>c=2"],
    ["p sp 3 2\na 1 2 Infinity\na 2 3 2", "2:2>3=2"],
    ["from,to,capacity\na,b,inf", "1:a>b=1e+100", FLOW],
    ["from,to\na,b\nb,c", "1:a>b=1 2:b>c=1", { unitWeights: true }],
    ["from,to,weight,in_service\na,b,1,f\nb,c,2,t", "2:b>c=2"],
    ["from,to,weight,Closed\na,b,1,y\nb,c,2,NA", "2:b>c=2"],
    ["from,to,weight,status,toll,state,name\na,b,1,open,0,OH,Main St", "1:a>b=1"],
    ["from,to,weight,cost\na,b,1,7", "1:a>b=7", { columns: { weight: "cost" } }],
    ["from,to,weight,oneway\na,b,1,F\nb,c,2,T\nc,d,3,B", "1:a>b=1 2:c>b=2 3:c>d=3 3':d>c=3"],
    ["from,to,weight,oneway\na,b,1,FT\nb,c,2,TF\nc,d,3,N", "1:a>b=1 2:c>b=2"],
    ["from,to,weight,oneway\na,b,1,reversible\nb,c,2,UNKNOWN", "2:b~c=2"],
    ["a_node,b_node,direction,time (min)\n1,2,0,4\n2,3,-1,5", "1:1>2=4 1':2>1=4 2:3>2=5"],
    ["node1,node2,weight,bidirectional\na,b,1,no\nb,c,2,yes", "1:a>b=1 2:b>c=2 2':c>b=2"],
    ["gid,source,target,cost,reverse_co,one_way,oneway\n7,a,b,1,2,2,NO", "7:a>b=1 7':b>a=2"],
    ["u,v,key,oneway,length,from,to\n1,2,0,True,2,2,1", "1-2-0:2>1=2"],
    ["u,v,oneway,reversed,length\n1,2,False,False,2\n2,1,False,True,2", "1:1>2=2 2:2>1=2"],
    ["from,to,weight,weight (old)\na,b,1,1", "1:a>b=1"],
    [",source,target,weight\n0,a,b,1", "1:a>b=1"],
    ['"from" "to" "weight"\n"1" "a" "b" 2', "1:a>b=2"],
    ["Driver,Van\nAda,v1", "1:Ada>v1", { ...MATCHING, header: true }],
    ["Driver,Van\nAda,v1", "1:Driver>Van 2:Ada>v1", { ...MATCHING, header: false }],
    ["# from to weight\n1 2 3", "1:1>2=3"],
    ["0,1,2\na,b,3", "1:a>b=3", { header: true }],
    ["# FromNodeId\tToNodeId\n0\t1\n1\t2", "1:0~1 2:1~2", CUT],
    ["| from | to | weight |\n|:--|---|--:|\n| a | b | 1 |", "1:a>b=1"],
    [
      "+------+----+\n| from | to |\n+------+----+\n| a | b |\n+------+----+\n1 row in set (0.00 sec)",
      "1:a>b",
      MATCHING,
    ],
    ["a b {'weight': np.float64(2.5), 'via': (1, 2)}\nb c {'weight': 3}", "1:a>b=2.5 2:b>c=3"],
    ["Kilometres\n;A;B\nA;0;1,5\nB;2;-", "A->B:A>B=1.5 B->A:B>A=2"],
    [",A,B\nA,0,1\nB,1,0", "A->B:A~B=1", { direction: "undirected" }],
    [",early,late\nAnn,x,\nBob,0,1", "Ann->early:Ann>early Bob->late:Bob>late", MATCHING],
    ['{"directed":false,"nodes":[{"id":1},{"id":2}],"edges":[{"source":1,"target":2,"weight":3}]}', "1:1~2=3"],
    ['{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":3}]}', "1:b>a=3"],
    ['{"multigraph":true,"links":[{"source":{"id":"a"},"target":"b","key":0,"weight":3}]}', "a-b-0:a>b=3"],
    [graphml(NODES + edge("a", "b", { weight: "0x1.cp+1" }), ""), "1:a>b=3.5"],
    [
      graphml(NODES + edge("a", "b", { w: 1, o: "no" }) + edge("b", "c", { w: 2 }), ONEWAY_KEYS),
      "1:a>b=1 1':b>a=1 2:b>c=2",
    ],
    [graphml(NODES + edge("a", "b", { w: 1, o: "True", from: "b", to: "a" }), ONEWAY_KEYS, "undirected"), "1:b>a=1"],
    [road({ highway: "motorway" }), "1:8,47>9,47=1"],
    [road({ highway: "primary", oneway: "yes", "oneway:motorcar": "no", "oneway:bicycle": "no" }), "1:8,47~9,47=1"],
    [road({ tags: { highway: "primary", oneway: "-1" } }), "1:9,47>8,47=1"],
    [road({ other_tags: '"name"=>"a, b","junction"=>"roundabout"' }), "1:8,47>9,47=1"],
    [
      geojson([
        shape({ type: "Point", coordinates: A }),
        shape({ type: "GeometryCollection", geometries: [line([A, B]).geometry] }),
      ]),
      "2:8,47~9,47=1",
    ],
    [
      geojson(
        [
          line([
            [5e5, 0],
            [500003, 4],
          ]),
        ],
        { crs: { properties: { name: "EPSG:25832" } } },
      ),
      "1:500000,0~500003,4=5",
    ],
  ])("%j", async (content, edges, options) => {
    expect(await heard(content, options)).toMatchObject({ edges, warnings: [] });
  });
});

describe("draws one warning", () => {
  const withColumn = (name, cell) => `from,to,weight,${name}\na,b,1,${cell}\nb,c,2,`;

  it.each([
    ...[
      ["status", "closed"],
      ["closed", "in winter"],
      ["isBlocked", "1"],
      ["access", "private"],
      ["reverse_weight", "3"],
      ["time_ba", "3"],
      ["FT_Minutes", "3"],
      ["direction", "N"],
      ["toll", "2.5"],
      ["minimum", "1"],
    ].map(([name, cell]) => [
      withColumn(name, cell),
      `line 2: the column "${name}" is not read, yet holds "${cell}" in 1 row`,
    ]),
    [withColumn("tags", "oneway=no;lit=yes"), 'the tag "oneway" in "tags" is not read'],
    [withColumn("name", "2"), 'this row is edge "1", not "2"'],
    [road({ weight: undefined, cost: 3 }), "lengths in metres give the weights"],
    [road({ weight: undefined }), "length in metres stands for it", FLOW],
    ["from,to,cost\na,b,1\na,c,2", "`assignment`", MATCHING],
    ["a,b,1\na,c,2", "the third column is not read", MATCHING],
    ["from,to,w\na,b,1", "columns.weight does nothing", { ...MATCHING, columns: { weight: "w" } }],
    ["from,to,weight\na,b,1", "`sheet` does nothing", { sheet: "Roads" }],
    ...[
      ["MILL", "Mill"],
      ["2", "2.0"],
      ["100000", "1e+05"],
      ["007", "7"],
      ["Main St", "Main St."],
      ["Ａ1", "A1"],
    ].map((keys) => [
      `from,to,weight\n${keys[0]},x,1\nx,${keys[1]},1`,
      "line 3: 1 pair of vertices nearly share a key",
    ]),
    ["from,to,weight\na,\\N,1", "is read as a vertex"],
    ["from,to,weight\na,1.23457E+11,1", "rounded 1 id"],
    ["from,to,weight\na,123456789012345000,1", "rounded 1 id"],
    [geojson([line([A, B]), line([[9.000000000000002, 47], C])]), '"9,47" beside "9.000000000000002,47"'],
    [
      geojson([
        line([A, [9.1234567, 47], C]),
        line([
          [9.12346, 47],
          [7, 7],
        ]),
      ]),
      "1 pair of positions nearly meet",
    ],
    [geojson([line([A, [180, 0]]), line([[-180, 0], C])]), '"180,0" beside "-180,0"'],
    [geojson([line([A, [...B, 0]]), line([[...B, 12], C])]), "differ in height"],
    [
      geojson([line([A, B]), shape({ type: "Polygon" }), shape(null)]),
      '2 shapes are not read ("Polygon", no geometry)',
    ],
    ["from,to,weight\na,b,1\n# b,c,2", 'line 3: 1 comment looks like a row, and is not read ("# b,c,2")'],
    ["0,1,2\na,b,3", 'the row "0,1,2" is read as an edge'],
    ["# id from to\n7 1 2", "is no header"],
    ["# to,from,weight\na,b,2", "is no header"],
    ["p edge 2 2\ne 1 2 5\ne 2 1 5", "each way is there twice", FLOW],
    [
      '{"nodes":[{"id":"a","closed":true},{"id":"b"}],"links":[{"source":"a","target":"b"}]}',
      'nodes\' "closed" is not read',
    ],
    [
      graphml(`<node id="a"><data key="demand">-4</data></node><node id="b"/>${edge("a", "b", { w: 1 })}`),
      '"demand"',
      { capacities: true },
    ],
    ["3 3 2\n1 2 5\n2 3 5", "Matrix Market"],
    ["1 -> 2\n2 -> 3", '"->" in the middle'],
    ["a pp b\nb pd c\nc pp a", '"pp" in the middle', CUT],
    [",A,B,C\nA,,0,1\nB,1,,1\nC,1,1,", "a 0 is read as an edge"],
    [",A,B,C\nA,,2,1\nB,,,1", "only one half of the grid"],
    [",start,end\n0,4,5\n1,5,6", "if it lists edges beside an index"],
    ["p sp 2 1\na 1 2 1", "set `directed: true`", CUT],
    ["bus0,bus1,capacity\na,b,1", "set `directed: false`", FLOW],
    ["from,to,weight,oneway\na,b,1,no\nb,a,1,no", "each way is there twice"],
    ["from,to,capacity\na,b,1\nb,a,1", "set `directed: true`", { ...FLOW, direction: "undirected" }],
    [graphml(NODES + edge("a", "b", { w: 1, o: "True" }), ONEWAY_KEYS, "undirected"), "has lost which way"],
    [graphml(`<node id="a"><data key="name">b</data></node><node id="b"/>${edge("a", "b", { w: 1 })}`), "another's id"],
  ])("%j", async (content, words, options) => {
    expect((await heard(content, options)).warnings).toEqual([expect.stringContaining(words)]);
  });

  it("for like ones, with their count, three examples and the first one's place", async () => {
    const { report } = await heard(
      `from,to,weight\n${[..."abcde"].map((key) => `${key},${key.toUpperCase()},1`).join("\n")}`,
    );
    const message = expect.stringContaining(
      '5 pairs of vertices nearly share a key ("a" beside "A", "b" beside "B", "c" beside "C", …)',
    );
    expect(report.warnings).toEqual([{ message, key: "A", line: 2 }]);
  });
});

it("reports which column filled which role, and the others", async () => {
  const { report } = await heard("Id,Source,Target,Length (m),oneway,name\nr,a,b,1,yes,Ring");
  const used = { key: "Id", from: "Source", to: "Target", weight: "Length (m)", direction: "oneway" };
  expect(report.readings).toEqual([{ input: "roads", format: "CSV", used, ignored: ["name"] }]);
});

it.each([
  ["from,to,weight,oneway\na,b,1,F\nb,c,1,T", 2, "ambiguous"],
  ["from,to,weight\na,b,1e999", 2, "largest size"],
  ["from,to,weight\na,b,-inf", 2, "largest size"],
  [" from | to | weight\n---+---+---\n a | b | 1\n(2 rows)", 4, "declares 2 rows, but lists 1"],
  [",early\nAnn,perhaps", 2, "no number, x, yes or no", MATCHING],
  ["a b {'weight': 1}\nb c", 2, "two vertices"],
  ['{"nodes":[{"id":"a"}],"links":[{"source":"a","target":"b"}]}', null, 'link 1: the end "b" is no node'],
  ["from,to,w\na,b,1", null, "not both", { unitWeights: true, columns: { weight: "w" } }],
  ['Creator "igraph"\ngraph\n[\n]', null, "GML"],
  ["// roads\nstrict digraph {\n}", null, "DOT"],
  ["*Vertices 2\n*Arcs\n1 2 1", null, "Pajek"],
  [`${JSON.stringify(line([A, B]))}\n`.repeat(2), null, "FeatureCollection"],
  ["/* plan */\nmax: 3 a;\n", null, "lp_solve"],
])("refuses %j", (content, at, words, options) => expectRefusal(read(content, options), at, words));

it("lets a node's name or label stand for its id, where no other has it", async () => {
  const label = '<data key="g"><y:ShapeNode><y:NodeLabel>Quay<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>';
  const named = (id, name) => `<node id="${id}"><data key="name">${name}</data></node>`;
  const nodes = `${named("n0", "Mill")}<node id="n1">${label}</node>${named("n2", "Inn")}${named("n3", "Inn")}`;
  const graph = await read(graphml(nodes + edge("n0", "n1", { w: 1 })));
  expect(["Mill", "Quay", "n3"].map((name) => findVertex(graph, name, "source"))).toEqual([0, 1, 3]);
  expect(() => findVertex(graph, "Inn", "source")).toThrow("not a vertex");
});

describe("a workbook", () => {
  const HEADER = ["from", "to", "weight"];
  const ROADS = [HEADER, ["a", "b", 1]];

  it("gives its cells' values, and ids as they were typed", async () => {
    const rows = [
      ["Roads"],
      [],
      [null, ...HEADER, "oneway"],
      [null, "007", { xml: "><v>1.2345678901E+11</v>" }, 1.234, true],
    ];
    rows.push([null, 'a\n"b"', 7, "2,5", true], [null, 7, "c", { xml: "><f>1+2</f><v>3</v>" }, true]);
    const { edges, report } = await heard(workbook({ Notes: [["Counted in March"], ["by Ann"]], Roads: rows }));
    expect([edges, report.readings[0].format]).toEqual(['1:007>123456789010=1.234 2:a "b">7=2.5 3:7>c=3', "XLSX"]);
  });

  it("is read from the sheet that is named", async () => {
    const book = workbook({ Old: ROADS, New: [HEADER, ["a", "b", 2]] });
    expect(await sketch(book, { sheet: "new" })).toBe("1:a>b=2");
    await expectRefusal(read(book), null, 'the sheets "Old", "New": choose one with `sheet`');
    await expectRefusal(read(book, { sheet: "Next" }), null, 'no sheet "Next"');
  });

  it("may have a chart for a sheet, but no sheet that is missing", async () => {
    const listed = '<sheet name="Roads" r:id="s0"/><sheet name="Other" r:id="c"/>';
    const twoSheets = { "xl/workbook.xml": `<workbook><sheets>${listed}</sheets></workbook>` };
    const chart = { "xl/chartsheets/sheet1.xml": "<chartsheet/>" };
    expect(await sketch(workbook({ Roads: ROADS }, { ...twoSheets, ...chart }))).toBe("1:a>b=1");
    await expectRefusal(read(workbook({ Roads: ROADS }, twoSheets)), null, "damaged workbook");
  });

  it.each([
    [{ xml: ' t="e"><v>#DIV/0!</v>' }, '"#DIV/0!" is not a number'],
    [{ xml: "><f>A1*2</f><v/>" }, '"=A1*2" is not a number'],
  ])("is refused by its row for the cell %j", (cell, words) =>
    expectRefusal(read(workbook({ Roads: [...ROADS, ["b", "c", cell]] })), 3, words),
  );

  it("is held to the limits before it is unpacked", async () => {
    const limits = { unpackedBytes: 5000 };
    await expectRefusal(
      read(workbook({ Roads: [["x".repeat(9000)]] }), { limits }),
      null,
      "unpacked",
      "LIMIT_EXCEEDED",
    );
    const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
    await expectRefusal(read(workbook({ Roads: corner })), null, "cells", "LIMIT_EXCEEDED");
    await expectRefusal(read(workbook({ Roads: ROADS }).subarray(0, 200)), null, "damaged workbook");
  });
});
