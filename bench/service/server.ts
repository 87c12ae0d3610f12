import { spawnServer } from "../../test/support/server-process.js";
import type { Case } from "../cases/case.js";
import { peakBytesOf } from "../peak-memory.js";
import { Client } from "./client.js";
import type { Database } from "./database.js";

export interface Server extends AsyncDisposable {
  readonly url: string;
  readonly client: Client;
  /** The most that was ever resident, its threads' included. Null where the system does not tell. */
  peakBytes(): number | null;
}

/** The compiled server in a process of its own, with its default settings. It may be another checkout's. */
export async function startServer({ env }: Database, checkout?: string): Promise<Server> {
  const { url, child, stop } = await spawnServer(env, checkout);
  const client = new Client(url);
  return {
    url,
    client,
    peakBytes: () => peakBytesOf(child.pid),
    async [Symbol.asyncDispose]() {
      client.close();
      await stop();
    },
  };
}

export async function register(client: Client, key: string, { problem, unknowns }: Case): Promise<void> {
  const mutation = "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }";
  await client.upload(mutation, { input: { key, problem, unknowns } });
}

export async function awaitKernel(client: Client, key: string): Promise<void> {
  const query = "query($key: ID!) { instance(key: $key) { kernel(waitSeconds: 30) { status reason } } }";
  for (;;) {
    const { kernel } = await client.call<{ kernel: { status: string; reason: string | null } }>(query, { key });
    if (kernel.status === "READY") return;
    if (kernel.status !== "BUILDING") throw new Error(`The kernel is ${kernel.status}: ${kernel.reason}`);
  }
}
