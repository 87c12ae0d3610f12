import { noAbsences } from "../../algorithms/disjoint-paths/matching.js";
import {
  type PathKernel,
  pathKernel,
  pathKernelErrorBound,
  pathKernelSize,
  pathKernelSolver,
} from "../../algorithms/disjoint-paths/path-kernel.js";
import { Rematcher } from "../../algorithms/disjoint-paths/rematcher.js";
import { edgeTable } from "../../model/items.js";
import type { Solution } from "../../model/optimum.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import { NO_SURPRISES, type Surprise } from "../../model/scenario.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { warmStart } from "../../model/warm-start.js";
import { listMatching } from "./list-matching.js";
import {
  type BipartiteMatchingData,
  type BipartiteMatchingInput,
  type BipartiteMatchingListing,
  bipartiteOf,
  type MatchingInstance,
  markAbsences,
  marksOf,
} from "./matching-instance.js";
import { type Matching, matchingPresentation } from "./matching-presentation.js";
import { matchingReplanner } from "./matching-replanner.js";
import { PothenFan } from "./pothen-fan.js";
import { reducedMatching } from "./reduced-matching.js";
import { subdivide } from "./subdivide.js";

export type { BipartiteMatchingData, BipartiteMatchingInput, BipartiteMatchingListing };
export type BipartiteMatchingKernel = PathKernel;

const SLOW_FROM = { unknowns: 200, edges: 10_000, share: 0.8 };

type Lister = (values: Values, surprises?: readonly Surprise[]) => Solution<BipartiteMatchingListing>;

/** The most pairs, where left vertices, right vertices and edges may be unavailable (Theorem 3). */
export const bipartiteMatching: Problem<
  BipartiteMatchingInput,
  BipartiteMatchingData,
  BipartiteMatchingKernel,
  BipartiteMatchingListing
> &
  Typed<{ bipartiteMatching: BipartiteMatchingInput }, Matching> = {
  name: "bipartite-matching",
  field: "bipartiteMatching",
  presentation: matchingPresentation,
  async define(input, sources) {
    const { graph, placeOf } = await sources.graph(input.graph, { weights: "none", direction: "bipartite" });
    return { data: { graph: { ...graph, rightVertices: graph.rightVertices ?? graph.vertices } }, placeOf };
  },
  items: ({ graph }) => [
    edgeTable(graph, {}),
    { kind: "LEFT", keys: graph.vertices, weight: null, unknown: {} },
    { kind: "RIGHT", keys: graph.rightVertices, weight: null, unknown: {} },
  ],
  size: ({ graph }) => ({ vertices: graph.vertices.count + graph.rightVertices.count, items: graph.edges.count }),
  traits: () => ({ goal: "MAXIMIZE", favourable: "high", objective: "count" }),
  reduction: {
    version: 1,
    reduce: (instance, seed) => pathKernel(subdivide(instance), seed),
    size: pathKernelSize,
    errorBound: pathKernelErrorBound,
    slowerThanFull,
    solver: pathKernelSolver,
    lifter: (_, instance) => lifter(instance),
    export: reducedMatching,
    surprises: { solver: (_, instance) => warmStart(lifter(instance)) },
  },
  fullSolver,
  appraise,
  replanner: (instance) => matchingReplanner(instance, lifter(instance)),
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
  listingOf(_, edges) {
    const none = new Int32Array();
    return { edges, unmatchedLeft: none, unmatchedRight: none, coverLeft: none, coverRight: none };
  },
};

/** A search for each absence through nearly the whole graph was measured at 2 to 4 times one matching from scratch. */
function slowerThanFull(kernel: PathKernel, { data }: MatchingInstance): string | null {
  const [kept, all] = [pathKernelSize(kernel).items, data.graph.edges.count];
  const { unknowns, edges, share } = SLOW_FROM;
  if ("draws" in kernel.paths || kernel.unknownCount < unknowns || kept < Math.max(edges, share * all)) return null;
  return (
    `The kernel keeps ${kept} edges for the graph's ${all}, and searching them for each absence takes longer than ` +
    "matching afresh. Each reveal is solved in full."
  );
}

/** Works on the graph as registered: two shortcuts of a torso may need the same vertex, so they cannot be expanded. */
function lifter({ data, unknowns }: MatchingInstance): Lister {
  const rematcher = new Rematcher(bipartiteOf(data));
  const { left, right } = rematcher.matching;
  const found = {
    partnerOfLeft: left.partner,
    partnerOfRight: right.partner,
    edgeOfLeft: left.edge,
    isReached: (vertex: number): boolean => rematcher.isReached(vertex),
  };
  return (values, surprises = NO_SURPRISES) => {
    const absent = markAbsences(rematcher.absent, unknowns, values);
    for (const { kind, item, value } of surprises) marksOf(absent, kind)[item] = Number(value === UNAVAILABLE);
    rematcher.rematch();
    const solution = listMatching(found, absent);
    for (const { kind, item } of surprises) marksOf(absent, kind)[item] = 0;
    return solution;
  };
}

function fullSolver({ data, unknowns }: MatchingInstance): Lister {
  const graph = bipartiteOf(data);
  const [solver, absent] = [new PothenFan(graph), noAbsences(graph)];
  return (values) => listMatching(solver.solve(markAbsences(absent, unknowns, values)), absent);
}

function appraise(
  { data, unknowns }: MatchingInstance,
  values: Values,
  listing: BipartiteMatchingListing,
): number | null {
  const graph = bipartiteOf(data);
  const unusable = markAbsences(noAbsences(graph), unknowns, values);
  for (const edge of listing.edges) {
    const [left, right] = [graph.tail[edge], graph.head[edge]];
    if (unusable.edge[edge] || unusable.left[left] || unusable.right[right]) return null;
    unusable.left[left] = unusable.right[right] = 1;
  }
  return listing.edges.length;
}
