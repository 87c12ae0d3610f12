import {
  type PathKernel,
  pathKernel,
  pathKernelErrorBound,
  pathKernelSize,
  pathKernelSolver,
} from "../../algorithms/disjoint-paths/path-kernel.js";
import { adjacency } from "../../algorithms/graph/adjacency.js";
import { findVertex } from "../../algorithms/graph/find-vertex.js";
import { edgeTable } from "../../model/items.js";
import { keyAt } from "../../model/keys.js";
import { INFEASIBLE, type Solution } from "../../model/optimum.js";
import type { Typed } from "../../model/presentation.js";
import type { Definition, Problem } from "../../model/problem.js";
import { badInput, quote } from "../../model/refusal.js";
import type { Sources } from "../../model/sources.js";
import type { Values } from "../../model/values.js";
import { warmStart } from "../../model/warm-start.js";
import {
  type CutInstance,
  endsAreJoined,
  markAbsent,
  usableArcs,
  type VertexCutData,
  type VertexCutInput,
  type VertexCutListing,
} from "./cut-instance.js";
import { cutLifter } from "./cut-lifter.js";
import { cutPresentation, type VertexCut } from "./cut-presentation.js";
import { Dinic } from "./dinic.js";
import { reducedCut } from "./reduced-cut.js";
import { splitVertices } from "./split-vertices.js";

export type { VertexCutData, VertexCutInput, VertexCutListing };

export interface VertexCutKernel {
  /** Null where an edge joins the ends. */
  readonly between: PathKernel | null;
}

const NO_CUT: Solution<VertexCutListing> = { optimum: INFEASIBLE, listing: null };

/** The fewest vertices that part a source from a target, where other vertices may be unavailable. */
export const vertexCut: Problem<VertexCutInput, VertexCutData, VertexCutKernel, VertexCutListing> &
  Typed<{ vertexCut: VertexCutInput }, VertexCut> = {
  name: "vertex-cut",
  field: "vertexCut",
  presentation: cutPresentation,
  define,
  items: ({ graph, source, target }) => {
    const certain = new Map<number, string>().set(source, "source").set(target, "target");
    return [{ kind: "VERTEX", keys: graph.vertices, weight: null, unknown: { certain } }, edgeTable(graph)];
  },
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  // The objective counts disjoint paths too: more is sturdier, and an absence never adds one.
  traits: () => ({ goal: "MAXIMIZE", favourable: "high", objective: "count" }),
  reduction: {
    version: 1,
    reduce: (instance, seed) => ({
      between: endsAreJoined(instance.data) ? null : pathKernel(splitVertices(instance), seed),
    }),
    size: ({ between }) => (between ? pathKernelSize(between) : { vertices: 2, items: 1 }),
    errorBound: ({ between }) => (between ? pathKernelErrorBound(between) : 0),
    solver: ({ between }) => (between ? pathKernelSolver(between) : () => INFEASIBLE),
    lifter: (_, instance) => (endsAreJoined(instance.data) ? () => NO_CUT : cutLifter(instance)),
    export: ({ between }, instance) => reducedCut(between, instance),
    surprises: { solver: ({ between }, instance) => warmStart(between ? cutLifter(instance) : () => NO_CUT) },
  },
  fullSolver,
  appraise,
  chosen: ({ vertices }) => ({ kind: "VERTEX", items: vertices }),
  listingOf: (_, vertices, earlier) => (earlier ? { ...earlier, vertices } : null),
};

async function define(input: VertexCutInput, sources: Sources): Promise<Definition<VertexCutData>> {
  const direction = input.directed ? "directed" : "undirected";
  const { graph, placeOf } = await sources.graph(input.graph, { weights: "none", direction, mayBeDirected: true });
  const [source, target] = [findVertex(graph, input.source, "source"), findVertex(graph, input.target, "target")];
  if (source === target) {
    const key = keyAt(graph.vertices, source);
    throw badInput(`source and target are both ${quote(key)}: a cut parts two different vertices`, { key });
  }
  return { data: { graph, source, target }, placeOf };
}

function fullSolver({ data, unknowns }: CutInstance): (values: Values) => Solution<VertexCutListing> {
  if (endsAreJoined(data)) return () => NO_CUT;
  const [dinic, absent] = [new Dinic(data), new Uint8Array(data.graph.vertices.count)];
  return (values) => dinic.solve(markAbsent(absent, unknowns, values));
}

/** A cut's available vertices, if it still parts the ends. */
function appraise({ data, unknowns }: CutInstance, values: Values, { vertices }: VertexCutListing): number | null {
  const count = data.graph.vertices.count;
  const closed = markAbsent(new Uint8Array(count), unknowns, values);
  const size = vertices.filter((vertex) => !closed[vertex]).length;
  for (const vertex of vertices) closed[vertex] = 1;
  const arcs = usableArcs(data);
  const { first, head } = adjacency(count, arcs.tail, arcs.head);
  const reached = [data.source];
  for (const vertex of reached) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      if (head[arc] === data.target) return null;
      if (!closed[head[arc]]) reached.push(head[arc]);
      closed[head[arc]] = 1;
    }
  }
  return size;
}
