import type { Graph } from "../../core/algorithms/graph/graph.js";
import { readDownload } from "../../core/library/download-file.js";
import type { RoadLines } from "../../core/maps/road-lines.js";
import { roadNameOf } from "../../core/maps/roads.js";
import { fieldsOfType, type InputFields } from "../../core/model/input-fields.js";
import { edgeTable, type Item, type ItemKind, type ItemTable, itemAt, shownKind } from "../../core/model/items.js";
import { indexOfKey, type Keys, keyAt } from "../../core/model/keys.js";
import type { Presentation } from "../../core/model/presentation.js";
import type { Instance, Problem } from "../../core/model/problem.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { problemNamed } from "../../core/problems/problems.js";

/** All that there is to show of an instance, or of a file that may become one. */
export interface ShownContents {
  readonly tables: readonly ItemTable[];
  readonly graph: Graph | null;
  /** A map's bends. */
  readonly lines: RoadLines | null;
  /** Whether the weights are distances, which a layout can then follow. */
  readonly hasLengths: boolean;
  readonly quantities: Presentation["quantities"];
}

export interface Model extends ShownContents {
  readonly problem: Problem;
  readonly instance: Instance;
  /** The source, the target or the places. */
  readonly pins: readonly Pin[];
}

export interface Pin {
  readonly vertex: number;
  readonly label: string;
}

export interface ItemAddress {
  readonly kind: ItemKind;
  readonly item: number;
}

export function shownContentsOf(
  tables: readonly ItemTable[],
  { input, quantities }: Presentation,
  lines: RoadLines | null,
): ShownContents {
  const hasLengths = fieldsOfType(input, "graph").some(([, { weights }]) => weights === "length");
  return { tables, graph: tables.find((table) => table.graph)?.graph ?? null, lines, hasLengths, quantities };
}

export function modelOf(problem: Problem, instance: Instance, lines: RoadLines | null = null): Model {
  const { presentation } = problem;
  const contents = shownContentsOf(problem.items(instance.data), presentation, lines);
  const pins = contents.graph ? pinsOf(contents.graph, presentation.input, instance.data as VertexFields) : [];
  return { ...contents, problem, instance, pins };
}

/** A problem's data holds the vertices that its input names, under the names of those fields. */
type VertexFields = Readonly<Record<string, number | Int32Array | null | undefined>>;

function pinsOf({ vertices }: Graph, input: InputFields, data: VertexFields): Pin[] {
  return Object.entries(input).flatMap(([name, field]) => {
    const held = data[name] ?? [];
    if (field.type === "vertex" && typeof held === "number") return pinOf(vertices, held, field.pin);
    if (field.type !== "vertices" || typeof held === "number") return [];
    return Array.from(held, (vertex) => ({ vertex, label: keyAt(vertices, vertex) }));
  });
}

/** None for -1, which stands for a vertex that has not been chosen. */
export function pinOf(vertices: Keys, vertex: number, role: string): Pin[] {
  return vertex < 0 ? [] : [{ vertex, label: `${role} ${keyAt(vertices, vertex)}`.trim() }];
}

/** A picture numbers a bipartite graph's right side after its left. */
export function vertexCountOf({ vertices, rightVertices }: Graph): number {
  return vertices.count + (rightVertices?.count ?? 0);
}

export function vertexAddress({ vertices, rightVertices }: Graph, vertex: number): ItemAddress {
  if (!rightVertices) return { kind: "VERTEX", item: vertex };
  return vertex < vertices.count ? { kind: "LEFT", item: vertex } : { kind: "RIGHT", item: vertex - vertices.count };
}

export function keyOfItem({ tables, graph }: ShownContents, { kind, item }: ItemAddress): string {
  const vertices = kind === "RIGHT" ? graph?.rightVertices : graph?.vertices;
  const keys = tables.find((table) => table.kind === kind)?.keys ?? vertices;
  return keys ? keyAt(keys, item) : "";
}

/** Its road's name, or else its ends, such as "depot → mill". Null for all but edges. */
export function describeEdge({ graph }: Pick<ShownContents, "graph">, { kind, item }: ItemAddress): string | null {
  if (!graph || shownKind(kind) !== "EDGE") return null;
  const { from, to } = itemAt(edgeTable(graph), item);
  const ends = `${from} ${graph.directed && !graph.rightVertices ? "→" : "–"} ${to}`;
  // An OpenStreetMap edge has its ends in its key.
  return roadNameOf(graph, item) ?? (graph.roads?.metres ? "unnamed road" : ends);
}

/** Null where the instance has no such item. */
export function addressOfItem(
  { tables, graph }: ShownContents,
  { kind, key }: { kind: ItemKind; key: string },
): ItemAddress | null {
  const keys = tables.find((table) => table.kind === kind)?.keys ?? graph?.vertices;
  const item = keys ? indexOfKey(keys, key) : -1;
  return item < 0 ? null : { kind, item };
}

/** Likewise for an item that may be of another revision, in which its key meant another edge. */
export function findItem(contents: ShownContents, item: Item): ItemAddress | null {
  const address = addressOfItem(contents, item);
  if (!address || !contents.graph || item.kind !== "EDGE") return address;
  const { from, to } = itemAt(edgeTable(contents.graph), address.item);
  return from === item.from && to === item.to ? address : null;
}

export function describeItem(contents: ShownContents, item: Item): string | null {
  const address = findItem(contents, item);
  return address ? describeEdge(contents, address) : item.from && `${item.from} – ${item.to}`;
}

export function itemId({ kind, item }: ItemAddress): string {
  return `${kind} ${item}`;
}

/** Reads what `Instance.download` serves, leaving its items as the flat arrays that a picture needs. */
export function openInstance(file: Uint8Array): Model {
  const { problem, data, unknowns, lines = null } = readDownload(file, "instance");
  return modelOf(problemNamed(problem), { data, unknowns: unknowns as Unknowns }, lines as RoadLines | null);
}
