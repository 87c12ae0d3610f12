import type { Graph, TurnRestrictions, WeightedGraph } from "../algorithms/graph/graph.js";
import { numberedKeys } from "../model/keys.js";

/** The edges that meet at a vertex where some turn is restricted. */
interface Junction {
  readonly entering: number[];
  readonly leaving: number[];
}

const splitGraphs = new WeakMap<WeightedGraph, WeightedGraph>();

/**
 * A graph without turn restrictions whose routes are those that obey them: the graph itself, if it has none.
 *
 * At a restricted junction each edge gets an inner end of its own, and an arc of weight 0 joins each permitted pair.
 * The junction's vertex becomes a zone that is joined to all of them, so a route may start or end there but not cut
 * through. Every edge and vertex keeps its number, and inner ones come after, so unknowns and values apply as they are.
 * The result is for solvers alone: it has no keys to speak of.
 */
export function splitJunctions(graph: WeightedGraph): WeightedGraph {
  if (!graph.turns || !graph.directed) return graph;
  const split = splitGraphs.get(graph) ?? splitAt(graph, graph.turns);
  splitGraphs.set(graph, split);
  return split;
}

/** A route of the split graph without its inner arcs and vertices. */
export function joinJunctions<Walk extends { readonly edges: Int32Array; readonly vertices: Int32Array }>(
  graph: Graph,
  route: Walk,
): Walk {
  if (!graph.turns || !graph.directed) return route;
  const edges = route.edges.filter((edge) => edge < graph.tail.length);
  const vertices = new Int32Array(edges.length + 1).map((_, step) =>
    step === 0 ? route.vertices[0] : graph.head[edges[step - 1]],
  );
  return { ...route, edges, vertices };
}

/** Tells whether a route may take one edge straight after another. */
export function turnChecker({ from, onto, only }: TurnRestrictions): (entering: number, leaving: number) => boolean {
  const after = new Map<number, number[]>();
  from.forEach((edge, turn) => {
    if (!after.get(edge)?.push(turn)) after.set(edge, [turn]);
  });
  return (entering, leaving) =>
    after.get(entering)?.every((turn) => (onto[turn] === leaving) === (only[turn] === 1)) ?? true;
}

function splitAt(graph: WeightedGraph, turns: TurnRestrictions): WeightedGraph {
  const isPermitted = turnChecker(turns);
  const junctions = restrictedJunctions(graph, turns);
  const [tail, head] = [graph.tail.slice(), graph.head.slice()];
  const [innerTail, innerHead]: number[][] = [[], []];
  const join = (from: number, to: number): void => {
    innerTail.push(from);
    innerHead.push(to);
  };
  const junctionOf: number[] = [];
  const innerEnd = (junction: number): number => graph.vertices.count + junctionOf.push(junction) - 1;
  for (const [vertex, { entering, leaving }] of junctions) {
    for (const edge of leaving) {
      tail[edge] = innerEnd(vertex);
      join(vertex, tail[edge]);
    }
    for (const edge of entering) {
      head[edge] = innerEnd(vertex);
      join(head[edge], vertex);
      for (const next of leaving) if (isPermitted(edge, next)) join(head[edge], tail[next]);
    }
  }
  const vertexCount = graph.vertices.count + junctionOf.length;
  const zone = new Uint8Array(vertexCount);
  for (const vertex of junctions.keys()) zone[vertex] = 1;
  const weight = new Float64Array(tail.length + innerTail.length);
  weight.set(graph.weight);
  return {
    vertices: numberedKeys(vertexCount),
    rightVertices: null,
    edges: numberedKeys(weight.length),
    tail: followedBy(tail, innerTail),
    head: followedBy(head, innerHead),
    weight,
    directed: true,
    zone,
    position: graph.position && withInnerPositions(graph.position, junctionOf),
  };
}

function restrictedJunctions({ tail, head }: Graph, { from }: TurnRestrictions): Map<number, Junction> {
  const junctions = new Map<number, Junction>();
  for (const edge of from) junctions.set(head[edge], { entering: [], leaving: [] });
  for (let edge = 0; edge < tail.length; edge++) {
    junctions.get(tail[edge])?.leaving.push(edge);
    junctions.get(head[edge])?.entering.push(edge);
  }
  return junctions;
}

function withInnerPositions(position: Float64Array, junctionOf: readonly number[]): Float64Array {
  const all = new Float64Array(position.length + 2 * junctionOf.length);
  all.set(position);
  junctionOf.forEach((junction, inner) => {
    all.copyWithin(position.length + 2 * inner, 2 * junction, 2 * junction + 2);
  });
  return all;
}

function followedBy(first: Int32Array, rest: readonly number[]): Int32Array {
  const all = new Int32Array(first.length + rest.length);
  all.set(first);
  all.set(rest, first.length);
  return all;
}
