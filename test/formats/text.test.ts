import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fileSources } from "../../src/formats/file-sources.js";
import { expectRefusal, fileOf, geojson, graphml, line, read, sketch } from "./read.js";

const TEXT = "from,to,weight\nKöln,Œuvre €,2\n";
const utf16 = Buffer.from(`\ufeff${TEXT}`, "utf16le");

test.each([
  ["gzip", gzipSync(TEXT)],
  ["gzip in two members", Buffer.concat([gzipSync(TEXT.slice(0, 9)), gzipSync(TEXT.slice(9))])],
  ["gzip that shrinks very far", gzipSync(`${TEXT}#${" ".repeat(5e6)}`)],
  ["a UTF-8 mark", `\ufeff${TEXT}`],
  ["UTF-16LE", utf16],
  ["UTF-16BE", Buffer.from(utf16).swap16()],
  ["Windows-1252", Buffer.from("from,to,weight\nK\xf6ln,\x8cuvre \x80,2\n", "latin1")],
  ["decomposed accents", TEXT.normalize("NFD")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["CRLF and a DOS end mark", `${TEXT.replaceAll("\n", "\r\n")}\x1a`],
  ["a code fence", `\`\`\`csv\n${TEXT}\`\`\`\n`],
])("reads %s", async (_, content) => {
  expect(await sketch(content)).toBe("1:Köln>Œuvre €=2");
});

test("reads XML in its declared encoding", async () => {
  const xml = graphml('<node id="\xa3"/><edge source="\xa3" target="\xa3"/>').replace("?>", ' encoding="ISO-8859-2"?>');
  expect(await sketch(Buffer.from(xml, "latin1"), { weights: "none" })).toBe("1:Ł>Ł");
});

test.each([
  ["a cut gzip", gzipSync(TEXT).subarray(0, 25), null, "gzip"],
  ["a zip", Buffer.from("PK\x03\x04abc"), null, "workbook"],
  ["a NUL", `${TEXT}a\0,b,1`, 3, "binary"],
  ["half a UTF-16 character", utf16.subarray(0, 9), null, "encoding"],
  ["an empty file", "", null, "no edges"],
  ["a header alone", "from,to\n", null, "no edges"],
  ["a fault after mixed line ends", "from,to,weight\r\n\ra,b,1\n\r\na,b,x", 5, "not a number"],
])("refuses %s", (_, content, at, words) => expectRefusal(read(content), at, words));

test("hands a linear program on as text", async () => {
  const file = fileOf(gzipSync("Maximize\r\n gain: 3 x\r\nSubject To\r\n wood: x <= 4\r\nEnd\r\n"));
  expect(await fileSources().linearModel(file)).toMatchObject({ maximize: true, rightSide: Float64Array.of(4) });
  await expectRefusal(fileSources().linearModel({ ...file, format: "CSV" }), null, "MPS or LP");
  await expectRefusal(read(TEXT, { format: "LP" }), null, "not a graph");
});

describe("limits", () => {
  const bomb = gzipSync(" ".repeat(2e6));
  const nodes = graphml('<node id="a"/><node id="b"/>');
  test.each([
    ["plain bytes", TEXT, { unpackedBytes: 10 }, null],
    ["unpacked bytes", bomb, { unpackedBytes: 1e5 }, null],
    ["unpacked bytes that the trailer hides", Buffer.concat([bomb, gzipSync("a")]), { unpackedBytes: 1e5 }, null],
    ["declared edges", "p sp 2 99999999999\n", {}, 1],
    ["declared vertices", "SECTION Graph\nNodes 99999999999\nE 1 2 3\nEND", {}, 2],
    ["declared entries", "%%MatrixMarket matrix array real general\n99999 99999\n", {}, 2],
    ["listed edges", "1 2 1\n2 1 1\n1 1 1", { edges: 2 }, 3],
    ["edges back", "from,to,weight,oneway\na,b,1,yes\nb,c,1,no", { edges: 2 }, 3],
    ["listed vertices", "1 2 1\n2 3 1", { vertices: 2 }, 2],
    ["nodes", nodes, { vertices: 1 }, 4],
    [
      "drawn vertices",
      geojson([
        line([
          [0, 0],
          [1, 1],
        ]),
      ]),
      { vertices: 1 },
      null,
    ],
  ])("bound %s", (_, content, limits, at) => expectRefusal(read(content, { limits }), at, "limit", "LIMIT_EXCEEDED"));

  test("let a file reach them", async () => {
    const limits = { unpackedBytes: Buffer.byteLength(TEXT), edges: 1, vertices: 2 };
    expect((await read(gzipSync(TEXT), { limits })).edges.count).toBe(1);
  });
});
