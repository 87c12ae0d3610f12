import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveUnknowns } from "../../src/core/model/declaring/resolve-unknowns.js";
import { edgeTable } from "../../src/core/model/items.js";
import { Refusal } from "../../src/core/model/refusal.js";
import { fileSources } from "../../src/formats/file-sources.js";
import { readGroups } from "../../src/formats/groups-table.js";
import { readTimedValues } from "../../src/formats/timed-values-table.js";
import { readUnknowns } from "../../src/formats/unknowns-table.js";
import { readValues } from "../../src/formats/values-table.js";
import { edgesOf, fileOf, geojson, graphml, line, read, workbook } from "./read.js";

const digits = (most) => fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: most });
const decimal = fc.oneof(
  digits(18),
  fc.tuple(digits(9), digits(12)).map((parts) => parts.join(".")),
  fc.double({ min: 0, max: 1e100, noNaN: true }).map(String),
);
const number = fc.integer({ min: 1, max: 9 }).map(String);
const name = fc
  .string({ unit: fc.constantFrom(...`ab0 ,;|"'#%<&\\é東😀`), maxLength: 4 })
  .map((text) => text.trim() || "a");
const edgeList = (end) => fc.array(fc.record({ from: end, to: end, weight: decimal }), { minLength: 1, maxLength: 6 });

const lines = (edges, before = "", after = "") =>
  edges.map(({ from, to, weight }) => `${before}${from} ${to} ${weight}${after}\n`).join("");
const escaped = (text) => text.replace(/["<&]/g, (character) => `&#${character.charCodeAt(0)};`);
const table = (separator, mark) => (edges) =>
  [["from", "to", "weight"], ...edges.map(({ from, to, weight }) => [from, to, weight.replace(".", mark)])]
    .map((cells) =>
      cells.map((cell) => (/["#%]/.test(cell) || cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell)),
    )
    .map((cells) => `${cells.join(separator)}\n`)
    .join("");

/** Each format's vertices, its writer, and the options that it is read with. */
const FORMATS = Object.entries({
  CSV: [name, table(",", ".")],
  TSV: [name, table("\t", ".")],
  "semicolon CSV": [name, table(";", ","), { decimalComma: true }],
  SNAP: [number, (edges) => `# a graph\n${lines(edges)}`],
  KONECT: [number, (edges) => `% asym posweighted\n% ${edges.length} 9 9\n${lines(edges, "", " 17")}`],
  DIMACS: [number, (edges) => `c a graph\np sp 9 ${edges.length}\n${lines(edges, "a ")}`],
  STP: [number, (edges) => `SECTION Graph\nNodes 9\nEdges ${edges.length}\n${lines(edges, "E ")}END\nDD 1 2 3\nEOF\n`],
  TNTP: [
    number,
    (edges) => `<NUMBER OF NODES> 9\n<FIRST THRU NODE> 3\n<END OF METADATA>\n${lines(edges, "\t", " 1 1;")}`,
    { columns: { weight: "capacity" } },
  ],
  "Matrix Market": [
    number,
    (edges) => `%%MatrixMarket matrix coordinate real general\n9 9 ${edges.length}\n${lines(edges)}`,
  ],
  GraphML: [
    name,
    (edges) => {
      const nodes = [...new Set(edges.flatMap(({ from, to }) => [from, to]))].map(
        (id) => `<node id="${escaped(id)}"/>`,
      );
      const links = edges.map(
        ({ from, to, weight }) =>
          `<edge source="${escaped(from)}" target="${escaped(to)}"><data key="w">${weight}</data></edge>`,
      );
      return graphml([...nodes, ...links].join("\n"));
    },
  ],
  "node-link JSON": [
    name,
    (edges) => {
      const nodes = [...new Set(edges.flatMap(({ from, to }) => [from, to]))].map((id) => ({ id }));
      const links = edges.map(({ from, to, weight }) => ({ source: from, target: to, weight: Number(weight) }));
      return JSON.stringify({ directed: true, nodes, links }, null, 1);
    },
  ],
  "networkx's edge list": [
    number,
    (edges) =>
      edges.map(({ from, to, weight }) => `${from} ${to} {'note': 'a, b: {c', 'weight': ${weight}}\n`).join(""),
  ],
  psql: [
    number,
    (edges) =>
      ` from | to | weight \n------+----+--------\n${edges.map(({ from, to, weight }) => ` ${from} | ${to} | ${weight}\n`).join("")}(${edges.length} rows)\n`,
  ],
  GeoJSON: [
    name,
    (edges) =>
      geojson(
        edges.map((edge) =>
          line(
            [
              [0, 0],
              [1, 1],
            ],
            { ...edge, weight: Number(edge.weight) },
          ),
        ),
      ),
  ],
});

const saving = fc.constantFrom(
  (text) => text,
  (text) => text.trimEnd(),
  (text) => gzipSync(text.replaceAll("\n", "\r\n")),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`, "utf16le"),
);

test.each(FORMATS)("%s is read as it was written, to the last bit", (_, [end, write, options]) =>
  fc.assert(
    fc.asyncProperty(edgeList(end), saving, async (edges, save) => {
      const written = edges.map((edge, index) => ({ ...edge, key: String(index + 1), weight: Number(edge.weight) }));
      expect(edgesOf(await read(save(write(edges)), options))).toEqual(written);
    }),
  ),
);

const sheetOf = (edges) =>
  workbook({ Roads: [["from", "to", "weight"], ...edges.map(({ from, to, weight }) => [from, to, Number(weight)])] });

test("a workbook is read as it was written, to the last bit", () =>
  fc.assert(
    fc.asyncProperty(edgeList(name), async (edges) => {
      const written = edges.map((edge, index) => ({ ...edge, key: String(index + 1), weight: Number(edge.weight) }));
      expect(edgesOf(await read(sheetOf(edges)))).toEqual(written);
    }),
  ));

const debris = fc.oneof(
  fc
    .constantFrom(...'\n\r\t ",;#%~<>{}[]-.e09\\', "", "99999999999", "1e999", "null", "sep=", "__proto__", "\\ud800")
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }),
);
const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 2, 9, 999), debris), {
  minLength: 1,
  maxLength: 3,
});
const damaged = (content, blows) =>
  blows.reduce((bytes, [where, lost, added]) => {
    const at = where % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]);
  }, Buffer.from(content));
const unlessRefused = (attempt) => attempt.catch((error) => (error instanceof Refusal ? null : Promise.reject(error)));
const needs = fc.record({
  weights: fc.constantFrom("none", "length", "capacity", "signed"),
  direction: fc.constantFrom("directed", "undirected", "bipartite"),
});

const DAMAGED_ONLY = Object.entries({
  gzip: [number, (edges) => gzipSync(lines(edges))],
  grid: [number, (edges) => `,a,b\n${edges.map(({ from, weight }, at) => `${from}${at},${weight},\n`).join("")}`],
  "a table of directions": [
    number,
    (edges) =>
      `u,v,oneway,in_service,tags,cost\n${edges.map(({ from, to }) => `${from},${to},B,t,{'access': 'no'},inf\n${to},${from},F,1,,2\n`).join("")}`,
  ],
  "drawn lines with tags": [
    number,
    (edges) =>
      geojson(
        edges.map(({ from, to }) =>
          line(
            [
              [Number(from), 0, 1],
              [Number(to), 1e-7, 2],
            ],
            { other_tags: '"oneway"=>"-1"' },
          ),
        ),
      ),
  ],
});

test("a damaged workbook is read as it was, or refused", () =>
  fc.assert(
    fc.asyncProperty(
      edgeList(name),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      damage,
      async (edges, where, bits, blows) => {
        const [whole, flipped] = [sheetOf(edges), sheetOf(edges)];
        flipped[where % flipped.length] ^= bits;
        for (const bytes of [flipped, damaged(whole, blows)]) {
          const graph = await unlessRefused(read(bytes));
          if (graph) expect(edgesOf(graph)).toEqual(edgesOf(await read(whole)));
        }
      },
    ),
  ));

test.each([...FORMATS, ...DAMAGED_ONLY])("damaged %s gives a sound graph or a refusal", (_, [end, write, options]) =>
  fc.assert(
    fc.asyncProperty(edgeList(end), damage, needs, async (edges, blows, need) => {
      const limits = { vertices: 1000 };
      const graph = await unlessRefused(read(damaged(write(edges), blows), { ...options, ...need, limits }));
      if (!graph) return;
      const within = (ends, { count }) => ends.length === graph.edges.count && ends.every((v) => v >= 0 && v < count);
      expect(within(graph.tail, graph.vertices) && within(graph.head, graph.rightVertices ?? graph.vertices)).toBe(
        true,
      );
    }),
  ),
);

test("a damaged matrix or side table gives data or a refusal", async () => {
  const town = "from,to,weight\na,b,1\nb,c,2\n";
  const tables = [edgeTable(await read(town), {})];
  const context = { tables, unknowns: resolveUnknowns([{ edge: "1" }], tables), skipCertain: true };
  const need = { weights: "length", direction: "directed" };
  const reader = fc.constantFrom(
    ["%%MatrixMarket matrix array real symmetric\n2 2\n1\n-.5\n3e2\n", (file) => fileSources().matrix(file)],
    ["edge;min;can_be_unavailable\n1;0,5;no\n", (file) => readUnknowns(file, tables)],
    ['key,from,to,value\n1,a,b,"1,5"\n,b,c,3\n', (file) => readValues(file, context)],
    ["key,factor,closed,pending\n1,2,no,\n", (file) => readValues(file, { ...context, allowSurprises: true })],
    ["group,edge,min_factor\ng,1,0.5\ng,2,\n", (file) => readGroups(file)],
    ["observed_at,key,value\n2030-01-31T08:00:00+01:00,1,2\n", (file) => readTimedValues(file)],
    ["node x y ;\na 1 2 ;\n", (coordinates) => fileSources().graph({ file: fileOf(town), coordinates }, need)],
  );
  await fc.assert(
    fc.asyncProperty(reader, damage, async ([text, readFile], blows) => {
      await expect(unlessRefused(readFile(fileOf(damaged(text, blows))))).resolves.toBeTypeOf("object");
    }),
  );
});
