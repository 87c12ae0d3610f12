import { execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { appendFileSync, chmodSync, cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { newDatabase } from "../support/database.js";
import { serverOwner, startPostgres } from "../support/postgres-server.js";
import { logResult } from "../support/run-log.js";
import { eventually, startReplica } from "./cluster.js";

const CAUSE = /The database is unavailable: .*(No space left on device|File too large)/;

/** Each prepares a folder, and gives a function that takes its room away, which gives one that makes room again. */
const DISKS = {
  "a full disk"(folder, skip) {
    const mounting = spawnSync("mount", ["-t", "tmpfs", "-o", "size=128m,mode=1777", "tmpfs", folder]);
    if (mounting.status !== 0) skip("mounting a tmpfs is not allowed here");
    onTestFinished(() => void execFileSync("umount", ["--lazy", folder]));
    return () => {
      const filler = join(folder, "filler");
      expect(() => appendFileSync(filler, Buffer.alloc(2 ** 27))).toThrow("ENOSPC");
      return () => rmSync(filler);
    };
  },
  // This also refuses writes into room that a file has already, such as the write-ahead log's.
  "a limit on files' size": () => (pids, owner) => {
    const limit = (bytes) => {
      for (const pid of pids()) spawnSync("prlimit", [`--pid=${pid}`, `--fsize=${bytes}:`], owner);
    };
    limit(2 ** 18);
    return () => limit("unlimited");
  },
};

/** Reveals with bulky metadata until one fails, makes room, and holds the log against what was acknowledged. */
async function outlastFullDisk(replica, cause, fill) {
  const key = await replica.register();
  const subscription = await replica.subscribe("subscription { instantiationSolved { version } }");
  const metadata = randomBytes(30_000).toString("base64");
  const reveal = (version) => replica.reveal(key, { bridge: 9, ferry: 9 }, { idempotencyKey: `${version}`, metadata });
  await reveal(1);
  const makeRoom = fill();
  let version = 2;
  const refusal = await (async () => {
    for (; version < 500; version++) await reveal(version);
  })().catch((error) => error);
  expect(refusal).toMatchObject({ code: "UNAVAILABLE" });
  const text = `from,to,weight\n${"a,b,1\n".repeat(50_000)}`;
  const large = { key: "large", problem: { spanningTree: { graph: { file: { text } } } } };
  await expect(replica.register(large)).rejects.toMatchObject({ code: "UNAVAILABLE" });
  expect(await replica.readiness()).toBe(503);
  await eventually(() => expect(replica.log()).toMatch(cause));

  await makeRoom();
  await replica.becomes(200);
  expect(await eventually(() => reveal(version))).toEqual({ version, solution: { objective: 13 } });
  await reveal(++version);
  await replica.register(large);
  const reveals = Array(version).fill(["VALUES_REVEALED", "INSTANTIATION_SOLVED"]).flat();
  expect((await replica.events(key)).slice(2).map(({ type }) => type)).toEqual(reveals);
  expect(await subscription.take(version)).toEqual(Array.from({ length: version }, (_, i) => ({ version: i + 1 })));
  subscription.close();
  expect(await replica.stop()).toBe(0);
}

describe.each(Object.keys(DISKS))("%s is an error, leaves no reveal half written, and is outlasted", (kind) => {
  function newDisk(skip) {
    const folder = mkdtempSync(join(tmpdir(), "foresolve-disk-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    chmodSync(folder, 0o755);
    return { folder, fill: DISKS[kind](folder, skip) };
  }

  test("on the embedded database", async ({ skip }) => {
    const { folder, fill } = newDisk(skip);
    const blank = await newDatabase();
    cpSync(blank.env.FORESOLVE_DATA_DIR, folder, { recursive: true });
    await blank.drop();
    const env = { FORESOLVE_DATA_DIR: folder };
    const replica = await startReplica(env);
    await outlastFullDisk(replica, CAUSE, () => fill(() => [replica.child.pid]));
    expect((await logResult(env, "verify")).ok).toBe(true);
  });

  test("on PostgreSQL", async ({ skip }) => {
    const { folder, fill } = newDisk(skip);
    const postgres = await startPostgres(folder);
    onTestFinished(() => postgres.stop());
    const env = { DATABASE_URL: postgres.url };
    await outlastFullDisk(await startReplica(env), kind === "a full disk" ? CAUSE : /unavailable: /, () => {
      const makeRoom = fill(postgres.pids, serverOwner());
      // PostgreSQL gives up where it cannot write its own log, and is then started again, as its operator would.
      return () => {
        makeRoom();
        const supervisor = setInterval(() => postgres.start().catch(() => {}), 250);
        onTestFinished(() => clearInterval(supervisor));
      };
    });
    expect((await logResult(env, "verify")).ok).toBe(true);
  });
});
