import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { lockFolder } from "../../src/store/database/embedded/lock-folder.js";
import { openDatabase } from "../../src/store/database/open-database.js";
import { newFolder } from "../support/database.js";
import { scratchFolder } from "../support/scratch-folder.js";
import { startReplica } from "./cluster.js";

/** Another process, which inserts 1, 2, 3… and prints each number once it is committed. */
function startWriter(dataDir, migrations) {
  const script = `
    import { openDatabase } from "${new URL("../../dist/store/database/open-database.js", import.meta.url)}";
    const { sql } = await openDatabase({ dataDir: process.argv[1] }, process.argv[2]);
    for (let n = 1; n < 100_000; n++) {
      await sql.insertInto("numbers").values({ n }).execute();
      console.log(String(n));
    }`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script, dataDir, migrations], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const writer = { acknowledged: 0, kill: () => child.kill("SIGKILL") && closed };
  createInterface(child.stdout).on("line", (line) => {
    writer.acknowledged = Number(line);
  });
  onTestFinished(writer.kill);
  return writer;
}

test("the embedded database outlives a killed creation and a killed writer, and admits one process at a time, under a long path", async () => {
  const migrations = scratchFolder();
  fs.writeFileSync(join(migrations, "0001-numbers.sql"), "create table numbers (n int primary key)");
  const dataDir = join(scratchFolder(), "long".repeat(40), "data");
  fs.mkdirSync(join(dataDir, "postgres.draft"), { recursive: true });
  fs.writeFileSync(join(dataDir, "postgres.draft", "PG_VERSION"), "19\n");

  const writer = startWriter(dataDir, migrations);
  await vi.waitUntil(() => writer.acknowledged >= 50, { timeout: 50_000 });
  await expect(openDatabase({ dataDir }, migrations)).rejects.toThrow(`${dataDir} is in use by another`);
  await writer.kill();

  const database = await openDatabase({ dataDir }, migrations);
  const { rows } = await sql`select count(*) from numbers where n <= ${writer.acknowledged}`.execute(database.sql);
  await database.close();
  expect(rows).toEqual([{ count: writer.acknowledged }]);
  expect(fs.readdirSync(dataDir)).toEqual(["postgres"]);
});

/** An embedded folder, and the same through a second mount. */
async function folderMountedTwice(skip) {
  const { settings, drop } = await newFolder();
  onTestFinished(drop);
  const mounted = scratchFolder();
  const mounting = spawnSync("bindfs", ["--no-allow-other", settings.dataDir, mounted]);
  if (mounting.error) throw mounting.error;
  if (mounting.status !== 0) skip("mounting with FUSE is not allowed here");
  onTestFinished(() => void execFileSync("fusermount", ["-u", "-z", mounted]));
  return [settings.dataDir, mounted];
}

test("a second mount of a folder that is served is refused, and stays so after a kill until it is unlocked", async ({
  skip,
}) => {
  const [folder, mounted] = await folderMountedTwice(skip);
  const first = await startReplica({ FORESOLVE_DATA_DIR: folder });
  const key = await first.register();
  const refusal = new RegExp(`may be in use: process ${first.child.pid} on .* by deleting ${mounted}/lock-\\*`);
  await expect(startReplica({ FORESOLVE_DATA_DIR: mounted })).rejects.toThrow(refusal);
  expect(await first.reveal(key, { bridge: 9, ferry: 9 })).toMatchObject({ version: 1 });

  await first.stop("SIGKILL");
  await expect(lockFolder(mounted)).rejects.toThrow(refusal);
  for (const file of fs.readdirSync(mounted)) if (file.startsWith("lock-")) fs.rmSync(join(mounted, file));
  const second = await startReplica({ FORESOLVE_DATA_DIR: mounted });
  expect(await second.reveal(key, { bridge: 8 })).toMatchObject({ version: 2 });
  await expect(lockFolder(folder)).rejects.toThrow("may be in use");

  // Through its holder's own mount, a dead lock is known for one.
  await second.stop("SIGKILL");
  await (await lockFolder(mounted)).release();
  expect(fs.readdirSync(folder)).toEqual(["postgres"]);
});
