import { useCallback } from "react";
import { download } from "../api/download.js";
import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { Subject } from "../frame/subject.js";
import { type Awaiting, useAsync } from "../parts/use-async.js";
import type { Tasks } from "./solver-worker.js";

const KERNEL_FILE = graphql(`
  query KernelFile($key: ID!) {
    instance(key: $key) { id kernel { id download { url } } }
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

/** Null where there is no kernel to download. */
export function useLocalSolver({ instance: { key, kernel }, file }: Subject): Awaiting<LocalSolver | null> {
  const isReady = kernel.status === "READY";
  const { data, error } = useRead({
    query: KERNEL_FILE,
    variables: { key },
    pause: !isReady,
    requestPolicy: "network-only",
  });
  const url = isReady ? data?.instance?.kernel.download?.url : null;
  const open = useCallback(
    (signal: AbortSignal) => (url ? openSolver(file, url, signal) : url === null ? Promise.resolve(null) : null),
    [file, url],
  );
  return { error, ...useAsync(open) };
}

async function openSolver(instance: Uint8Array, url: string, signal: AbortSignal): Promise<LocalSolver> {
  const solver = new LocalSolver(signal);
  await solver.run("open", { instance, kernel: await download(url, signal) });
  return solver;
}
