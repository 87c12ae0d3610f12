import type { PackedRevision } from "./packed-revision.js";

/** Work in numbered pieces, which several threads share. Nothing large in it is copied between them. */
export interface SharedWork {
  readonly revision: PackedRevision;
  /** What the pieces are made from, packed. */
  readonly packed: Uint8Array;
  readonly pieces: number;
  /** Its one entry is the first piece that no thread has claimed. */
  readonly next: Int32Array;
}

export interface TimeSlice<Result> {
  readonly done: number;
  /** By piece, for those that give any. */
  readonly results: [number, Result][];
}

/** About as long as another what-if waits for each slice ahead of it. */
export const SLICE_MILLISECONDS = 20;

/** In a thread: does one piece after another until none is left, or it is time to let other work have the thread. */
export function runTimeSlice<Result>({ next, pieces }: SharedWork, work: (piece: number) => Result): TimeSlice<Result> {
  const end = performance.now() + SLICE_MILLISECONDS;
  const results: [number, Result][] = [];
  let done = 0;
  do {
    const piece = Atomics.add(next, 0, 1);
    if (piece >= pieces) break;
    const result = work(piece);
    if (result !== undefined) results.push([piece, result]);
    done++;
  } while (performance.now() < end);
  return { done, results };
}
