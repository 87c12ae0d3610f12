import { setMaxListeners } from "node:events";
import { pack } from "../../core/model/pack.js";
import type { PackedRevision } from "./packed-revision.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { outOfTime, type Threads } from "./threads.js";
import type { SharedWork, TimeSlice } from "./time-slice.js";

/** Stopping a task ends its thread and all that the thread has warmed up, so a task first gets this long to finish. */
const GRACE_MILLISECONDS = 500;

export function sharedMemory(bytes: number): SharedArrayBuffer {
  return new SharedArrayBuffer(bytes);
}

/** Who asks for a what-if. The signal is aborted when that client has gone. */
export interface Requester {
  readonly workspace: string;
  readonly signal?: AbortSignal;
}

/** One request's work in the what-if threads, with one time limit for all of it. */
export class LongWork {
  readonly #threads: Threads;
  readonly #requester: Requester;
  readonly #stop = new AbortController();
  readonly #kill = new AbortController();

  static async run<Result>(
    threads: Threads,
    requester: Requester,
    steps: (work: LongWork) => Promise<Result>,
  ): Promise<Result> {
    const { signal } = requester;
    signal?.throwIfAborted();
    const work = new LongWork(threads, requester);
    const seconds = threads.limits.workSeconds;
    const timeUp = (): void => work.#end(outOfTime(seconds));
    const timer = setTimeout(timeUp, seconds * 1000);
    const relay = (): void => work.#end(signal?.reason);
    // Each thread's task listens, as does each of a client's queued pieces of work, and there may be hundreds of threads.
    setMaxListeners(0, work.#kill.signal, signal ?? work.signal);
    signal?.addEventListener("abort", relay);
    const stopped = new Promise<never>((_, reject) => {
      work.signal.addEventListener("abort", () => reject(work.signal.reason));
    });
    try {
      return await Promise.race([steps(work), stopped]);
    } catch (error) {
      work.#end(error);
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", relay);
    }
  }

  private constructor(threads: Threads, requester: Requester) {
    this.#threads = threads;
    this.#requester = requester;
  }

  /** Aborted once the work has failed, has run out of time, or has lost its client. */
  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  async task<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    this.signal.throwIfAborted();
    const { workspace, signal: client } = this.#requester;
    return this.#threads.run(name, input, { workspace, subject: client, pool: "whatIfs", signal: this.#kill.signal });
  }

  /**
   * Gives each piece's result. Every thread works on the pieces in short time slices, and queues afresh after each, so the
   * work fills an idle pool and shares a busy one. It is done with its last piece, even if a slice is still queued.
   */
  async share<Result>(
    { revision, input, pieces }: { revision: PackedRevision; input: unknown; pieces: number },
    slice: (shared: SharedWork) => Promise<TimeSlice<Result>>,
  ): Promise<Result[]> {
    const next = new Int32Array(sharedMemory(4));
    const shared = { revision, packed: pack(input, sharedMemory), pieces, next };
    const results: Result[] = [];
    let left = pieces;
    const claimAll = (): void => void Atomics.store(next, 0, pieces);
    this.signal.addEventListener("abort", claimAll);
    await new Promise<void>((resolve, reject) => {
      const runSlices = async (): Promise<void> => {
        while (Atomics.load(next, 0) < pieces) {
          const { done, results: found } = await slice(shared);
          for (const [piece, result] of found) results[piece] = result;
          left -= done;
        }
        this.signal.throwIfAborted();
        if (left === 0) resolve();
      };
      const threads = Math.max(1, Math.min(pieces, this.#threads.size));
      for (let thread = 0; thread < threads; thread++) runSlices().catch(reject);
    });
    this.signal.removeEventListener("abort", claimAll);
    return results;
  }

  #end(reason: unknown): void {
    if (this.signal.aborted) return;
    this.#stop.abort(reason);
    setTimeout(() => this.#kill.abort(reason), GRACE_MILLISECONDS).unref();
  }
}
