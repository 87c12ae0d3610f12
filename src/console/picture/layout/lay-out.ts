import { adjacency } from "../../../core/algorithms/graph/adjacency.js";
import { boundsOf } from "../viewport.js";
import { type Piece, stressLayout } from "./stress-layout.js";

export interface LayoutTask {
  readonly count: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly weight: Float64Array | null;
}

/** Below this many vertices a picture is read edge by edge, and even lengths keep its labels apart. */
const FEW_VERTICES = 2000;
const GAP = 1.5;

/** Lays out each connected piece, and sets them in rows from the largest down. Gives x and y in turn. */
export function layOut(task: LayoutTask): Float32Array {
  const pieces = piecesOf(task).map(({ members, piece }) => {
    const place = piece.count > 1 ? stressLayout(piece) : new Float32Array(2);
    return { members, place, ...boundsOf(place) };
  });
  pieces.sort((a, b) => b.members.length - a.members.length);
  const area = pieces.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const position = new Float32Array(2 * task.count);
  let [x, y, rowHeight] = [0, 0, 0];
  for (const { members, place, left, top, width, height } of pieces) {
    if (x > 0 && x + width > 1.3 * Math.sqrt(area)) [x, y, rowHeight] = [0, y + rowHeight + GAP, 0];
    for (let at = 0; at < members.length; at++) {
      position[2 * members[at]] = x + place[2 * at] - left;
      position[2 * members[at] + 1] = y + place[2 * at + 1] - top;
    }
    x += width + GAP;
    rowHeight = Math.max(rowHeight, height);
  }
  return position;
}

function piecesOf(task: LayoutTask): { members: number[]; piece: Piece }[] {
  const { first, head, edge } = adjacency(task.count, task.tail, task.head, true);
  const lengthOf = lengthsOf(task);
  const place = new Int32Array(task.count).fill(-1);
  const pieces = [];
  for (let root = 0; root < task.count; root++) {
    if (place[root] >= 0) continue;
    const [members, tails, heads, lengths]: number[][] = [[root], [], [], []];
    place[root] = 0;
    for (let at = 0; at < members.length; at++) {
      for (let arc = first[members[at]]; arc < first[members[at] + 1]; arc++) {
        if (place[head[arc]] < 0) place[head[arc]] = members.push(head[arc]) - 1;
        if (place[head[arc]] <= at) continue;
        tails.push(at);
        heads.push(place[head[arc]]);
        lengths.push(lengthOf(edge[arc]));
      }
    }
    const piece = { tail: new Int32Array(tails), head: new Int32Array(heads), length: new Float64Array(lengths) };
    pieces.push({ members, piece: { ...piece, count: members.length } });
  }
  return pieces;
}

/** About 1 on average. */
function lengthsOf({ count, weight }: LayoutTask): (edge: number) => number {
  if (!weight || count < FEW_VERTICES) return () => 1;
  const mean = weight.reduce((sum, length) => sum + (length || 0), 0) / weight.length;
  return (edge) => (weight[edge] > 0 ? Math.max(0.05, Math.min(50, weight[edge] / mean)) : 1);
}
