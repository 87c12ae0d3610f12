import { compacted, type Multigraph } from "./forest.js";
import { splitIntoBlocks } from "./split-into-blocks.js";

/** How to find a cheapest forest whatever the costs. It works on cells, which each start with one edge's cost. */
export interface ForestPlan {
  /** Pairs of cells, in turn: each puts the smaller cost in its first cell and the larger in its second. */
  readonly exchanges: Int32Array;
  /** The cells whose costs are then part of the optimum, unless infinite. */
  readonly paid: Int32Array;
  /** What is left for Kruskal: block `b` has the edges `blockStart[b]` up to `blockStart[b + 1]`. */
  readonly core: Multigraph;
  readonly coreCell: Int32Array;
  readonly blockStart: Int32Array;
}

/**
 * Folds up the series-parallel parts of each block, which on a sparse network is nearly all of it. Each rule holds
 * for any costs, with an unavailable edge as an infinite one.
 */
export function planForest(graph: Multigraph, cellOf: (edge: number) => number): ForestPlan {
  const { vertexCount, tail, head, block } = splitIntoBlocks(graph);
  const cellTo = Array.from({ length: vertexCount }, () => new Map<number, number>());
  const exchanges: number[] = [];
  const paid: number[] = [];

  const join = (from: number, to: number, cell: number): void => {
    const parallel = cellTo[from].get(to);
    if (parallel === undefined) {
      cellTo[from].set(to, cell);
      cellTo[to].set(from, cell);
    } else {
      // Of two parallel edges, only the cheaper can be needed.
      exchanges.push(parallel, cell);
    }
  };
  for (let edge = 0; edge < tail.length; edge++) join(tail[edge], head[edge], cellOf(edge));

  const pending = Array.from(cellTo.keys());
  for (const vertex of pending) {
    if (cellTo[vertex].size === 0 || cellTo[vertex].size > 2) continue;
    const edges = [...cellTo[vertex]];
    cellTo[vertex].clear();
    for (const [neighbour] of edges) {
      cellTo[neighbour].delete(vertex);
      pending.push(neighbour);
    }
    // A vertex's cheapest edge is always taken. Contracting it leaves the other, if any, between the neighbours.
    const [[near, cheaper], other] = edges;
    paid.push(cheaper);
    if (!other) continue;
    const [far, dearer] = other;
    exchanges.push(cheaper, dearer);
    join(near, far, dearer);
  }
  return { exchanges: Int32Array.from(exchanges), paid: Int32Array.from(paid), ...coreOf(cellTo, block) };
}

function coreOf(cellTo: readonly Map<number, number>[], block: Int32Array): Omit<ForestPlan, "exchanges" | "paid"> {
  const edges = cellTo
    .flatMap((cells, from) => Array.from(cells, ([to, cell]) => ({ from, to, cell, block: block[from] })))
    .filter(({ from, to }) => from < to)
    .sort((a, b) => a.block - b.block);
  const starts = [...edges.keys()].filter((edge) => edge === 0 || edges[edge].block !== edges[edge - 1].block);
  return {
    core: compacted(
      edges.map(({ from }) => from),
      edges.map(({ to }) => to),
    ),
    coreCell: Int32Array.from(edges, ({ cell }) => cell),
    blockStart: Int32Array.from([...starts, edges.length]),
  };
}
