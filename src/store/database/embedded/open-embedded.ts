import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import type { Backend, Lock, OpenOptions } from "../backend.js";
import { connect } from "../connect.js";
import { prepareSchema } from "../schema/prepare-schema.js";
import { ensureCluster, hasCluster } from "./ensure-cluster.js";
import { lockFolder } from "./lock-folder.js";
import { maintain } from "./maintain.js";
import { WorkerSocket } from "./worker-socket.js";

const MAINTENANCE_MS = 30_000;

export async function openEmbedded(dataDir: string, opening: OpenOptions): Promise<Backend> {
  const folder = resolve(dataDir);
  if (opening.readOnly && !hasCluster(folder)) {
    throw new Error(`there is no log in ${folder}: set FORESOLVE_DATA_DIR or DATABASE_URL`);
  }
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const folderLock = await lockFolder(folder);
  const cluster = await ensureCluster(folder).catch(async (error) => {
    await folderLock.release();
    throw error;
  });

  // A connection is a worker's whole life, so the driver's reconnecting restarts a database that died.
  let socket: WorkerSocket | undefined;
  const client = connect("postgres://postgres@embedded/postgres", {
    socket: () => {
      socket = new WorkerSocket(cluster, opening.readOnly);
      return socket.ready;
    },
    // Each is set, or the driver would take it from the environment. A cancel request would start a second worker.
    max: 1,
    ssl: false,
    prepare: true,
    channel_binding: "disable",
    require_auth: "none",
    connect_timeout: 0,
    query_timeout: 0,
    queue_timeout: 0,
    idle_timeout: 0,
    max_lifetime: 0,
  });
  // A round that fails is made up for by the next, and whatever stopped it reaches the callers of queries.
  const timer = setInterval(() => opening.readOnly || maintain(client).catch(() => {}), MAINTENANCE_MS).unref();

  async function close(): Promise<void> {
    clearInterval(timer);
    await client.end({ timeout: 5 });
    await socket?.stop();
    await folderLock.release();
  }

  const pendingMigrations = await prepareSchema(client, opening).catch(async (error) => {
    await close();
    throw error;
  });
  const locks = new Map<string, Lock>();
  return {
    pool: { use: (exchange) => exchange(client) },
    pendingMigrations,
    listen: () => {},
    checkLogin: async () => {},
    tryLock: async (name) => takeLock(locks, name),
    close,
  };
}

function takeLock(locks: Map<string, Lock>, name: string): Lock | null {
  if (locks.has(name)) return null;
  const lock: Lock = {
    async release(): Promise<void> {
      if (locks.get(name) === lock) locks.delete(name);
    },
  };
  locks.set(name, lock);
  return lock;
}
