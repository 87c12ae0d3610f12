import { afterAll, beforeAll, beforeEach, expect, onTestFinished, vi } from "vitest";
import { connect } from "../../src/store/database/connect.js";
import { ApiClient } from "../support/api-client.js";
import { newServerDatabase } from "../support/database.js";
import { startPostgres } from "../support/postgres-server.js";
import { spawnServer } from "../support/server-process.js";

/** Waits on a condition and never on a clock, so that a slow machine only takes longer. */
export function eventually(check, timeout = 60_000) {
  return vi.waitFor(check, { timeout, interval: 25 });
}

/** One PostgreSQL for the tests of a file. `newDatabase()` gives each its own database, and a superuser's `client`. */
export function sharedPostgres() {
  const postgres = {
    async newDatabase() {
      const { env } = await newServerDatabase(postgres.url);
      const client = connect(env.DATABASE_URL, { connection: { application_name: "test" } });
      onTestFinished(() => client.end({ timeout: 0 }));
      return { env, client, name: new URL(env.DATABASE_URL).pathname.slice(1) };
    },
  };
  beforeAll(async () => void Object.assign(postgres, await startPostgres()));
  // The test before may have failed while it was down.
  beforeEach(() => eventually(() => postgres.start()));
  afterAll(() => postgres.stop?.());
  return postgres;
}

/** A server process that ends with the test, and a client of it. */
export async function startReplica(env) {
  const server = await spawnServer({ FORESOLVE_THREADS: "1", ...env });
  onTestFinished(() => server.stop("SIGKILL"));
  const readiness = async () => (await fetch(new URL("/readyz", server.url))).status;
  const becomes = (status) => eventually(async () => expect(await readiness()).toBe(status));
  return Object.assign(new ApiClient(server.url), server, { readiness, becomes });
}

export function startReplicas(count, env) {
  return Promise.all(Array.from({ length: count }, () => startReplica(env)));
}

/** Stops whoever writes to a table, at a known step. `reached()` waits for one of them, and `lift()` lets it go on. */
export async function barrier(client, table) {
  const holder = await client.reserve();
  await holder.unsafe(`begin; lock table ${table} in exclusive mode`);
  const waiting = () => client`select from pg_locks where relation = ${table}::text::regclass and not granted`;
  return {
    reached: () =>
      eventually(async () => (await waiting()).length > 0 || Promise.reject(new Error(`None waits for ${table}`))),
    lift: () => holder.unsafe("rollback").finally(() => holder.release()),
  };
}

/** Ends the sessions that servers have in the client's database, and waits until they are gone. */
export function endSessions(client) {
  return client`
    select pg_terminate_backend(pid, 60000) from pg_stat_activity
    where application_name = 'foresolve' and datname = current_database()`;
}

/** A process may have ended since it was listed. */
export function signalAll(pids, signal) {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  }
}
