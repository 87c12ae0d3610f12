import type { Graph } from "../../core/algorithms/graph/graph.js";
import type { ItemKind, ItemTable } from "../../core/model/items.js";
import { type Keys, keyAt } from "../../core/model/keys.js";
import type { Instance, Problem } from "../../core/model/problem.js";

/** All that there is to show of an instance, or of a file that may become one. */
export interface Contents {
  readonly tables: readonly ItemTable[];
  readonly graph: Graph | null;
  /** Whether the weights are distances, which a layout can then follow. */
  readonly hasLengths: boolean;
}

export interface Model extends Contents {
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

interface Ends {
  readonly source?: number;
  readonly target?: number;
  readonly places?: Int32Array | null;
}

export function contentsOf(tables: readonly ItemTable[], hasLengths: boolean): Contents {
  return { tables, graph: tables.find((table) => table.graph)?.graph ?? null, hasLengths };
}

export function modelOf(problem: Problem, instance: Instance): Model {
  const hasLengths = problem.field === "shortestPath";
  const contents = contentsOf(problem.items(instance.data), hasLengths);
  return { ...contents, problem, instance, pins: contents.graph ? pinsOf(contents.graph, instance.data as Ends) : [] };
}

function pinsOf({ vertices }: Graph, { source, target, places }: Ends): Pin[] {
  if (source === undefined || target === undefined) {
    return Array.from(places ?? [], (vertex) => ({ vertex, label: keyAt(vertices, vertex) }));
  }
  return endPins(vertices, source, target);
}

/** An end that has not been chosen is -1. */
export function endPins(vertices: Keys, source: number, target: number): Pin[] {
  return Object.entries({ From: source, To: target })
    .filter(([, vertex]) => vertex >= 0)
    .map(([role, vertex]) => ({ vertex, label: `${role} ${keyAt(vertices, vertex)}` }));
}

/** A picture numbers a bipartite graph's right side after its left. */
export function vertexCountOf({ vertices, rightVertices }: Graph): number {
  return vertices.count + (rightVertices?.count ?? 0);
}

export function vertexAddress({ vertices, rightVertices }: Graph, vertex: number): ItemAddress {
  if (!rightVertices) return { kind: "VERTEX", item: vertex };
  return vertex < vertices.count ? { kind: "LEFT", item: vertex } : { kind: "RIGHT", item: vertex - vertices.count };
}

export function keyOfItem({ tables, graph }: Contents, { kind, item }: ItemAddress): string {
  const vertices = kind === "RIGHT" ? graph?.rightVertices : graph?.vertices;
  const keys = tables.find((table) => table.kind === kind)?.keys ?? vertices;
  return keys ? keyAt(keys, item) : "";
}
