import type { Materials } from "./workbench.js";

/** Work in numbered pieces, which several threads share. Nothing large in it is copied between them. */
export interface Shared {
  readonly materials: Materials;
  /** What the pieces are made from, packed. */
  readonly packed: Uint8Array;
  readonly pieces: number;
  /** Its one entry is the first piece that no thread has claimed. */
  readonly next: Int32Array;
}

export interface Turn<Result> {
  readonly done: number;
  /** By piece, for those that give any. */
  readonly results: [number, Result][];
}

/** About as long as another what-if waits for each turn ahead of it. */
const TURN_MILLISECONDS = 20;

/** In a thread: does one piece after another until none is left, or it is time to let other work have the thread. */
export function takeTurn<Result>({ next, pieces }: Shared, work: (piece: number) => Result): Turn<Result> {
  const end = performance.now() + TURN_MILLISECONDS;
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
