import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdir, readFile, rm, stat, symlink, writeFile } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Lock } from "../backend.js";
import { errorFields, explained } from "../database-errors.js";
import { canReach, Vantage, vantageOn } from "./vantage.js";

/** A socket's path is silently cut at about 100 bytes, of which its name takes 22. */
const LONGEST_FOLDER = 75;
const CLAIM = /^lock-[0-9a-f]{16}(?=(\.json)?$)/;
const ATTEMPTS = 4;
const IS_WINDOWS = process.platform === "win32";

/** Another's claim that keeps us out: its holder answers, or could not be heard from here if it did. */
type Obstacle = { readonly isAlive: true } | { readonly isAlive: false; readonly holder: Vantage | null };

/**
 * Keeps other processes out of a folder. A claim is a socket, which the system closes however its process ends, and a
 * note that says from where it was made.
 */
export async function lockFolder(folder: string): Promise<Lock> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await withShortPath(folder, (shortPath) => claim(folder, shortPath)).catch((error) => {
      throw explained(`Cannot lock the data folder ${folder}`, error);
    });
    if ("release" in outcome) return outcome;
    if (attempt === ATTEMPTS) throw new Error(refusalOf(folder, outcome));
    // Two that claim at the same moment both withdraw, so each tries again after a pause of its own.
    await sleep(Math.random() * 100);
  }
}

/** Each makes its claim before it looks for others, so of any two the later finds the earlier. */
async function claim(folder: string, shortPath: string): Promise<Lock | Obstacle> {
  const own = `lock-${randomBytes(8).toString("hex")}`;
  const vantage = await vantageOn(folder);
  let server: Server | null = null;
  // The socket goes first, as one without its note could not be judged.
  const release = async (): Promise<void> => {
    server?.close();
    await removeClaim(folder, own).catch(() => {});
  };
  try {
    await writeFile(join(folder, `${own}.json`), JSON.stringify(vantage), { flush: true });
    server = await listen(IS_WINDOWS ? await pipeOf(folder) : join(shortPath, own));
    const files = await readdir(folder);
    const others = [...new Set(files.flatMap((file) => CLAIM.exec(file)?.[0] ?? []))].filter((name) => name !== own);
    const obstacles = await Promise.all(others.map((name) => judge(join(shortPath, name), vantage)));
    // Our note is gone if another found it before the socket was there.
    const obstacle = server && files.includes(`${own}.json`) ? obstacles.find(Boolean) : { isAlive: true as const };
    if (obstacle) return await release().then(() => obstacle);
    await Promise.all(others.map((name) => removeClaim(folder, name)));
    return { release };
  } catch (error) {
    await release();
    throw error;
  }
}

/** Null where the claim's holder has certainly ended. On Windows, holding the folder's one pipe shows that. */
async function judge(path: string, ours: Vantage): Promise<Obstacle | null> {
  if (!IS_WINDOWS && (await isListening(path))) return { isAlive: true };
  const holder = await readFile(`${path}.json`, "utf8")
    .then((text) => Vantage.parse(JSON.parse(text)))
    .catch(() => null);
  return holder && canReach(ours, holder) ? null : { isAlive: false, holder };
}

function refusalOf(folder: string, obstacle: Obstacle): string {
  const ways = "choose another FORESOLVE_DATA_DIR, or let both share PostgreSQL through DATABASE_URL.";
  if (obstacle.isAlive)
    return `The data folder ${folder} is in use by another Foresolve process. Stop that one, ${ways}`;
  const { holder } = obstacle;
  const who = holder
    ? `process ${holder.pid} on ${holder.host} locked it through another mount or machine`
    : "it has a lock that does not say whose it is";
  return (
    `The data folder ${folder} may be in use: ${who}, and it cannot be told from here whether that still runs. ` +
    `If you are sure that no Foresolve process uses the folder, unlock it by deleting ${join(folder, "lock-*")}. ` +
    `Otherwise ${ways}`
  );
}

async function removeClaim(folder: string, name: string): Promise<void> {
  for (const file of [name, `${name}.json`]) await rm(join(folder, file), { force: true });
}

async function pipeOf(folder: string): Promise<string> {
  const { dev, ino } = await stat(folder, { bigint: true });
  return `\\\\.\\pipe\\foresolve-${dev}-${ino}`;
}

async function withShortPath<Result>(folder: string, work: (path: string) => Promise<Result>): Promise<Result> {
  if (IS_WINDOWS || Buffer.byteLength(folder) <= LONGEST_FOLDER) return work(folder);
  // Not `tmpdir()`, which can be long itself.
  const link = `/tmp/foresolve-${randomBytes(8).toString("hex")}`;
  await symlink(folder, link);
  return work(link).finally(() => rm(link, { force: true }));
}

/** Null where another listens there. */
async function listen(path: string): Promise<Server | null> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(path), "listening");
    return server;
  } catch (error) {
    if (errorFields(error).code === "EADDRINUSE") return null;
    throw error;
  }
}

/** In doubt, yes. */
async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    const { code } = errorFields(error);
    return code !== "ECONNREFUSED" && code !== "ENOENT";
  } finally {
    socket.destroy();
  }
}
