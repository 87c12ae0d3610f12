import { useCallback } from "react";
import { reductionOf } from "../../core/model/problem.js";
import { download } from "../api/download.js";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import type { Subject } from "../frame/subject.js";
import { type Awaiting, useAsync } from "../parts/use-async.js";
import type { Tasks } from "./solver-worker.js";

const KERNEL_FILE = graphql(`
  query KernelFile($id: ID!) {
    node(id: $id) { id ... on Revision { kernel { id download { url } } } }
  }
`);

/** The downloaded kernel, in a thread of its own so that listing a large solution holds up no slider. */
export class LocalSolver {
  readonly #worker = new Worker(new URL("./solver-worker.ts", import.meta.url), { type: "module" });
  readonly #broken = new Promise<never>((_, reject) => {
    this.#worker.onerror = ({ message }) => reject(new Error(message || "The solver could not be started."));
  });

  constructor(signal: AbortSignal) {
    signal.addEventListener("abort", () => this.#worker.terminate());
    if (signal.aborted) this.#worker.terminate();
  }

  async run<Task extends keyof Tasks>(task: Task, input: Parameters<Tasks[Task]>[0]): Promise<ReturnType<Tasks[Task]>> {
    const { port1, port2 } = new MessageChannel();
    const reply = new Promise<MessageEvent>((resolve) => {
      port1.onmessage = resolve;
    });
    this.#worker.postMessage({ task, input }, [port2]);
    const { data } = await Promise.race([reply, this.#broken]);
    port1.close();
    if ("fault" in data) throw new Error(data.fault);
    return data.output;
  }
}

/** Null for a problem that has no kernel, which the server solves. Until a kernel is ready, it solves in full. */
export function useLocalSolver({ revision: { id, kernel }, model, file }: Subject): Awaiting<LocalSolver | null> {
  const isReady = kernel.status === "READY";
  const isLocal = reductionOf(model.problem) !== null;
  return useAsync(
    useCallback(
      async (signal: AbortSignal) => {
        if (!isLocal) return null;
        const node = isReady ? (await send("query", KERNEL_FILE, { id }, { signal })).node : null;
        const url = node && "kernel" in node && node.kernel.download?.url;
        const kernelFile = url ? await download(url, signal) : null;
        const solver = new LocalSolver(signal);
        await solver.run("open", { instance: file, kernel: kernelFile });
        return solver;
      },
      [id, file, isReady, isLocal],
    ),
  );
}
