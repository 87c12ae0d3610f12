import { EventEmitter } from "node:events";
import type { Worker } from "node:worker_threads";
import type postgres from "postgres";
import { explained } from "../database-errors.js";
import { startWorker } from "./start-worker.js";

/** The driver's socket to PGlite in a worker of its own. It closes only once the worker has let go of the files. */
export class WorkerSocket extends EventEmitter implements postgres.SocketLike {
  readonly ready: Promise<this>;
  readonly #worker: Worker;
  readonly #exited: Promise<void>;

  constructor(cluster: string, readOnly = false) {
    super();
    const worker = startWorker({ job: "serve", cluster, readOnly });
    let failure: unknown = "its thread ended";
    let lastWords: string | undefined;
    worker.on("error", (error) => {
      failure = error;
    });
    this.#worker = worker;
    this.#exited = new Promise((resolve) => worker.once("exit", () => resolve()));
    this.ready = new Promise((resolve, reject) => {
      worker.once("message", () => {
        worker.on("message", (answer: Uint8Array | string) => {
          if (typeof answer === "string") lastWords = answer;
          else this.emit("data", Buffer.from(answer.buffer, answer.byteOffset, answer.length));
        });
        resolve(this);
      });
      worker.once("exit", () => {
        const error = explained(`The embedded database in ${cluster} did not start`, failure);
        reject(Object.assign(error, { code: "ECONNREFUSED" }));
        if (lastWords) this.emit("error", Object.assign(new Error(lastWords), { code: "CONNECTION_CLOSED" }));
        this.emit("close");
      });
    });
  }

  /** PGlite cannot wait for the rest of a message; the driver writes only whole ones. */
  write(messages: Uint8Array): boolean {
    const copy = new Uint8Array(messages);
    this.#worker.postMessage(copy, [copy.buffer]);
    return true;
  }

  /** Shuts the database down cleanly, after what was already written. */
  stop(): Promise<void> {
    this.#worker.postMessage(null);
    return this.#exited;
  }

  end(): void {
    void this.stop();
  }

  /** As safe as a crash: every commit is on disk, and the next start recovers. */
  destroy(): void {
    void this.#worker.terminate();
  }

  pause(): void {}

  resume(): void {}
}
