import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { openDatabase } from "../../src/store/database/open-database.js";
import { scratchFolder } from "../support/scratch-folder.js";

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
