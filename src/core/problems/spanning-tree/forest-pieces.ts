import type { Graph } from "../../algorithms/graph/graph.js";
import { UnionFind } from "../../algorithms/graph/union-find.js";
import { BLOCK, type CertainForest } from "./certain-forest.js";

/**
 * What a forest falls into when some of its edges are cut. Piece `i + 1` hangs below the i-th cut, and all roots count
 * as piece 0: no spare edge joins two trees, so that does no harm. Each piece is some runs of places.
 */
export class ForestPieces {
  readonly #forest: CertainForest;
  readonly #cuts: Int32Array;
  /** Run `r` is the places from `runStart[r]` up to `runStart[r + 1]`. */
  readonly #runStart = [0];
  readonly #runPiece = [0];

  /** `cuts` are the places below the cut edges, in ascending order. */
  constructor(forest: CertainForest, cuts: Int32Array) {
    this.#forest = forest;
    this.#cuts = cuts;
    const endOf = (piece: number): number => forest.subtreeEnd[cuts[piece - 1]];
    const open = [0];
    for (let cut = 0; cut <= cuts.length; cut++) {
      const start = cut < cuts.length ? cuts[cut] : forest.place.length;
      while (open.length > 1 && endOf(open[open.length - 1]) <= start) {
        this.#runStart.push(endOf(open.pop() as number));
        this.#runPiece.push(open[open.length - 1]);
      }
      this.#runStart.push(start);
      if (cut === cuts.length) break;
      this.#runPiece.push(cut + 1);
      open.push(cut + 1);
    }
  }

  pieceAt(place: number): number {
    const runStart = this.#runStart;
    let low = 0;
    for (let high = runStart.length - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (runStart[middle] <= place) low = middle;
      else high = middle;
    }
    return this.#runPiece[low];
  }

  /** The best spare edges that join the pieces up again, of those that are not `isChanged`. */
  rejoin({ tail, head }: Graph, isChanged: Uint8Array): number[] {
    const { ranked, replacement, place } = this.#forest;
    const joined = new UnionFind(this.#cuts.length + 1);
    const edges: number[] = [];
    const offer = (rank: number): void => {
      const edge = ranked[rank];
      if (isChanged[edge]) return;
      if (joined.union(this.pieceAt(place[tail[edge]]), this.pieceAt(place[head[edge]]))) edges.push(edge);
    };
    // A replacement is the best edge across a cut between whole pieces, so it is taken whatever else is.
    for (const cut of this.#cuts) if (replacement[cut] >= 0) offer(replacement[cut]);
    if (edges.length < this.#cuts.length) for (const rank of this.#ranksBetween(joined)) offer(rank);
    return edges;
  }

  /** The spare edges between groups of pieces, best first. Each has an end outside the largest, which is not searched. */
  #ranksBetween(joined: UnionFind): Int32Array {
    const runStart = this.#runStart;
    const groups = this.#runPiece.map((piece) => joined.find(piece));
    const size = new Int32Array(this.#cuts.length + 1);
    for (let run = 0; run < groups.length; run++) size[groups[run]] += runStart[run + 1] - runStart[run];
    const largest = size.indexOf(size.reduce((most, each) => Math.max(most, each)));
    const ranks: number[] = [];
    for (let run = 0, next = 1; run < groups.length; run = next++) {
      while (groups[next] === groups[run]) next++;
      if (groups[run] !== largest) this.#collectLeaving(runStart[run], runStart[next], joined, ranks);
    }
    return Int32Array.from(ranks).sort();
  }

  #collectLeaving(start: number, end: number, joined: UnionFind, ranks: number[]): void {
    const { spare, reach } = this.#forest;
    const group = joined.find(this.pieceAt(start));
    for (let arc = spare.first[start], last = spare.first[end]; arc < last; ) {
      const block = Math.floor(arc / BLOCK);
      const blockEnd = Math.min(last, BLOCK * (block + 1));
      if (reach[2 * block] >= start && reach[2 * block + 1] < end) arc = blockEnd;
      for (; arc < blockEnd; arc++) {
        const other = spare.head[arc];
        if ((other < start || other >= end) && joined.find(this.pieceAt(other)) !== group) ranks.push(spare.edge[arc]);
      }
    }
  }
}
