import { expect } from "vitest";
import { keyAt } from "../../src/core/model/keys.js";
import { Refusal } from "../../src/core/model/refusal.js";
import { fileSources } from "../../src/formats/file-sources.js";
import { DEFAULT_READ_LIMITS } from "../../src/formats/read-limits.js";

export function fileOf(content, options = {}) {
  return { name: "roads", bytes: typeof content === "string" ? Buffer.from(content) : content, ...options };
}

export async function read(content, { weights = "length", direction = "directed", limits, ...options } = {}) {
  const sources = fileSources({ ...DEFAULT_READ_LIMITS, ...limits });
  return (await sources.graph({ file: fileOf(content, options) }, { weights, direction })).graph;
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
