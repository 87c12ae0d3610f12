import { type Adjacency, adjacency } from "../../../core/algorithms/graph/adjacency.js";
import { MinHeap } from "../../../core/algorithms/graph/min-heap.js";

/** A connected graph, with a positive length for each edge. */
export interface Piece {
  readonly count: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly length: Float64Array;
}

interface Pivot {
  readonly vertex: number;
  readonly distance: Float32Array;
}

/** Pivots times vertices. */
const PIVOT_BUDGET = 4e6;
const MOST_PIVOTS = 150;
/** Sweeps times pivots times vertices. */
const SWEEP_BUDGET = 2e7;
const LOCAL_SWEEPS = 60;

/**
 * Places vertices so that distances in the picture follow those in the graph: pivot MDS (Brandes and Pich) for the
 * overall shape, then stress majorisation against each vertex's neighbours and the pivots. Gives x and y in turn.
 */
export function stressLayout(piece: Piece): Float32Array {
  const { count } = piece;
  const arcs = adjacency(count, piece.tail, piece.head, true);
  const pivots = spreadPivots(piece, arcs, Math.min(count, clamp(PIVOT_BUDGET / count, 8, MOST_PIVOTS)));
  const position = project(pivots, count);
  rescale(position, pivots);
  const sweeps = clamp(SWEEP_BUDGET / (count * pivots.length), 4, 120);
  for (let sweep = 0; sweep < sweeps; sweep++) relax(position, piece, arcs, pivots);
  // Detours on the way to a few far pivots pull neighbours apart, which only the neighbours can undo.
  if (pivots.length < Math.min(count, MOST_PIVOTS))
    for (let sweep = 0; sweep < LOCAL_SWEEPS; sweep++) relax(position, piece, arcs, []);
  return position;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.floor(value)));
}

/** Each next pivot is the vertex farthest from all before it. */
function spreadPivots(piece: Piece, arcs: Adjacency, wanted: number): Pivot[] {
  const nearest = new Float32Array(piece.count).fill(Infinity);
  const pivots: Pivot[] = [];
  for (let vertex = 0; pivots.length < wanted; ) {
    const distance = distancesFrom(vertex, piece, arcs);
    pivots.push({ vertex, distance });
    for (let v = 0; v < piece.count; v++) nearest[v] = Math.min(nearest[v], distance[v]);
    for (let v = 0; v < piece.count; v++) if (nearest[v] > nearest[vertex]) vertex = v;
  }
  return pivots;
}

function distancesFrom(start: number, { count, length }: Piece, { first, head, edge }: Adjacency): Float32Array {
  const distance = new Float64Array(count).fill(Infinity);
  const heap = new MinHeap();
  distance[start] = 0;
  for (heap.push(start, 0); heap.size > 0; ) {
    const reached = heap.minKey;
    const vertex = heap.pop();
    if (reached > distance[vertex]) continue;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const further = reached + length[edge[arc]];
      if (further >= distance[head[arc]]) continue;
      distance[head[arc]] = further;
      heap.push(head[arc], further);
    }
  }
  return new Float32Array(distance);
}

/** Onto the two main axes of the doubly centred squared distances. */
function project(pivots: readonly Pivot[], count: number): Float32Array {
  const columns = pivots.map(({ distance }) => distance.map((d) => d * d));
  const rowMean = new Float64Array(count);
  for (const column of columns) {
    let mean = 0;
    for (let v = 0; v < count; v++) mean += column[v] / count;
    for (let v = 0; v < count; v++) {
      column[v] -= mean;
      rowMean[v] += column[v] / columns.length;
    }
  }
  for (const column of columns) for (let v = 0; v < count; v++) column[v] -= rowMean[v];
  const products = columns.map((a) => columns.map((b) => dot(a, b)));
  const across = mainAxis(products, null);
  const position = new Float32Array(2 * count);
  for (const [side, axis] of [across, mainAxis(products, across)].entries()) {
    for (const [pivot, column] of columns.entries()) {
      for (let v = 0; v < count; v++) position[2 * v + side] += column[v] * axis[pivot];
    }
  }
  return position;
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** By power iteration, at right angles to `other`. */
function mainAxis(matrix: readonly number[][], other: readonly number[] | null): number[] {
  let axis = matrix.map((_, i) => Math.sin(i * i + (other ? 2 : 1)));
  for (let round = 0; round < 100; round++) {
    const next = matrix.map((row) => dot(row, axis));
    const shared = other ? dot(next, other) : 0;
    const rest = next.map((value, i) => value - shared * (other?.[i] ?? 0));
    const size = Math.sqrt(dot(rest, rest)) || 1;
    axis = rest.map((value) => value / size);
  }
  return axis;
}

/** To the graph's own unit. The slight scatter parts vertices that have the same distances to all pivots. */
function rescale(position: Float32Array, [{ vertex, distance }]: readonly Pivot[]): void {
  let [drawn, wanted] = [0, 0];
  for (let v = 0; v < distance.length; v++) {
    drawn += Math.hypot(position[2 * v] - position[2 * vertex], position[2 * v + 1] - position[2 * vertex + 1]);
    wanted += distance[v];
  }
  for (let i = 0; i < position.length; i++) position[i] = position[i] * (wanted / (drawn || 1)) + Math.sin(i * i) / 20;
}

/** Moves each vertex to the weighted mean of where its neighbours and the pivots would have it. */
function relax(position: Float32Array, { count, length }: Piece, arcs: Adjacency, pivots: readonly Pivot[]): void {
  const sums = new Float64Array(3);
  const standsFor = count / pivots.length;
  for (let v = 0; v < count; v++) {
    sums.fill(0);
    for (let arc = arcs.first[v]; arc < arcs.first[v + 1]; arc++) {
      pull(sums, position, v, arcs.head[arc], length[arcs.edge[arc]], 1);
    }
    for (const { vertex, distance } of pivots) {
      pull(sums, position, v, vertex, distance[v], Math.min(standsFor, 1 + distance[v] * distance[v]));
    }
    if (sums[2] === 0) continue;
    position[2 * v] = sums[0] / sums[2];
    position[2 * v + 1] = sums[1] / sums[2];
  }
}

function pull(sums: Float64Array, position: Float32Array, v: number, other: number, wanted: number, say: number): void {
  if (other === v) return;
  const dx = position[2 * v] - position[2 * other];
  const dy = position[2 * v + 1] - position[2 * other + 1];
  const stretch = wanted / (Math.sqrt(dx * dx + dy * dy) || 1);
  const weight = say / (wanted * wanted);
  sums[0] += weight * (position[2 * other] + dx * stretch);
  sums[1] += weight * (position[2 * other + 1] + dy * stretch);
  sums[2] += weight;
}
