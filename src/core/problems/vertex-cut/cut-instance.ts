import { ArcList, type Arcs } from "../../algorithms/disjoint-paths/arc-list.js";
import type { Graph } from "../../algorithms/graph/graph.js";
import type { GraphInput } from "../../model/input.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Unknowns } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";

export interface VertexCutInput {
  readonly graph: GraphInput;
  readonly directed?: boolean | null;
  readonly source: string;
  readonly target: string;
}

export interface VertexCutData {
  readonly graph: Graph;
  readonly source: number;
  readonly target: number;
}

export type CutInstance = Instance<VertexCutData>;

export interface VertexCutListing {
  /** Ascending. */
  readonly vertices: Int32Array;
  /** Path `i` is `pathVertices` from `pathStart[i]` up to `pathStart[i + 1]`, source and target included. */
  readonly pathStart: Int32Array;
  readonly pathVertices: Int32Array;
}

/** The steps that a path can take: none is a loop, enters the source, leaves the target or touches another zone. */
export function usableArcs({ graph, source, target }: VertexCutData): Arcs {
  const isBarred = (vertex: number): boolean => graph.zone?.[vertex] === 1 && vertex !== source && vertex !== target;
  const arcs = new ArcList();
  for (let edge = 0; edge < graph.tail.length; edge++) {
    const tail = graph.tail[edge];
    const head = graph.head[edge];
    if (tail === head || isBarred(tail) || isBarred(head)) continue;
    if (head !== source && tail !== target) arcs.add(tail, head);
    if (!graph.directed && tail !== source && head !== target) arcs.add(head, tail);
  }
  return arcs.finish();
}

/** If so, no vertices can part them, whatever is revealed. */
export function endsAreJoined({ graph, source, target }: VertexCutData): boolean {
  const joins = (tail: number, head: number): boolean => tail === source && head === target;
  return graph.tail.some((tail, e) => joins(tail, graph.head[e]) || (!graph.directed && joins(graph.head[e], tail)));
}

/** Sets each unknown vertex's mark: 1 if it is gone, else 0. */
export function markAbsent(absent: Uint8Array, unknowns: Unknowns, values: Values): Uint8Array {
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    absent[unknowns.item[unknown]] = Number(values[unknown] === UNAVAILABLE);
  }
  return absent;
}

export function cutSolution(vertices: Int32Array, paths: readonly (readonly number[])[]): Solution<VertexCutListing> {
  const pathStart = new Int32Array(paths.length + 1);
  for (const [i, path] of paths.entries()) pathStart[i + 1] = pathStart[i] + path.length;
  const pathVertices = new Int32Array(pathStart[paths.length]);
  for (const [i, path] of paths.entries()) pathVertices.set(path, pathStart[i]);
  return { optimum: optimal(vertices.length), listing: { vertices, pathStart, pathVertices } };
}
