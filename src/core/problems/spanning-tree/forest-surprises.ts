import { UnionFind } from "../../algorithms/graph/union-find.js";
import { mergedInOrder } from "../../algorithms/greedy/basis-lifter.js";
import { signOf } from "../../algorithms/greedy/ground-set.js";
import { Sum } from "../../algorithms/sum.js";
import { optimal, type Solution, type Solved } from "../../model/optimum.js";
import type { Instance, SurpriseSolver, SurpriseWay } from "../../model/problem.js";
import type { Scenario } from "../../model/scenario.js";
import { UNAVAILABLE } from "../../model/values.js";
import { APART, buildCertainForest, type CertainForest } from "./certain-forest.js";
import type { SpanningTreeData, SpanningTreeListing } from "./forest-data.js";
import { ForestPieces } from "./forest-pieces.js";

/** Beyond this many unknowns and surprises, and this share of the edges more, Kruskal in full is as fast. */
const MOST_CHANGES = 64;
const MOST_CHANGED_SHARE = 1 / 64;

/** An edge from outside the forest, or the worst edge of a path within one of its pieces. */
interface Candidate {
  readonly edge: number;
  readonly cost: number;
  readonly isNew: boolean;
  /** Its two ends, numbered among those of the new edges. */
  from: number;
  to: number;
}

/** How the best forest differs from that of the certain edges. An edge whose cost has changed may be in both lists. */
interface Difference extends Solved {
  readonly removed: readonly number[];
  readonly added: readonly number[];
}

export const forestSurprises: SurpriseWay<SpanningTreeData, unknown, SpanningTreeListing, CertainForest> = {
  index: (_, instance) => buildCertainForest(instance),
  solver: (_, instance, index) => new ForestMender(instance, index),
};

/** Cuts the surprised edges out of the certain forest, joins it up again, and inserts them and the unknowns. */
class ForestMender implements SurpriseSolver<SpanningTreeListing> {
  readonly #instance: Instance<SpanningTreeData>;
  readonly #index: () => CertainForest | null;
  readonly #sign: number;
  /** All 0 between calls. */
  readonly #isMarked: Uint8Array;

  constructor(instance: Instance<SpanningTreeData>, index: () => CertainForest | null) {
    this.#instance = instance;
    this.#index = index;
    this.#sign = signOf(instance.data.goal);
    this.#isMarked = new Uint8Array(instance.data.graph.edges.count);
  }

  solve({ values, surprises }: Scenario): Difference | null {
    const { data, unknowns } = this.#instance;
    const { graph } = data;
    const isFew = values.length + surprises.length <= MOST_CHANGES + MOST_CHANGED_SHARE * graph.edges.count;
    const forest = isFew ? this.#index() : null;
    if (!forest) return null;
    const removed = surprises.map(({ item }) => item).filter((edge) => forest.below[edge] >= 0);
    const pieces = new ForestPieces(forest, Int32Array.from(removed.map((edge) => forest.below[edge])).sort());
    const candidates: Candidate[] = [];
    const offer = (edge: number, weight: number): void => {
      if (weight !== UNAVAILABLE) candidates.push({ edge, cost: this.#sign * weight, isNew: true, from: 0, to: 0 });
    };
    for (const { item } of surprises) this.#isMarked[item] = 1;
    for (const edge of pieces.rejoin(graph, this.#isMarked)) offer(edge, graph.weight[edge]);
    for (const { item } of surprises) this.#isMarked[item] = 0;
    for (const { item, value } of surprises) offer(item, value);
    for (let unknown = 0; unknown < values.length; unknown++) offer(unknowns.item[unknown], values[unknown]);
    return this.#insert(forest, candidates, this.#addPaths(forest, pieces, candidates), removed);
  }

  list(scenario: Scenario): (Solution<SpanningTreeListing> & Solved) | null {
    const difference = this.solve(scenario);
    if (!difference) return null;
    const { optimum, method, removed, added } = difference;
    const { edges } = this.#index() as CertainForest;
    const isRemoved = this.#isMarked;
    const kept = new Int32Array(edges.length - removed.length);
    for (const edge of removed) isRemoved[edge] = 1;
    for (let at = 0, count = 0; at < edges.length; at++) if (!isRemoved[edges[at]]) kept[count++] = edges[at];
    for (const edge of removed) isRemoved[edge] = 0;
    return { optimum, method, listing: { edges: mergedInOrder(kept, Int32Array.from(added).sort()) } };
  }

  /**
   * Numbers the new edges' ends along the line, and returns how many there are. Each is joined to the one before it in
   * its piece by the worst edge between them: no other edge of the forest can be pushed out.
   */
  #addPaths(forest: CertainForest, pieces: ForestPieces, candidates: Candidate[]): number {
    const { tail, head, weight } = this.#instance.data.graph;
    const endCount = 2 * candidates.length;
    const vertexAt = (end: number): number => (end & 1 ? head : tail)[candidates[end >> 1].edge];
    const sorted = new Float64Array(endCount);
    for (let end = 0; end < endCount; end++) sorted[end] = forest.linePosition[vertexAt(end)] * endCount + end;
    sorted.sort();
    const lastInPiece: number[] = [];
    const positions: number[] = [];
    for (const key of sorted) {
      const end = key % endCount;
      const position = (key - end) / endCount;
      const isFresh = position !== positions.at(-1);
      const to = (isFresh ? positions.push(position) : positions.length) - 1;
      if (end & 1) candidates[end >> 1].to = to;
      else candidates[end >> 1].from = to;
      if (!isFresh) continue;
      const piece = pieces.pieceAt(forest.place[vertexAt(end)]);
      while (lastInPiece.length <= piece) lastInPiece.push(-1);
      const from = lastInPiece[piece];
      lastInPiece[piece] = to;
      const rank = from < 0 ? APART : worstRank(forest, positions[from], position);
      if (rank === APART) continue;
      const edge = forest.ranked[rank];
      candidates.push({ edge, cost: this.#sign * weight[edge], isNew: false, from, to });
    }
    return positions.length;
  }

  /** Kruskal on the candidates alone. It must break ties as the forest did, or a path's worst edge is another. */
  #insert(forest: CertainForest, candidates: Candidate[], endCount: number, removed: number[]): Difference {
    const { graph } = this.#instance.data;
    const trees = new UnionFind(endCount);
    const total = new Sum().startAt(forest.cost);
    const added: number[] = [];
    for (const { edge, cost, isNew, from, to } of candidates.sort((a, b) => a.cost - b.cost || a.edge - b.edge)) {
      if (trees.union(from, to) !== isNew) continue;
      (isNew ? added : removed).push(edge);
      if (isNew) total.add(cost);
    }
    for (const edge of removed) total.add(-this.#sign * graph.weight[edge]);
    const components = graph.vertices.count - (forest.edges.length - removed.length + added.length);
    return { optimum: optimal(this.#sign * total.value, components), method: "HIERARCHY", removed, added };
  }
}

function worstRank({ worstBetween, place }: CertainForest, from: number, to: number): number {
  let worst = 0;
  for (let low = from + place.length, high = to + place.length; low < high; low >>= 1, high >>= 1) {
    if (low & 1) worst = Math.max(worst, worstBetween[low++]);
    if (high & 1) worst = Math.max(worst, worstBetween[--high]);
  }
  return worst;
}
