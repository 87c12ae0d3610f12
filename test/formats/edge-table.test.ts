import { expect, test } from "vitest";
import { fileSources } from "../../src/formats/file-sources.js";
import { edgesOf, expectRefusal, fileOf, read, sketch } from "./read.js";

const PLAIN = "1:s>a=1.5 2:a>t=2";
const FLOW = { weights: "capacity" };

test.each([
  ["a sep line", "sep=|\nfrom|to|weight;x\ns|a|1,5\na|t|2", { columns: { weight: "Weight x" } }],
  ["titles and bare separators", "Times from depot to shop\n,,\nSRC , Dst, Travel Time\ns,a,1.5\n,,\n \na,t,2"],
  ["comments with quotes", '# a,"b\n%\n## c\nu v cost\n s  a 1.5\n% d\na t 2'],
  ["tabs after commas", "from,\tto,\tweight\ns,\ta,\t1.5\na,\tt,\t2"],
  ["an unnamed index column", ",from,to,weight,\n0,s,a,1.5,\n1,a,t,2,"],
  ["a header on two lines", 'from,to,"travel\ntime",note\n "s" ,a,1.5,5" pipe\na,t,2,"x\n# y"'],
  ["quotes between blanks", '"from" "to" "weight"\n"s" "a" 1.5\n"a" "t" 2'],
  ["empty quoted cells between tabs", 'from\tx\ty\tto\tweight\n"s"\t\t""\t"a"\t1.5\na\t\t\tt\t2'],
  ["no header", "s\ta\t1.5\na\tt\t2"],
  ["positions", "x,1.5,a,s\ny,2,t,a", { columns: { from: "4", to: "3", weight: "2" } }],
  ["positions under a header", "to,from,a,b\na,s,0,1.5\nt,a,0,2", { columns: { from: "2", to: "1", weight: "4" } }],
  [
    "chosen names",
    "Van,Driver,id,km\na,s,7,1.5\nt,a,7,2",
    { columns: { from: "driver", to: "van", weight: "KM", key: "" } },
  ],
  ["a TNTP flow", "<END OF METADATA>\n~ x\nTail \tHead Volume \tCost \t;\n\ts \ta \t9 1.5;\n~ y\n\ta t 9 2 \t;"],
  ["a header closed by a semicolon", "From To\tCost ;\n\ts\ta 1.5 ;\n\ta\tt 2 ;"],
])("reads a table with %s", async (_, text, options) => {
  expect(await sketch(text, options)).toBe(PLAIN);
});

test.each([
  ["keys as text", "id,from,to,weight\n007,7,07,0\n,#1,7,1", "007:7>07=0 2:#1>7=1"],
  ["a first row that recurs", "s,a\na,t", "1:s>a 2:a>t", { weights: "none" }],
  ["u and v as data", "u,v\nv,w", "1:u>v 2:v>w", { weights: "none", columns: { from: "1", to: "2" } }],
  ["u and v as data further down", "s,u,1\nu,v,2", "1:s>u=1 2:u>v=2", { columns: { weight: "3" } }],
  ["years as names", "from,to,2020,2021\na,b,1,2", "1:a>b=2", { columns: { weight: "4" } }],
  ["no weights where none count", "from,to,length,time\na,b,n/a,", "1:a>b", { weights: "none" }],
  ["oneway", "from,to,cost,oneway\na,b,1,YES\nb,c,2,\nc,d,3,-1", "1:a>b=1 2:b>c=2 2':c>b=2 3:d>c=3"],
  ["Gephi's types", "Source,Target,Type,Weight\na,b,Undirected,1", "1:a~b=1"],
  [
    "marks in an undirected problem",
    "u,v,cost,directed\na,b,1,no\nb,c,2,",
    "1:a~b=1 2:b~c=2",
    { direction: "undirected" },
  ],
  ["GMNS lanes", "from_node_id,to_node_id,capacity,lanes\na,b,900,2\nb,c,50,", "1:a>b=1800 2:b>c=50", FLOW],
  [
    "a chosen GMNS capacity",
    "from_node_id,to_node_id,capacity,lanes\na,b,9,2",
    "1:a>b=9",
    { ...FLOW, columns: { weight: "capacity" } },
  ],
  ["pgRouting costs", "gid,source,target,cost,reverse_cost\n7,a,b,1,2\n8,b,c,-1,3", "7:a>b=1 7':b>a=2 8':c>b=3"],
  [
    "another pgRouting weight",
    "source,target,cost,reverse_cost,km\na,b,1,2,5\nb,c,1,-1,6",
    "1:a>b=5 1':b>a=5 2:b>c=6",
    { columns: { weight: "km" } },
  ],
  [
    "pgRouting capacities",
    "source,target,capacity,reverse_capacity\na,b,4,-1\nb,c,5,6",
    "1:a>b=4 2:b>c=5 2':c>b=6",
    FLOW,
  ],
  [
    "OSMnx rows",
    "u,v,key,oneway,length\n1,2,0,False,4\n2,1,0,False,4\n2,3,0,False,5",
    "1-2-0:1>2=4 2-1-0:2>1=4 2-3-0:2>3=5 2-3-0':3>2=5",
  ],
])("reads %s", async (_, text, edges, options) => {
  expect(await sketch(text, options)).toBe(edges);
});

test.each([
  [
    [".5", "1e-3", "+2.", "−4"],
    [0.5, 0.001, 2, -4],
  ],
  [
    ["1,234", "1,234.5"],
    [1234, 1234.5],
  ],
  [
    ["1.234", "1,234", "0,5"],
    [1234, 1.234, 0.5],
  ],
  [
    ["1 234,5", "1\u202f000", "1.234.567"],
    [1234.5, 1000, 1234567],
  ],
  [
    ["1'234.5", "１２"],
    [1234.5, 12],
  ],
  [["0,125"], [0.125]],
  [["1.234"], [1.234]],
  [["1,234"], [1.234], true],
  [["1,234"], [1234], false],
])("reads the column %j", async (cells, numbers, decimalComma) => {
  const text = `from\tto\tweight\n${cells.map((cell) => `a\tb\t${cell}`).join("\n")}`;
  expect([...(await read(text, { weights: "signed", decimalComma })).weight]).toEqual(numbers);
});

test.each([
  ["from\tto\tweight\na\tb\t1.234\nb\tc\t1,234", 3, "ambiguous: set decimalComma"],
  ["from;to;weight\na;b;1.234", 2, "ambiguous"],
  ["from;to;weight\na;b;1.5\nb;c;2,5", 3, '"1.5" shows'],
  ["from;to;weight\na;b;1.5", 2, "decimalComma", { decimalComma: true }],
  ...["NaN", "#N/A", "0x10", "10²", "1 2", "1,2,3"].map((cell) => [`u;v;weight\na;b;${cell}`, 2, "not a number"]),
  ["from,to,weight\na,b,-1", 2, "at least 0"],
  ["from,to,weight\na,b,1e999", 2, "largest"],
  ["from,to,weight,\na,b,2,5", 2, "beyond"],
  ["from,to,weight\na,b,1\nTotal,,1", 3, "empty"],
  ["from,to\na,b\nfrom,to", 3, "repeats the header"],
  ['from,to,note\na,b,"x\ny"\nb,c,"open\nc,d,', 4, "never closed"],
  ['from,to,note\na,b,"x\nb,c,"y"', 2, "closing quote"],
  ["a,b,c\nfrom,to,weight\ns,t,1", 1, "title"],
  ["Driver,Van\nAda,v1", 1, "columns"],
  ["1,2,3,4", 1, "columns"],
  ["from,to,source,target\na,b,c,d", 1, "columns.from"],
  ["from,to,length,time\na,b,1,2", 1, "columns.weight"],
  ["from,to,weight,Weight\na,b,1,2", 1, "twice"],
  ["from,to,weight\na,b,1", 1, 'columns.weight is "km"', { columns: { weight: "km" } }],
  ["from,to,weight\na,b,1", 1, 'columns.from is "bus"', { columns: { from: "bus", to: "to" } }],
  ["id,from,to\n5,a,b\n5,b,c", 3, "twice"],
  ["id,from,to,oneway\n5,a,b,no\n5',b,c,yes", 3, "twice"],
  ["from,to,oneway\na,b,sometimes", 2, "neither yes"],
  ["from,to,directed\na,b,no\nb,c,no", 2, "sides", { direction: "bipartite" }],
])("refuses %j", (text, line, words, options) => expectRefusal(read(text, options), line, words));

test("leaves missing weights to the caller, with a place that says how to name their column", async () => {
  const file = fileOf("from,to,km\n\na,b,3");
  const { graph, placeOf } = await fileSources().graph({ file }, { weights: "length", direction: "directed" });
  expect(graph.weight[0]).toBeNaN();
  expect(placeOf(0)).toEqual({ line: 3, label: expect.stringContaining("columns.weight") });
});

test("keeps quoted cells, line numbers and the decimal mark across a long file", async () => {
  const rows = `from;to;weight;note\n${'é;"b;";1.234;"x\n\ny"\n'.repeat(5000)}é;c;0,5\n`;
  const edges = edgesOf(await read(rows));
  expect(edges.filter(({ from, to, weight }) => from === "é" && to === "b;" && weight === 1234)).toHaveLength(5000);
  await expectRefusal(read(`${rows}é;;1`), 15003, "empty");
});
