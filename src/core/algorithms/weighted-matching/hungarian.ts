import { DecimalUnits, lesser } from "../decimal-units.js";
import { shipExactly } from "../exact-shipping.js";
import { grainOf } from "../grain.js";
import { type Adjacency, adjacency } from "../graph/adjacency.js";
import { MinHeap } from "../graph/min-heap.js";
import { indicesWhere } from "../indices-where.js";
import { CLOSED, costOfEdges, isBeyondRounding, isLeftScarcer, type Market } from "./market.js";

/** As the number of the search that settled a vertex, this keeps all later searches out. */
const BARRED = 2 ** 31 - 1;

/**
 * Solves a market from scratch by the Hungarian method with Dijkstra's searches, in O(pairs × edges × log vertices).
 *
 * The vertices of one side, the rows, take their edges one at a time. A search that finds no column with room has
 * found a crowded part, in which every largest solution fills all columns; no later search enters it. That part is
 * then solved again with the sides changed over, where no search can fail.
 */
export class Hungarian {
  readonly #market: Market;
  readonly #arcs: Adjacency;
  readonly #arcCost: Float64Array;
  readonly #used: Uint8Array;
  readonly #room: Int32Array;
  /** A column's edges in use are the first `#heldCount` of its stretch. */
  readonly #held: Int32Array;
  readonly #heldCount: Int32Array;
  readonly #price: Float64Array;
  readonly #distance: Float64Array;
  readonly #via: Int32Array;
  readonly #reachedIn: Int32Array;
  readonly #settledIn: Int32Array;
  /** The settled vertices, in order. Those not yet scanned are as near as the last that was. */
  readonly #order: Int32Array;
  readonly #heap = new MinHeap();
  #settled = 0;
  #search = 0;
  #end = -1;
  #endDistance = 0;
  #largestPrice = 0;

  /** The market's costs and capacities may change between solves. */
  constructor(market: Market) {
    const vertices = market.capacity.length;
    this.#market = market;
    this.#arcs = adjacency(vertices, market.tail, market.head, true);
    this.#arcCost = new Float64Array(this.#arcs.head.length);
    this.#used = new Uint8Array(market.tail.length);
    this.#room = new Int32Array(vertices);
    this.#held = new Int32Array(this.#arcs.head.length);
    this.#heldCount = new Int32Array(vertices);
    this.#price = new Float64Array(vertices);
    this.#distance = new Float64Array(vertices);
    this.#via = new Int32Array(vertices);
    this.#reachedIn = new Int32Array(vertices);
    this.#settledIn = new Int32Array(vertices);
    this.#order = new Int32Array(vertices);
  }

  /** The edges of an optimum, ascending. */
  solve(): Int32Array {
    const { cost, capacity } = this.#market;
    const { edge } = this.#arcs;
    for (let arc = 0; arc < edge.length; arc++) this.#arcCost[arc] = cost[edge[arc]];
    this.#used.fill(0);
    this.#room.set(capacity);
    this.#reachedIn.fill(0);
    this.#settledIn.fill(0);
    this.#search = this.#largestPrice = 0;
    const rowsAreLeft = isLeftScarcer(this.#market);
    this.#fillRows(rowsAreLeft);
    this.#reopenCrowded();
    this.#fillRows(!rowsAreLeft);

    const edges = indicesWhere(cost.length, (each) => this.#used[each] === 1);
    if (isBeyondRounding(costOfEdges(cost, edges).value, this.#largestPrice, grainOf(cost))) return edges;
    const units = new DecimalUnits([cost]);
    return matchExactly(this.#market, (each) => units.count(cost[each]));
  }

  #fillRows(rowsAreLeft: boolean): void {
    const { lefts, capacity } = this.#market;
    const { first, head } = this.#arcs;
    const price = this.#price.fill(0);
    this.#heldCount.fill(0);
    for (let row = rowsAreLeft ? 0 : lefts; row < (rowsAreLeft ? lefts : capacity.length); row++) {
      if (this.#settledIn[row] === BARRED) continue;
      let least = CLOSED;
      for (let arc = first[row]; arc < first[row + 1]; arc++) {
        if (this.#settledIn[head[arc]] !== BARRED) least = Math.min(least, this.#arcCost[arc] - price[head[arc]]);
      }
      price[row] = least === CLOSED ? 0 : -least;
      while (this.#room[row] > 0 && this.#settledIn[row] !== BARRED) this.#addEdge(row, rowsAreLeft);
    }
  }

  /** Empties the crowded part and bars the rest. The edges in use between the two are in every largest solution. */
  #reopenCrowded(): void {
    const { tail, head } = this.#market;
    const settledIn = this.#settledIn;
    for (let edge = 0; edge < tail.length; edge++) {
      if (!this.#used[edge] || settledIn[tail[edge]] !== BARRED || settledIn[head[edge]] !== BARRED) continue;
      this.#used[edge] = 0;
      this.#room[tail[edge]]++;
      this.#room[head[edge]]++;
    }
    for (let vertex = 0; vertex < settledIn.length; vertex++)
      settledIn[vertex] = settledIn[vertex] === BARRED ? 0 : BARRED;
  }

  #addEdge(row: number, rowsAreLeft: boolean): void {
    const { lefts } = this.#market;
    const [order, distance, price, heap] = [this.#order, this.#distance, this.#price, this.#heap];
    this.#search++;
    this.#settled = 0;
    this.#end = -1;
    this.#endDistance = Infinity;
    heap.clear();
    this.#reach(row, 0, -1, 0);
    for (let scanned = 0; ; scanned++) {
      while (scanned === this.#settled && heap.minKey < this.#endDistance) this.#settle(heap.pop());
      const vertex = order[scanned];
      if (scanned === this.#settled || distance[vertex] >= this.#endDistance) break;
      if (vertex < lefts === rowsAreLeft) this.#scanRow(vertex);
      else this.#scanColumn(vertex);
    }
    for (let at = 0; at < this.#settled; at++) {
      const vertex = order[at];
      if (this.#end < 0) this.#settledIn[vertex] = BARRED;
      else price[vertex] += distance[vertex] - this.#endDistance;
      this.#largestPrice = Math.max(this.#largestPrice, Math.abs(price[vertex]));
    }
    if (this.#end >= 0) this.#augment(row);
  }

  #scanRow(row: number): void {
    const { first, head, edge } = this.#arcs;
    const [arcCost, price] = [this.#arcCost, this.#price];
    const here = this.#distance[row];
    const start = here + price[row];
    for (let arc = first[row], last = first[row + 1]; arc < last; arc++) {
      const column = head[arc];
      const distance = start + arcCost[arc] - price[column];
      if (distance >= this.#endDistance || this.#settledIn[column] >= this.#search || this.#used[edge[arc]]) continue;
      if (this.#room[column] === 0) {
        this.#reach(column, distance, edge[arc], here);
        continue;
      }
      this.#end = column;
      this.#endDistance = Math.max(distance, here);
      this.#via[column] = edge[arc];
      if (distance <= here) return;
    }
  }

  #scanColumn(column: number): void {
    const { tail, head, cost } = this.#market;
    const here = this.#distance[column];
    const first = this.#arcs.first[column];
    for (let at = first; at < first + this.#heldCount[column]; at++) {
      const edge = this.#held[at];
      const row = tail[edge] + head[edge] - column;
      if (this.#settledIn[row] >= this.#search) continue;
      this.#reach(row, here + this.#price[column] - cost[edge] - this.#price[row], edge, here);
    }
  }

  #reach(vertex: number, distance: number, via: number, here: number): void {
    if (this.#reachedIn[vertex] === this.#search && distance >= this.#distance[vertex]) return;
    this.#reachedIn[vertex] = this.#search;
    this.#distance[vertex] = Math.max(distance, here);
    this.#via[vertex] = via;
    if (distance <= here) this.#settle(vertex);
    else this.#heap.push(vertex, distance);
  }

  #settle(vertex: number): void {
    if (this.#settledIn[vertex] === this.#search) return;
    this.#settledIn[vertex] = this.#search;
    this.#order[this.#settled++] = vertex;
  }

  #augment(start: number): void {
    const { tail, head } = this.#market;
    const { first } = this.#arcs;
    let column = this.#end;
    let slot = first[column] + this.#heldCount[column]++;
    this.#room[column]--;
    this.#room[start]--;
    for (;;) {
      const taken = this.#via[column];
      const row = tail[taken] + head[taken] - column;
      this.#held[slot] = taken;
      this.#used[taken] = 1;
      if (row === start) return;
      const dropped = this.#via[row];
      this.#used[dropped] = 0;
      column = tail[dropped] + head[dropped] - row;
      slot = this.#held.indexOf(dropped, first[column]);
    }
  }
}

/** The edges of an optimum, ascending, under costs that no double need hold. `costOf` is asked of open edges only. */
export function matchExactly(market: Market, costOf: (edge: number) => bigint): Int32Array {
  const { lefts, tail, head, capacity } = market;
  const root = capacity.length;
  const open = indicesWhere(tail.length, (edge) => market.cost[edge] !== CLOSED);
  const costs = Array.from(open, costOf);
  // All largest solutions have as many edges, so raising every cost alike changes nothing.
  const least = costs.reduce(lesser, 0n);
  const vertices = Array.from(capacity.keys());
  const flow = shipExactly({
    root,
    tail: Int32Array.from([...open.map((edge) => tail[edge]), ...vertices.map((each) => (each < lefts ? root : each))]),
    head: Int32Array.from([...open.map((edge) => head[edge]), ...vertices.map((each) => (each < lefts ? each : root))]),
    cost: [...costs.map((cost) => cost - least), ...vertices.map(() => 0n)],
    capacity: [...costs.map(() => 1n), ...Array.from(capacity, BigInt)],
  });
  return open.filter((_, arc) => flow[arc] === 1n);
}
