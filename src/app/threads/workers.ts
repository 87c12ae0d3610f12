import type { Logger } from "pino";
import { Piscina } from "piscina";
import { Refusal } from "../../core/model/refusal.js";
import type { AppSettings, Limits } from "../settings.js";
import type { Reply, TaskInput, TaskName, TaskOutput } from "./tasks.js";

/** Each kind of work has threads of its own, so that no build and no what-if keeps a reveal waiting for one. */
export type Pool = "requests" | "whatIfs" | "builds";

/** Threads run compiled code, even where this file is run from source. */
const WORKER = new URL("../../../dist/app/threads/worker.js", import.meta.url).href;
const IDLE_MILLISECONDS = 300_000;
/** What-ifs give way to reveals and to the database. Only on Linux is niceness a thread's, not the whole process's. */
const WHAT_IF_NICENESS = process.platform === "linux" ? 10 : 0;

export function outOfTime(seconds: number): Refusal {
  return new Refusal("LIMIT_EXCEEDED", `the work was stopped at its time limit of ${seconds} s`);
}

export class Workers {
  readonly #limits: Limits;
  readonly #pools: Record<Pool, Piscina>;

  constructor({ threads, builders, limits }: AppSettings, logger: Logger) {
    const pool = (options: ConstructorParameters<typeof Piscina>[0]): Piscina =>
      new Piscina({ filename: WORKER, minThreads: 0, recordTiming: false, ...options }).on("error", (error: unknown) =>
        logger.error({ err: error }, "A worker thread failed"),
      );
    this.#limits = limits;
    this.#pools = {
      requests: pool({ maxThreads: threads, idleTimeout: IDLE_MILLISECONDS }),
      // Long work queues again after each short turn, which is fair only if the queue keeps its order.
      whatIfs: pool({
        maxThreads: threads,
        idleTimeout: IDLE_MILLISECONDS,
        stricterFIFO: true,
        niceIncrement: WHAT_IF_NICENESS,
      }),
      // A thread that ends gives back all that its build took.
      builds: pool({
        maxThreads: Math.max(1, builders),
        idleTimeout: 5000,
        resourceLimits: { maxOldGenerationSizeMb: Math.max(64, limits.buildBytes / 2 ** 20) },
      }),
    };
  }

  /** Running out of time, or an abort of `signal`, stops the task wherever it is. */
  async run<Name extends TaskName>(
    pool: Pool,
    task: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    signal?.throwIfAborted();
    const seconds = pool === "builds" ? this.#limits.buildSeconds : this.#limits.workSeconds;
    const stop = new AbortController();
    const timeUp = (): void => stop.abort(outOfTime(seconds));
    const timer = setTimeout(timeUp, seconds * 1000);
    const relay = (): void => stop.abort(signal?.reason);
    signal?.addEventListener("abort", relay);
    try {
      const reply: Reply<Name> = await this.#pools[pool].run({ task, input }, { signal: stop.signal });
      if ("output" in reply) return reply.output;
      throw new Refusal(reply.code, reply.message, reply.details);
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", relay);
    }
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#pools).map((pool) => pool.destroy()));
  }
}
