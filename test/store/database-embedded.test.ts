import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connect } from "../../src/store/database/connect.js";
import { lockFolder } from "../../src/store/database/embedded/lock-folder.js";
import { maintain } from "../../src/store/database/embedded/maintain.js";
import { openSyncedPglite } from "../../src/store/database/embedded/synced-pglite.js";
import { WorkerSocket } from "../../src/store/database/embedded/worker-socket.js";
import { openDatabase } from "../../src/store/database/open-database.js";
import { newDatabase, onPostgres } from "../support/database.js";
import { scratchFolder } from "../support/scratch-folder.js";

async function newCluster() {
  const { env, drop } = await newDatabase();
  onTestFinished(drop);
  return join(env.FORESOLVE_DATA_DIR, "postgres");
}

describe.skipIf(onPostgres)("the embedded database", () => {
  test("syncs its write-ahead log on each commit, and not on a read", async () => {
    const cluster = await newCluster();
    const pglite = await openSyncedPglite(cluster);
    await pglite.exec("create table numbers (n int)");
    const wal = join(cluster, "pg_wal");
    const walFiles = fs.readdirSync(wal).map((name) => fs.statSync(join(wal, name)).ino);
    const sync = fs.fdatasyncSync;
    let syncs = 0;
    const spy = vi.spyOn(fs, "fdatasyncSync").mockImplementation((descriptor) => {
      if (walFiles.includes(fs.fstatSync(descriptor).ino)) syncs++;
      sync(descriptor);
    });
    onTestFinished(() => spy.mockRestore());
    for (let commits = 1; commits <= 20; commits++) {
      await pglite.exec("insert into numbers values (1)");
      await pglite.exec("select from numbers");
      expect(syncs).toBe(commits);
    }
    await pglite.close();
  });

  test("gives a folder to at most one of many that ask at once", async () => {
    const folder = scratchFolder();
    const claims = await Promise.allSettled(Array.from({ length: 6 }, () => lockFolder(folder)));
    const locks = claims.filter(({ status }) => status === "fulfilled");
    expect(locks.length).toBeLessThanOrEqual(1);
    await locks[0]?.value.release();
    await (await lockFolder(folder)).release();
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test.runIf(process.platform === "linux")(
    "takes over a lock from before a reboot, but none of a stranger",
    async () => {
      const folder = scratchFolder();
      const claim = join(folder, "lock-0123456789abcdef");
      const leave = (isLocal) =>
        fs.writeFileSync(
          `${claim}.json`,
          JSON.stringify({ host: "far", pid: 7, kernel: "other", device: "1", isLocal }),
        );
      leave(true);
      await (await lockFolder(folder)).release();
      expect(fs.readdirSync(folder)).toEqual([]);
      leave(false);
      await expect(lockFolder(folder)).rejects.toThrow("process 7 on far locked it through another mount or machine");
      fs.renameSync(`${claim}.json`, claim);
      await expect(lockFolder(folder)).rejects.toThrow("a lock that does not say whose it is");
    },
  );

  test("says why a damaged folder does not open, and leaves it unlocked", async () => {
    const cluster = await newCluster();
    const dataDir = join(cluster, "..");
    fs.writeFileSync(join(cluster, "PG_VERSION"), "12\n");
    await expect(openDatabase({ dataDir }, scratchFolder())).rejects.toThrow(/did not start.*incompatible/);
    expect(fs.readdirSync(dataDir)).toEqual(["postgres"]);
  });

  test("is checkpointed, and analysed where it grew", async () => {
    const socket = new WorkerSocket(await newCluster());
    const client = connect("postgres://postgres@embedded/postgres", { max: 1, socket: () => socket.ready });
    await client.unsafe(`create table "Grown" as select generate_series(1, 9000); create table small as select 1`);
    const [{ written }] = await client`select pg_current_wal_lsn()::text as written`;
    await maintain(client);
    const [after] = await client`
      select redo_lsn >= ${written}::pg_lsn as checkpointed,
        array(select tablename::text from pg_stats where schemaname = 'public') as analysed
      from pg_control_checkpoint()`;
    await client.end();
    expect(after).toEqual({ checkpointed: true, analysed: ["Grown"] });
  });
});
