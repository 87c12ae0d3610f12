import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdir, rm, stat, symlink } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Lock } from "../backend.js";
import { explained, fieldsOf } from "../database-errors.js";

/** A socket's path is silently cut at about 100 bytes, of which its name takes 22. */
const LONGEST_FOLDER = 75;
const CLAIM = /^lock-[0-9a-f]{16}$/;
const ATTEMPTS = 4;

/** Keeps other processes out of a folder by listening on a socket, which the system closes however this one ends. */
export async function lockFolder(folder: string): Promise<Lock> {
  const claim = process.platform === "win32" ? claimPipe : claimSocket;
  // Two that claim at the same moment both withdraw, so each tries again after a pause of its own.
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const lock = await claim(folder).catch((error) => {
      throw explained(`Cannot lock the data folder ${folder}`, error);
    });
    if (lock !== null) return lock;
    await sleep(Math.random() * 100);
  }
  throw new Error(
    `The data folder ${folder} is in use by another Foresolve process. Stop that one, choose another ` +
      "FORESOLVE_DATA_DIR, or let both share PostgreSQL through DATABASE_URL.",
  );
}

/** Each listens under a new name before it looks for others, so of any two the later finds the earlier. */
function claimSocket(folder: string): Promise<Lock | null> {
  return withShortPath(folder, async (shortPath) => {
    const own = `lock-${randomBytes(8).toString("hex")}`;
    const server = await listen(join(shortPath, own));
    const release = async (): Promise<void> => {
      server.close();
      await rm(join(folder, own), { force: true }).catch(() => {});
    };
    const claims = (await readdir(folder)).filter((name) => CLAIM.test(name));
    const others = claims.filter((name) => name !== own);
    const alive = await Promise.all(others.map((name) => isListening(join(shortPath, name))));
    if (alive.includes(true) || !claims.includes(own)) return release().then(() => null);
    await Promise.all(others.map((name) => rm(join(folder, name), { force: true })));
    return { release };
  });
}

async function claimPipe(folder: string): Promise<Lock | null> {
  const { dev, ino } = await stat(folder, { bigint: true });
  try {
    const server = await listen(`\\\\.\\pipe\\foresolve-${dev}-${ino}`);
    return { release: async () => void server.close() };
  } catch (error) {
    if (fieldsOf(error).code === "EADDRINUSE") return null;
    throw error;
  }
}

async function withShortPath<Result>(folder: string, work: (path: string) => Promise<Result>): Promise<Result> {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return work(folder);
  // Not `tmpdir()`, which can be long itself.
  const link = `/tmp/foresolve-${randomBytes(8).toString("hex")}`;
  await symlink(folder, link);
  return work(link).finally(() => rm(link, { force: true }));
}

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(path), "listening");
  return server;
}

/** In doubt, yes. */
async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    const { code } = fieldsOf(error);
    return code !== "ECONNREFUSED" && code !== "ENOENT";
  } finally {
    socket.destroy();
  }
}
