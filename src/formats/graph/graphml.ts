import { checkKey } from "../../core/model/key.js";
import { indexOfKey, KeysBuilder } from "../../core/model/keys.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { NodeData } from "../doubts/node-data.js";
import { overLimit } from "../read-limits.js";
import { findWeight } from "../table/edge-columns.js";
import { Header } from "../table/header.js";
import { cellOf, type Row, type Table } from "../table/table.js";
import { linePlace, linePlacer, type TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { type GraphmlElement, graphmlElements, YED_LABEL } from "./graphml-elements.js";
import { Positions, X_NAMES, Y_NAMES } from "./positions.js";
import { RowEdges } from "./row-edges.js";
import { ONE_WAY, TWO_WAY } from "./two-way.js";
import { VertexNames } from "./vertex-names.js";

/** What must be known of the whole file before its first edge can be read. */
interface Survey {
  readonly nodes: KeysBuilder;
  readonly edgeKeys: readonly GraphmlElement[];
  readonly idsRepeat: boolean;
  readonly hasIds: boolean;
  readonly positions: Positions;
  readonly names: VertexNames;
}

const MOST_KEYS = 10_000;
const HEXADECIMAL = /^(-?)0x([\da-f]+)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

/** Any XML is claimed, so that another kind is refused as what it is. */
export function isXml({ head }: TextFile): boolean {
  return /^\s*<(\?xml\s|!--|!doctype\s|(\w+:)?(graphml|gexf|html)[\s>])/i.test(head);
}

export function readGraphml(file: TextFile, needs: GraphNeeds): GraphReading {
  const { columns } = file;
  if (columns.from || columns.to) {
    throw badInput("GraphML names its own ends: leave out columns.from and columns.to", {
      place: { label: file.name },
    });
  }
  const edges = new EdgeCollector(file, needs);
  const { nodes, edgeKeys, idsRepeat, hasIds, positions, names } = survey(
    file,
    new NodeData(needs),
    needs.direction === "bipartite" ? null : edges,
  );
  const table = dataTable(file, edgeKeys);
  const weight = findWeight(table.header, columns, needs.weights);
  const keyColumn = table.header.chosenOr(columns.key, "key", []);
  const rowEdges = new RowEdges(file, needs, table, edges, { ends: "listed", weight, key: keyColumn });
  let position = 0;
  for (const row of table.rows()) {
    const { attributes, twoWay, line } = row.edge;
    const [from, to] = ["source", "target"].map((end) =>
      checkKey(attributes[end]?.trim() ?? "", end, table.placeAt(line)),
    );
    const stranger = [from, to].find((key) => indexOfKey(nodes, key) < 0);
    if (stranger !== undefined) {
      throw badInput(`the end ${quote(stranger)} is no node of the graph`, {
        key: stranger,
        place: table.placeAt(line),
      });
    }
    position++;
    const own = (columns.key == null ? attributes.id?.trim() : cellOf(row, keyColumn)) || position;
    const key = idsRepeat && columns.key == null ? `${from}-${to}-${own}` : own;
    rowEdges.add(row, { key, from, to, way: twoWay ? TWO_WAY : ONE_WAY });
  }
  return names.onto(positions.onto(rowEdges.finish(hasIds ? null : undefined)), file.report);
}

/** Also declares each node to `edges`, if given. */
function survey(file: TextFile, nodeData: NodeData, edges: EdgeCollector | null): Survey {
  const { limits } = file;
  const [nodes, ids, positions] = [new KeysBuilder(), new KeysBuilder(), new Positions()];
  const keys: GraphmlElement[] = [];
  const [names, edgeData] = [new VertexNames(), new Set<string>()];
  const namesOfKeys = new Map<string, string>();
  let nameKey: GraphmlElement | undefined;
  let axes: (GraphmlElement | undefined)[] | undefined;
  let idsRepeat = false;
  for (const element of graphmlElements(file)) {
    const id = element.attributes.id?.trim() ?? "";
    const place = linePlace(file, element.line);
    if (element.name === "key") {
      if (keys.push(element) > MOST_KEYS) throw overLimit(place, MOST_KEYS, "keys");
      namesOfKeys.set(id, nameOf(element));
    } else if (element.name === "node") {
      const key = checkKey(id, "the node's id", place);
      if (indexOfKey(nodes, key) >= 0) throw badInput(`node ${quote(key)} is listed twice`, { key, place });
      if (nodes.intern(key) >= limits.vertices) throw overLimit(place, limits.vertices, "vertices");
      edges?.vertex(key, element.line);
      if (!axes) nameKey = keyNamed(keysFor("node", keys), ["name", "label"]);
      const name = nameKey ? datumOf(element, nameKey) : (element.data.get("name") ?? element.data.get("label"));
      for (const [data, cell] of element.data) nodeData.note(namesOfKeys.get(data) ?? data, cell, place);
      names.note(key, name ?? element.data.get(YED_LABEL) ?? "", place);
      axes ??= [X_NAMES, Y_NAMES].map((names) => keyNamed(keysFor("node", keys), names));
      const [x, y] = axes.map((axis) => Number((axis && datumOf(element, axis)) || Number.NaN));
      positions.note(key, x, y);
    } else {
      for (const key of element.data.keys()) edgeData.add(key);
      if (edgeData.size > MOST_KEYS) throw overLimit(place, MOST_KEYS, "keys");
      if (id === "" || idsRepeat) continue;
      const known = ids.count;
      if (known > limits.edges) throw overLimit(place, limits.edges, "edges");
      idsRepeat = ids.intern(checkKey(id, "the edge's id", place)) < known;
    }
  }
  nodeData.warn(file.report);
  return { nodes, edgeKeys: edgeKeysOf(keys, edgeData), idsRepeat, hasIds: ids.count > 0, positions, names };
}

/** Data that edges have may be declared for another element, or not at all: then its key is its name. */
function edgeKeysOf(keys: readonly GraphmlElement[], used: ReadonlySet<string>): GraphmlElement[] {
  const declared = keysFor("edge", keys);
  const strays = [...used].filter((id) => !declared.some(({ attributes }) => attributes.id === id));
  const madeUp = (id: string): GraphmlElement => ({
    name: "key",
    attributes: { id },
    data: new Map(),
    twoWay: false,
    line: 1,
  });
  return [...declared, ...strays.map((id) => keys.find(({ attributes }) => attributes.id === id) ?? madeUp(id))];
}

/** The edges' data, with a column for each name: networkx declares a name once for each type that it has. */
function dataTable(
  file: TextFile,
  keys: readonly GraphmlElement[],
): Omit<Table, "rows"> & { rows(): Iterable<EdgeRow> } {
  const names = [...new Set(keys.map(nameOf))];
  const keysOf = names.map((name) => keys.filter((key) => nameOf(key) === name));
  function* rows(): Generator<EdgeRow> {
    for (const edge of graphmlElements(file)) {
      if (edge.name !== "edge") continue;
      const used = keysOf.map((alike) => alike.find((key) => edge.data.has(key.attributes.id ?? "")) ?? alike[0]);
      const typed = used.map(({ attributes }) => /^(int|long|float|double)$/.test(attributes["attr.type"] ?? ""));
      yield { cells: used.map((key, at) => inDecimal(datumOf(edge, key), typed[at])), typed, at: edge.line, edge };
    }
  }
  const header = new Header(names, linePlace(file, keys[0]?.line ?? 1));
  return {
    header,
    decimalComma: file.decimalComma,
    pointMayGroup: false,
    nested: new Set(),
    rows,
    placeAt: linePlacer(file.name),
  };
}

interface EdgeRow extends Row {
  readonly edge: GraphmlElement;
}

function keysFor(domain: "node" | "edge", keys: readonly GraphmlElement[]): GraphmlElement[] {
  return keys.filter(({ attributes }) => [domain, "all"].includes(attributes.for ?? "all"));
}

function keyNamed(keys: readonly GraphmlElement[], names: readonly string[]): GraphmlElement | undefined {
  return names.map((name) => keys.find((key) => nameOf(key).toLowerCase() === name)).find(Boolean);
}

function nameOf({ attributes }: GraphmlElement): string {
  return attributes["attr.name"] ?? attributes.id ?? "";
}

function datumOf(element: GraphmlElement, key: GraphmlElement): string | undefined {
  return element.data.get(key.attributes.id ?? "") ?? key.data.get("");
}

/** graph-tool writes numbers as C does in hexadecimal: `0x1.cp+1` is 3.5. */
function inDecimal(datum: string | undefined, isNumber: boolean): string | undefined {
  const [, sign, whole, fraction = "", power] = HEXADECIMAL.exec(datum ?? "") ?? [];
  if (!whole || (!isNumber && power === undefined)) return datum;
  return sign + String(Number(`0x${whole}${fraction}`) * 2 ** (Number(power ?? 0) - 4 * fraction.length));
}
