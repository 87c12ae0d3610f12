import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import { basisTraits } from "../../algorithms/greedy/ground-set.js";
import { edgeTable } from "../../model/items.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import type { SpanningTreeData, SpanningTreeInput, SpanningTreeListing } from "./forest-data.js";
import { forestLifter, reducedForest, reduceForest, type SpanningTreeKernel } from "./forest-kernel.js";
import { forestPresentation, type SpanningForest } from "./forest-presentation.js";
import { ForestSolver } from "./forest-solver.js";
import { forestSurprises } from "./forest-surprises.js";
import { appraiseForest, kruskal } from "./kruskal.js";

export type { SpanningTreeData, SpanningTreeInput, SpanningTreeKernel, SpanningTreeListing };

/** The lightest or heaviest of the forests that connect all that the available edges can (Theorem 1). */
export const spanningTree: Problem<SpanningTreeInput, SpanningTreeData, SpanningTreeKernel, SpanningTreeListing> &
  Typed<{ spanningTree: SpanningTreeInput }, SpanningForest> = {
  name: "spanning-tree",
  field: "spanningTree",
  presentation: forestPresentation,
  async define(input, sources) {
    const { graph, placeOf } = await sources.graph(input.graph, { weights: "signed", direction: "undirected" });
    return { data: { graph: graph as WeightedGraph, goal: input.goal ?? "MINIMIZE" }, placeOf };
  },
  items: ({ graph }) => [edgeTable(graph, {})],
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  traits: basisTraits,
  reduction: {
    version: 2,
    reduce: reduceForest,
    size: ({ minor }) => ({ vertices: minor.vertexCount, items: minor.tail.length }),
    errorBound: () => 0,
    solver(kernel) {
      const solver = new ForestSolver(kernel);
      return (values) => solver.solve(values);
    },
    lifter: forestLifter,
    export: reducedForest,
    surprises: forestSurprises,
  },
  fullSolver: kruskal,
  appraise: appraiseForest,
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
  listingOf: (_, edges) => ({ edges: edges.toSorted() }),
};
