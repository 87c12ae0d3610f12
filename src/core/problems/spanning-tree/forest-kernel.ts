import type { Graph } from "../../algorithms/graph/graph.js";
import { basisLifter } from "../../algorithms/greedy/basis-lifter.js";
import { type Remainder, remainderOf, restatedRemainder } from "../../algorithms/greedy/remainder.js";
import { RemainderGreedy } from "../../algorithms/greedy/remainder-greedy.js";
import { settle } from "../../algorithms/greedy/settle.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Instance, ReducedInstance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import { compacted, Forest, type Multigraph } from "./forest.js";
import { edgesAsGroundSet, type SpanningTreeData, type SpanningTreeListing } from "./forest-data.js";
import { type ForestPlan, planForest } from "./forest-plan.js";

export interface SpanningTreeKernel {
  readonly remainder: Remainder;
  /** The remainder's edges once the forced ones are contracted: at most two for each unknown, and no loop. */
  readonly minor: Multigraph;
  /** Its cells are all the unknowns in their order, and then the remainder's certain edges. */
  readonly plan: ForestPlan;
  readonly unknownCount: number;
  /** How many components the forced edges leave. */
  readonly treeCount: number;
}

export function reduceForest(instance: Instance<SpanningTreeData>): SpanningTreeKernel {
  const { graph } = instance.data;
  const ground = edgesAsGroundSet(instance);
  const forest = forestIn(graph);
  const settlement = settle(ground, forest);

  // The forced edges are in every optimum, so their ends can be merged.
  forest.clear();
  for (const edge of settlement.forced) forest.add(edge);
  const tailOf = (edge: number): number => forest.trees.find(graph.tail[edge]);
  const headOf = (edge: number): number => forest.trees.find(graph.head[edge]);
  const remainder = remainderOf(ground, settlement, (edge) => tailOf(edge) === headOf(edge));
  const minor = compacted(remainder.element.map(tailOf), remainder.element.map(headOf));

  const unknownCount = instance.unknowns.count;
  const certain = settlement.open.length;
  const plan = planForest(minor, (edge) => (edge < certain ? unknownCount + edge : remainder.unknown[edge - certain]));
  return { remainder, minor, plan, unknownCount, treeCount: graph.vertices.count - remainder.forcedCount };
}

/** Finds the forced edges again: they are nearly the whole forest, and would outweigh the kernel many times. */
export function forestLifter(
  { remainder, minor }: SpanningTreeKernel,
  instance: Instance<SpanningTreeData>,
): (values: Values) => Solution<SpanningTreeListing> {
  const { graph } = instance.data;
  const ground = edgesAsGroundSet(instance);
  const lift = basisLifter(ground, settle(ground, forestIn(graph)).forced);
  const greedy = new RemainderGreedy(remainder, new Forest(minor));
  return (values) => {
    const { elements: edges, weight } = lift(greedy.run(values), values);
    return { optimum: optimal(weight, graph.vertices.count - edges.length), listing: { edges } };
  };
}

export function reducedForest(
  { remainder, minor }: SpanningTreeKernel,
  instance: Instance<SpanningTreeData>,
): ReducedInstance {
  const { items, unknowns, offset } = restatedRemainder(remainder, edgesAsGroundSet(instance));
  const edges = items.map((item, edge) => ({
    ...item,
    from: `${minor.tail[edge] + 1}`,
    to: `${minor.head[edge] + 1}`,
  }));
  // A graph needs an edge, and a loop changes no forest.
  if (edges.length === 0) edges.push({ key: "1", from: "1", to: "1", weight: 0 });
  return { problem: { spanningTree: { graph: { edges }, goal: instance.data.goal } }, unknowns, offset };
}

function forestIn({ vertices, tail, head }: Graph): Forest {
  return new Forest({ vertexCount: vertices.count, tail, head });
}
