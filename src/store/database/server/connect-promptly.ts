import type { Client, ClientOptions } from "../connect.js";
import { connectTo, type Endpoint } from "./endpoint.js";

/** Seconds in which a living server accepts a connection, or answers a trivial statement. */
export const PATIENCE = 3;

/** One connection for trivial statements, which is dropped soon after the server falls silent, and never for its age. */
export function connectPromptly(endpoint: Endpoint, options: ClientOptions = {}): Client {
  return connectTo(endpoint, {
    max: 1,
    connect_timeout: PATIENCE,
    query_timeout: PATIENCE,
    cancel_timeout: 1,
    keep_alive: 10,
    idle_timeout: 0,
    max_lifetime: 0,
    ...options,
  });
}

/** Runs one statement on a connection of its own. */
export async function askOnce<Row extends object>(
  endpoint: Endpoint,
  statement: string,
  options?: ClientOptions,
): Promise<Row> {
  const client = connectPromptly(endpoint, options);
  try {
    return (await client.unsafe<Row[]>(statement))[0];
  } finally {
    await client.end({ timeout: 0 });
  }
}
