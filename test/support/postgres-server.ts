import { type ChildProcess, execFile, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  chownSync,
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export interface PostgresServer {
  readonly url: string;
  /** Its data directory. */
  readonly data: string;
  /** Ends every process at once, with no checkpoint, so that the next start has to recover. */
  crash(): Promise<void>;
  /** Starts it again, on the same port and files, with these settings beside the usual. */
  start(settings?: Record<string, string>): Promise<void>;
  /** Of the running server and its children. Linux only. */
  pids(): number[];
  /** Ends it and deletes its files. */
  stop(): Promise<void>;
}

const run = promisify(execFile);

/** Starts a real PostgreSQL, with fsync on, in a temporary folder and on a free port of the loopback. */
export async function startPostgres(parent = tmpdir()): Promise<PostgresServer> {
  const binaries = findPostgres();
  if (binaries === undefined) {
    throw new Error("PostgreSQL's initdb was not found. Install PostgreSQL 15 or later, or set DATABASE_URL.");
  }
  const owner = serverOwner();
  const folder = mkdtempSync(join(parent, "foresolve-postgres-"));
  const [data, log, passwordFile] = ["data", "log", "password"].map((name) => join(folder, name));
  const password = randomBytes(12).toString("hex");
  const port = String(await freePort());
  const options = { ...owner, cwd: folder };
  let server: ChildProcess | undefined;

  const isRunning = (): boolean => server !== undefined && server.exitCode === null && server.signalCode === null;
  const quit = (): void => void server?.kill("SIGQUIT");

  async function start(settings: Record<string, string> = {}): Promise<void> {
    if (isRunning()) return;
    const output = openSync(log, "a");
    const address = ["-h", "127.0.0.1", "-p", port];
    const flags = Object.entries({ fsync: "on", ...settings }).map(([name, value]) => `--${name}=${value}`);
    server = spawn(join(binaries as string, "postgres"), ["-D", data, ...address, "-k", "", ...flags], {
      ...options,
      stdio: ["ignore", output, output],
    });
    closeSync(output);
    for (const deadline = Date.now() + 60_000; isRunning() && Date.now() < deadline; await sleep(25)) {
      if (isReady(data, server.pid)) return;
    }
    throw new Error(`PostgreSQL did not start:\n${readFileSync(log, "utf8")}`);
  }

  async function crash(): Promise<void> {
    if (!isRunning()) return;
    quit();
    await once(server as ChildProcess, "exit");
  }

  function pids(): number[] {
    if (!isRunning()) return [];
    const children = readFileSync(`/proc/${server?.pid}/task/${server?.pid}/children`, "utf8");
    return `${server?.pid} ${children}`.trim().split(" ").map(Number);
  }

  async function stop(): Promise<void> {
    await crash();
    process.off("exit", quit);
    rmSync(folder, { recursive: true, force: true });
  }

  process.once("exit", quit);
  try {
    writeFileSync(passwordFile, password);
    if (owner) for (const path of [folder, passwordFile]) chownSync(path, owner.uid, owner.gid);
    const access = ["--username=postgres", "--auth=scram-sha-256", `--pwfile=${passwordFile}`];
    await run(join(binaries, "initdb"), ["-D", data, ...access, "--encoding=UTF8", "--locale=C", "--no-sync"], options);
    await start();
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: `postgres://postgres:${password}@127.0.0.1:${port}/postgres`, data, crash, start, pids, stop };
}

/** The folder of PostgreSQL's server programs, if they are installed. */
export function findPostgres(): string | undefined {
  const debian = "/usr/lib/postgresql";
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : [];
  return [
    ...(process.env.PATH ?? "").split(delimiter),
    spawnSync("pg_config", ["--bindir"], { encoding: "utf8" }).stdout?.trim(),
    ...versions.map((version) => join(debian, version, "bin")),
  ].find((folder) => folder && ["initdb", "postgres"].every((name) => existsSync(join(folder, name))));
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** PostgreSQL refuses to run as root. */
export function serverOwner(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(spawnSync("id", [flag, "postgres"]).stdout));
  if (!uid) throw new Error("As root, PostgreSQL is started as the user postgres, who does not exist here.");
  return { uid, gid };
}

/** The server keeps its process id on the first line of this file, and its state on the eighth. */
function isReady(data: string, pid: number | undefined): boolean {
  try {
    const lines = readFileSync(join(data, "postmaster.pid"), "utf8").split("\n");
    return Number(lines[0]) === pid && lines[7]?.trim() === "ready";
  } catch {
    return false;
  }
}
