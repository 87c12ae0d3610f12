import { inverse, randomElement, residue } from "../../algorithms/algebra/float-field.js";
import { MinHeap } from "../../algorithms/graph/min-heap.js";
import type { Random } from "../../algorithms/random.js";
import type { PairingGraph } from "./pairing-graph.js";

/** Past so many changed entries, fill-in has exploded. */
const MOST_UPDATES = 5e6;

/** A skew-symmetric matrix by rows, without its zeros. The ports are its first rows. */
export interface TutteMatrix {
  readonly rows: readonly Map<number, number>[];
  /** The unknown whose absence opens each port. */
  readonly ports: readonly number[];
  /** The graph has so many pairs, less one for each absence, and half the rank of the rows that are no closed ports. */
  pairs: number;
}

/**
 * The graph's matrix with a random entry for each edge, whose rank is twice its largest matching (Tutte; Lovász).
 *
 * A port is a private partner, which uses its vertex up. An unknown vertex has one, and an unknown edge u–v becomes
 * u–a–b–v with one at a and at b. That path gains a pair, and so does each absence.
 */
export function tutteMatrix({ vertexCount, tail, head, vertexOf, edgeOf }: PairingGraph, random: Random): TutteMatrix {
  const ports = [...vertexOf.keys()].flatMap((unknown) =>
    vertexOf[unknown] >= 0 ? [unknown] : edgeOf[unknown] >= 0 ? [unknown, unknown] : [],
  );
  const rows = Array.from({ length: ports.length + vertexCount }, () => new Map<number, number>());
  const join = (one: number, other: number): void => addEntry(rows, one, other, randomElement(random));
  const isUnknown = new Uint8Array(tail.length);
  let pairs = 0;
  ports.forEach((unknown, port) => {
    const edge = edgeOf[unknown];
    if (edge < 0) {
      addEntry(rows, port, ports.length + vertexOf[unknown], 1);
      return;
    }
    const inner = rows.push(new Map()) - 1;
    addEntry(rows, port, inner, 1);
    join(inner, ports.length + (isUnknown[edge] ? head : tail)[edge]);
    if (isUnknown[edge]) join(inner - 1, inner);
    pairs -= isUnknown[edge];
    isUnknown[edge] = 1;
  });
  for (let edge = 0; edge < tail.length; edge++)
    if (!isUnknown[edge]) join(ports.length + tail[edge], ports.length + head[edge]);
  return { rows, ports, pairs };
}

/**
 * Pivots on 2 × 2 blocks, shortest rows first and never on a port, each of which wins a pair. Whatever row is left and
 * no port then has entries only at ports. False where that takes too long.
 */
export function eliminateCertain(matrix: TutteMatrix): boolean {
  const { rows, ports } = matrix;
  const heap = new MinHeap();
  for (let row = ports.length; row < rows.length; row++) heap.push(row, rows[row].size);
  for (let updates = 0; heap.size > 0; ) {
    const size = heap.minKey;
    const one = heap.pop();
    if (size !== rows[one].size) continue;
    let other = -1;
    for (const column of rows[one].keys()) {
      if (column >= ports.length && (other < 0 || rows[column].size < rows[other].size)) other = column;
    }
    if (other < 0) continue;
    updates += size * rows[other].size;
    if (updates > MOST_UPDATES) return false;
    for (const row of pivot(rows, one, other)) if (row >= ports.length) heap.push(row, rows[row].size);
    matrix.pairs++;
  }
  return true;
}

/** Leaves the Schur complement, and gives the rows that changed. */
function pivot(rows: TutteMatrix["rows"], one: number, other: number): number[] {
  const scale = inverse(rows[one].get(other) as number);
  const [ofOne, ofOther] = [one, other].map((row) => {
    const entries = [...rows[row]].filter(([column]) => column !== one && column !== other);
    for (const [column] of entries) rows[column].delete(row);
    rows[row].clear();
    return entries;
  });
  for (const [row, entry] of ofOne) {
    const factor = residue(-entry * scale);
    for (const [column, across] of ofOther) if (row !== column) addEntry(rows, row, column, factor * across);
  }
  return [...ofOne, ...ofOther].map(([row]) => row);
}

function addEntry(rows: TutteMatrix["rows"], row: number, column: number, term: number): void {
  const entry = residue((rows[row].get(column) ?? 0) + term);
  if (entry === 0) {
    rows[row].delete(column);
    rows[column].delete(row);
  } else {
    rows[row].set(column, entry);
    rows[column].set(row, -entry);
  }
}
