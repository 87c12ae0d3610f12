import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import type { Logger } from "pino";
import { Piscina } from "piscina";
import type { Reply, TaskInput, TaskName } from "./tasks.js";

export type PoolOptions = ConstructorParameters<typeof Piscina>[0];

/** Threads run compiled code, even where this file is run from source. */
const WORKER = new URL("../../../dist/app/threads/worker.js", import.meta.url).href;
const POLL_MILLISECONDS = 5;

/**
 * Piscina's threads, of which none is stopped while it starts. Node can abort the whole process if a thread is stopped
 * while it loads its modules, and Piscina may give a task to a thread that is still doing so.
 */
export class WorkerPool {
  readonly #piscina: Piscina;
  readonly #started = new WeakSet<Worker>();

  constructor(options: PoolOptions, logger: Logger) {
    this.#piscina = new Piscina({ filename: WORKER, minThreads: 0, recordTiming: false, ...options })
      .on("error", (error: unknown) => logger.error({ err: error }, "A worker thread failed"))
      // Despite its name, this event comes once the thread has loaded its file.
      .on("workerCreate", ({ id }: { id: number }) => {
        for (const thread of this.#piscina.threads) if (thread.threadId === id) this.#started.add(thread);
      });
  }

  async run<Name extends TaskName>(task: Name, input: TaskInput<Name>, signal: AbortSignal): Promise<Reply<Name>> {
    signal.throwIfAborted();
    const stop = new AbortController();
    const relay = (): Promise<void> => this.#onceStarted(() => stop.abort());
    signal.addEventListener("abort", relay);
    try {
      const reply: Reply<Name> = await this.#piscina.run({ task, input }, { signal: stop.signal });
      signal.throwIfAborted();
      return reply;
    } finally {
      signal.removeEventListener("abort", relay);
    }
  }

  close(): Promise<void> {
    return this.#onceStarted(() => this.#piscina.destroy());
  }

  /** A thread that fails to start leaves the pool, so the wait ends either way. */
  async #onceStarted(stop: () => void | Promise<void>): Promise<void> {
    while (this.#piscina.threads.some((thread) => !this.#started.has(thread))) await setTimeout(POLL_MILLISECONDS);
    await stop();
  }
}
