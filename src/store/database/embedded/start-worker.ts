import { Worker } from "node:worker_threads";

export interface WorkerOrders {
  readonly job: "create" | "serve";
  /** PostgreSQL's data directory. */
  readonly cluster: string;
  readonly readOnly?: boolean;
}

// A thread cannot run TypeScript, so this leads to the compiled file from both src/ and dist/.
const WORKER = new URL("../../../../dist/store/database/embedded/pglite-worker.js", import.meta.url);

export function startWorker(orders: WorkerOrders): Worker {
  return new Worker(WORKER, { workerData: orders, execArgv: [] });
}
