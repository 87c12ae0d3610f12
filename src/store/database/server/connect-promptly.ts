import { type Client, type ClientOptions, connect } from "../connect.js";

/** Seconds in which a living server accepts a connection, or answers a trivial statement. */
export const PATIENCE = 3;

/** One connection for trivial statements, which is dropped soon after the server falls silent, and never for its age. */
export function connectPromptly(url: string, options: ClientOptions = {}): Client {
  return connect(url, {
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
