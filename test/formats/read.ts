import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { keyAt } from "../../src/core/model/keys.js";
import { Refusal } from "../../src/core/model/refusal.js";
import { fileSources } from "../../src/formats/file-sources.js";
import { DEFAULT_READ_LIMITS } from "../../src/formats/read-limits.js";

export function fileOf(content, options = {}) {
  return { name: "roads", bytes: typeof content === "string" ? Buffer.from(content) : content, ...options };
}

export async function read(content, given = {}) {
  const { weights = "length", direction = "directed", mayBeDirected, capacities, limits, report, ...options } = given;
  const sources = fileSources({ ...DEFAULT_READ_LIMITS, ...limits }, report);
  return (await sources.graph({ file: fileOf(content, options) }, { weights, direction, mayBeDirected, capacities }))
    .graph;
}

export function edgesOf({ vertices, rightVertices, edges, tail, head, weight }) {
  return Array.from(tail, (from, edge) => ({
    key: keyAt(edges, edge),
    from: keyAt(vertices, from),
    to: keyAt(rightVertices ?? vertices, head[edge]),
    ...(weight && { weight: weight[edge] }),
  }));
}

/** Each edge as `key:from>to=weight`, with `~` for `>` in an undirected graph. */
export async function sketch(content, options) {
  const graph = await read(content, options);
  const arrow = graph.directed ? ">" : "~";
  return edgesOf(graph)
    .map(({ key, from, to, weight }) => `${key}:${from}${arrow}${to}${weight === undefined ? "" : `=${weight}`}`)
    .join(" ");
}

/** `line` is null where the fault has none. */
export async function expectRefusal(attempt, line, words, code = "BAD_USER_INPUT") {
  const refusal = await attempt.catch((error) => error);
  expect(refusal).toBeInstanceOf(Refusal);
  expect(refusal.message).toContain(words);
  expect([refusal.code, refusal.details.line ?? null]).toEqual([code, line]);
  if (line) expect(refusal.message).toContain(`line ${line}:`);
}

export function graphml(
  body,
  keys = '<key id="w" for="edge" attr.name="weight" attr.type="double"/>',
  mark = "directed",
) {
  return `<?xml version="1.0"?>\n<graphml>${keys}\n<graph edgedefault="${mark}">\n${body}\n</graph></graphml>\n`;
}

export function line(coordinates, properties = {}, more = {}) {
  return { type: "Feature", properties, geometry: { type: "LineString", coordinates }, ...more };
}

export function geojson(features, more = {}) {
  return JSON.stringify({ type: "FeatureCollection", features, ...more });
}

/** A workbook written by hand, from each sheet's rows. A cell may give its own `xml`, from after its address. */
export function workbook(sheets, more = {}) {
  const names = Object.keys(sheets);
  const escaped = (text) => text.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
  const cellXml = (cell) => {
    if (cell.xml) return cell.xml;
    if (typeof cell === "string") return ` t="inlineStr"><is><t>${escaped(cell)}</t></is>`;
    return typeof cell === "boolean" ? ` t="b"><v>${Number(cell)}</v>` : `><v>${cell}</v>`;
  };
  const rowXml = (cells, row) =>
    cells
      .map((cell, column) => (cell === null ? "" : `<c r="${"ABCDEFGH"[column]}${row}"${cellXml(cell)}</c>`))
      .join("");
  const sheetXml = (rows) =>
    typeof rows === "string"
      ? rows
      : rows.map((cells, at) => `<row r="${at + 1}">${rowXml(cells, at + 1)}</row>`).join("");
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet";
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Type="${type}" Target="s${at}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${sheetXml(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
  };
  const files = Object.fromEntries(Object.entries({ ...parts, ...more }).map(([path, xml]) => [path, strToU8(xml)]));
  return Buffer.from(zipSync(files, { mtime: new Date(2030, 0, 1) }));
}
