import { MultiDirectedGraph } from "graphology";
import { bidirectional } from "graphology-shortest-path/dijkstra.js";
import createGraph from "ngraph.graph";
import { nba } from "ngraph.path";
import { adjacency } from "#dist/core/algorithms/graph/adjacency.js";
import type { Instance } from "#dist/core/model/problem.js";
import { fillIn } from "#dist/core/model/unknowns.js";
import type { Values } from "#dist/core/model/values.js";
import type { ShortestPathData } from "#dist/core/problems/shortest-path/shortest-path.js";

type RouteInstance = Instance<ShortestPathData>;

/** Gives the shortest route's length, or Infinity. */
type Solver = (values: Values) => number;

/** Each gets its graph loaded beforehand, and runs its library's search from both ends. */
export const ROUTE_PEERS = [
  { name: "ngraph.path", solver: ngraphSolver },
  { name: "graphology", solver: graphologySolver },
] as const;

function ngraphSolver(instance: RouteInstance): Solver {
  const { source, target } = instance.data;
  const network = new PeerNetwork(instance);
  const graph = createGraph<undefined, number>({ multigraph: true });
  for (let vertex = 0; vertex < network.vertexCount; vertex++) graph.addNode(vertex);
  network.forEachArc((from, to, edge) => graph.addLink(from, to, edge));
  const finder = nba(graph, {
    oriented: true,
    distance: (_from, _to, link) => network.weight[link.data],
    blocked: (_from, _to, link) => network.weight[link.data] === Infinity,
  });
  return (values) => {
    network.reveal(values);
    const vertices = finder.find(source, target).map(({ id }) => id as number);
    return network.lengthOf(vertices[0] === source ? vertices : vertices.reverse());
  };
}

function graphologySolver(instance: RouteInstance): Solver {
  const { source, target } = instance.data;
  const network = new PeerNetwork(instance);
  const graph = new MultiDirectedGraph<object, { edge: number }>();
  for (let vertex = 0; vertex < network.vertexCount; vertex++) graph.addNode(vertex);
  network.forEachArc((from, to, edge) => graph.addEdge(from, to, { edge }));
  return (values) => {
    network.reveal(values);
    const vertices: string[] | null = bidirectional(graph, source, target, (_, { edge }) => network.weight[edge]);
    return network.lengthOf(vertices?.map(Number) ?? []);
  };
}

/** The instance as one-way arcs. Peers know nothing of zones, so no arc leaves a zone other than the source. */
class PeerNetwork {
  readonly weight: Float64Array;
  readonly vertexCount: number;
  readonly #instance: RouteInstance;
  readonly #arcs: ReturnType<typeof adjacency>;

  constructor(instance: RouteInstance) {
    const { graph } = instance.data;
    this.#instance = instance;
    this.weight = graph.weight.slice();
    this.vertexCount = graph.vertices.count;
    this.#arcs = adjacency(this.vertexCount, graph.tail, graph.head, !graph.directed);
  }

  forEachArc(visit: (from: number, to: number, edge: number) => void): void {
    const { graph, source } = this.#instance.data;
    const { first, head, edge } = this.#arcs;
    for (let from = 0; from < this.vertexCount; from++) {
      if (graph.zone?.[from] && from !== source) continue;
      for (let arc = first[from]; arc < first[from + 1]; arc++) visit(from, head[arc], edge[arc]);
    }
  }

  reveal(values: Values): void {
    fillIn(this.weight, this.#instance.unknowns, "EDGE", values);
  }

  /** Peers list only vertices, so of parallel arcs the shortest counts. */
  lengthOf(vertices: readonly number[]): number {
    const { first, head, edge } = this.#arcs;
    let length = vertices.length > 0 ? 0 : Infinity;
    for (let step = 1; step < vertices.length; step++) {
      const from = vertices[step - 1];
      let shortest = Infinity;
      for (let arc = first[from]; arc < first[from + 1]; arc++) {
        if (head[arc] === vertices[step]) shortest = Math.min(shortest, this.weight[edge[arc]]);
      }
      length += shortest;
    }
    return length;
  }
}
