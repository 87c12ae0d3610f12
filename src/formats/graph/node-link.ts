import { checkKey } from "../../core/model/key.js";
import { indexOfKey, KeysBuilder, keyAt } from "../../core/model/keys.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { NodeData } from "../doubts/node-data.js";
import { overLimit } from "../read-limits.js";
import { findEnds, findWeight } from "../table/edge-columns.js";
import { NO_COLUMN } from "../table/header.js";
import { type FieldRecord, recordTable } from "../table/record-table.js";
import { asCell, fieldsOf, JsonNumber, jsonFields, jsonMembers } from "../text/json-members.js";
import type { TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { Positions } from "./positions.js";
import { RowEdges } from "./row-edges.js";
import { ONE_WAY, TWO_WAY, UNMARKED } from "./two-way.js";
import { VertexNames } from "./vertex-names.js";

/** What the file says apart from its links. */
interface Survey {
  readonly nodes: KeysBuilder;
  readonly names: VertexNames;
  readonly positions: Positions;
  readonly marks: Map<unknown, unknown>;
  /** Unless a node's id is a number, a link's number counts the nodes from 0, as it did in early D3 and networkx. */
  readonly countsNodes: boolean;
}

interface Link extends FieldRecord {
  readonly members: Readonly<Record<string, unknown>>;
}

export function isNodeLink({ head }: TextFile): boolean {
  const [, first] = /"(features|nodes|links|edges)"\s*:\s*\[/.exec(head) ?? [];
  return /^\s*\{/.test(head) && first !== undefined && first !== "features";
}

export function readNodeLink(file: TextFile, needs: GraphNeeds): GraphReading {
  const placeAt = linkPlacer(file.name);
  const edges = new EdgeCollector(file, needs, { placeAt });
  const survey = surveyNodes(file, new NodeData(needs), needs.direction === "bipartite" ? null : edges);
  const table = recordTable(file, placeAt, () => linksOf(file));
  const { header } = table;
  if (header.width === 0) throw header.refusal("the file has no edges in a list `links` or `edges` beside its `nodes`");
  const usual = header.has("source") && header.has("target") ? { from: "source", to: "target" } : {};
  const ends = findEnds(header, { from: file.columns.from || usual.from, to: file.columns.to || usual.to });
  if (!ends) throw header.refusal("the links have no `source` and `target`: give columns.from and columns.to");
  const named = findWeight(header, file.columns, needs.weights);
  const weight = named === NO_COLUMN && needs.weights !== "none" ? header.find("value") : named;
  const rowEdges = new RowEdges(file, needs, table, edges, { ends: "listed", weight });
  // In networkx, `key` only tells parallel edges apart.
  const isParallelIndex = survey.marks.get("multigraph") === true && header.has("key") && file.columns.key == null;
  const directed = survey.marks.get("directed");
  const way = directed === undefined ? UNMARKED : directed === false ? TWO_WAY : ONE_WAY;
  for (const row of table.rows()) {
    const [from, to] = [ends.from, ends.to].map((end) =>
      endOf(row.members[header.names[end]], survey, placeAt(row.at)),
    );
    const own = rowEdges.keyOf(row, row.at);
    rowEdges.add(row, { key: isParallelIndex ? `${from}-${to}-${own}` : own, from, to, way });
  }
  return survey.names.onto(survey.positions.onto(rowEdges.finish()), file.report);
}

function linkPlacer(name: string): (link: number) => Place {
  return (link) => ({ label: `${name} link ${link}` });
}

/** Also declares each node to `edges`, if given. */
function surveyNodes(file: TextFile, nodeData: NodeData, edges: EdgeCollector | null): Survey {
  const [nodes, names, positions, marks] = [new KeysBuilder(), new VertexNames(), new Positions(), new Map()];
  let countsNodes = true;
  for (const [index, value] of jsonMembers(file, ["$.directed", "$.multigraph", "$.nodes.*"])) {
    if (typeof index !== "number") {
      if (typeof value !== "boolean")
        throw badInput(`\`${index}\` must be true or false`, { place: { label: file.name } });
      marks.set(index, value);
      continue;
    }
    const place = { label: `${file.name} node ${index + 1}` };
    const node = typeof value === "string" || value instanceof JsonNumber ? { id: value } : fieldsOf(value);
    const id = node.id ?? node.key;
    const key = checkKey(asCell(id ?? node.name ?? index), "the node's id", place);
    if (indexOfKey(nodes, key) >= 0) throw badInput(`node ${quote(key)} is listed twice`, { key, place });
    if (nodes.intern(key) >= file.limits.vertices) throw overLimit(place, file.limits.vertices, "vertices");
    countsNodes &&= !/^\d+$/.test(asCell(id));
    edges?.vertex(key, 0);
    for (const { name, cell } of jsonFields(node)) nodeData.note(name, cell, place);
    names.note(key, asCell(node.name ?? node.label), place);
    const [x, y] = [node.x, node.y].map((number) => Number(asCell(number) || Number.NaN));
    positions.note(key, x, y);
  }
  nodeData.warn(file.report);
  return { nodes, names, positions, marks, countsNodes };
}

function* linksOf(file: TextFile): Generator<Link> {
  let at = 0;
  for (const [, value] of jsonMembers(file, ["$.links.*", "$.edges.*"])) {
    const members = fieldsOf(value);
    yield { at: ++at, members, fields: jsonFields(members) };
  }
}

/** Once D3 has drawn a graph, a link holds its nodes themselves. A file need not list any nodes. */
function endOf(value: unknown, { nodes, countsNodes }: Survey, place: Place): string {
  const node = fieldsOf(value);
  const key = checkKey(asCell(node.id ?? node.name ?? value), "the end", place);
  const isCount = countsNodes && value instanceof JsonNumber && /^\d+$/.test(key) && Number(key) < nodes.count;
  if (isCount) return keyAt(nodes, Number(key));
  if (nodes.count === 0 || indexOfKey(nodes, key) >= 0) return key;
  throw badInput(`the end ${quote(key)} is no node of the graph`, { key, place });
}
