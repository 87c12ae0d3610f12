import type { Logger } from "pino";
import { Refusal } from "../../core/model/refusal.js";
import type { AppSettings, Limits } from "../settings.js";
import { FairQueue, type Owner } from "./fair-queue.js";
import type { Reply, TaskInput, TaskName, TaskOutput } from "./tasks.js";
import { type PoolOptions, WorkerPool } from "./worker-pool.js";

/**
 * Each kind of work has threads of its own, so that short work never waits for long. "requests" is for a snapshot's
 * work on a kernel, and "fullSolves" for its work on the whole instance.
 */
export const THREAD_POOLS = ["requests", "fullSolves", "files", "whatIfs", "builds"] as const;
export type ThreadPool = (typeof THREAD_POOLS)[number];

export interface RunOptions extends Owner {
  readonly pool: ThreadPool;
  readonly signal?: AbortSignal;
}

const IDLE_MILLISECONDS = 300_000;
/** In each pool but that of builds, which the builder never gives more work than it has threads. */
const SPARE_THREADS = 4;
/** What-ifs give way to reveals and to the database. Only on Linux is niceness a thread's, not the whole process's. */
const WHAT_IF_NICENESS = process.platform === "linux" ? 10 : 0;

export function outOfTime(seconds: number): Refusal {
  return new Refusal("LIMIT_EXCEEDED", `the work was stopped at its time limit of ${seconds} s`);
}

export class Threads {
  /** How many threads of a pool one piece of work can keep busy. */
  readonly size: number;
  readonly limits: Limits;
  readonly #pools: Record<ThreadPool, { readonly queue: FairQueue; readonly workers: WorkerPool }>;
  #isClosed = false;

  constructor({ threads, builders, limits }: AppSettings, logger: Logger) {
    const pool = (size: number, spares: number, options?: PoolOptions) => ({
      queue: new FairQueue(size, spares),
      workers: new WorkerPool({ maxThreads: size + spares, idleTimeout: IDLE_MILLISECONDS, ...options }, logger),
    });
    this.size = threads;
    this.limits = limits;
    this.#pools = {
      requests: pool(threads, SPARE_THREADS),
      fullSolves: pool(threads, SPARE_THREADS),
      files: pool(threads, SPARE_THREADS),
      whatIfs: pool(threads, SPARE_THREADS, { niceIncrement: WHAT_IF_NICENESS }),
      // A thread that ends gives back all that its build took.
      builds: pool(Math.max(1, builders), 0, {
        idleTimeout: 5000,
        resourceLimits: { maxOldGenerationSizeMb: Math.max(64, limits.buildBytes / 2 ** 20) },
      }),
    };
  }

  /** Running out of time, which counts from this call, or an abort of `signal` stops the task wherever it is. */
  async run<Name extends TaskName>(task: Name, input: TaskInput<Name>, options: RunOptions): Promise<TaskOutput<Name>> {
    const { pool, signal } = options;
    signal?.throwIfAborted();
    const seconds = pool === "builds" ? this.limits.buildSeconds : this.limits.workSeconds;
    const stop = new AbortController();
    const timeUp = (): void => stop.abort(outOfTime(seconds));
    const timer = setTimeout(timeUp, seconds * 1000);
    const relay = (): void => stop.abort(signal?.reason);
    signal?.addEventListener("abort", relay);
    try {
      const { queue, workers } = this.#pools[pool];
      const work = (): Promise<Reply<Name>> => {
        if (this.#isClosed) throw new Refusal("UNAVAILABLE", "the server is stopping: try again");
        return workers.run(task, input, stop.signal);
      };
      const reply = await queue.run(options, work, stop.signal);
      if ("output" in reply) return reply.output;
      throw new Refusal(reply.code, reply.message, reply.details);
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", relay);
    }
  }

  /** How many of a pool's tasks are running, and how many wait. */
  load(pool: ThreadPool): FairQueue["load"] {
    return this.#pools[pool].queue.load;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(Object.values(this.#pools).map(({ workers }) => workers.close()));
  }
}
