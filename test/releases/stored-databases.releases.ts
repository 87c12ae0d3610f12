import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkText } from "../../src/app/audit/check-text.js";
import { Findings } from "../../src/app/audit/findings.js";
import { verifyLog } from "../../src/app/audit/verify-log.js";
import { readSettings } from "../../src/server/settings.js";
import { startServer } from "../../src/server/start-server.js";
import { openDatabase } from "../../src/store/database/open-database.js";
import { importLog } from "../../src/store/transfer/import-log.js";
import { ApiClient } from "../support/api-client.js";
import { newDatabase, onPostgres } from "../support/database.js";
import { logResult } from "../support/run-log.js";
import { scratchFolder } from "../support/scratch-folder.js";
import { unpackFolder } from "./packed-folder.js";
import { frozenReleases, MIGRATIONS } from "./release.js";
import { copyOfMigrations } from "./scratch-folders.js";

// A version that is not released yet may break these, and is then frozen again with `npm run release:freeze`.

const releases = frozenReleases();

async function withDatabase(settings, migrationsFolder, work) {
  const database = await openDatabase(settings, migrationsFolder);
  return work(database.sql).finally(database.close);
}

async function expectAnswers(api, exchanges) {
  for (const { query, variables, data } of exchanges) expect(await api.call(query, variables)).toEqual(data);
}

describe.each(releases)("release $version", ({ files, migrations, cursor, digest, checked, exchanges }) => {
  test("has a database that is upgraded whole, answers as it did, and takes new reveals", async () => {
    const database = await newDatabase();
    onTestFinished(database.drop);
    await withDatabase(database.settings, copyOfMigrations(migrations), (sql) => importLog(sql, files.log));
    expect(await logResult(database.env, "verify")).toMatchObject({ ok: true, cursor, digest, checked });
    const settings = { ...database.env, PORT: "0", FORESOLVE_LOG_LEVEL: "error", FORESOLVE_THREADS: "1" };
    const { url, app, stop } = await startServer(readSettings(settings));
    onTestFinished(stop);
    const api = new ApiClient(`${url}/graphql`);
    const audit = () => verifyLog({ sql: app.store.sql, threads: app.threads }, { until: cursor });

    expect(await audit()).toMatchObject({ faults: [], digest, checked });
    await expectAnswers(api, exchanges);
    const next = await api.reveal("town", { ferry: 5 }, { instantiation: "feed" });
    expect(next).toEqual({ version: 35, solution: { objective: 12 } });

    // What it stored can be revised, surprised and retracted, past its checkpoint too.
    const feed = { instantiation: "feed" };
    await api.revise("town", { setEdges: [{ key: "mill-lane", from: "depot", to: "mill", weight: 50 }] });
    expect((await api.reveal("town", { ring: 44 }, { ...feed, allowSurprises: true })).solution).toEqual({
      objective: 43,
    });
    for (const version of [33, 32]) await api.retract("town", version, feed);
    expect((await api.retract("town", 34, feed)).solution).toEqual({ objective: 40 });
    expect(await audit()).toMatchObject({ faults: [], digest });
    expect((await verifyLog({ sql: app.store.sql, threads: app.threads })).faults).toEqual([]);

    // The check can fail: an upgrade that lost a projection would not pass.
    await app.store.sql.deleteFrom("instantiations").execute();
    await expect(expectAnswers(api, exchanges.slice(-2))).rejects.toThrow("to deeply equal");
    expect((await audit()).ok).toBe(false);
  });

  test.skipIf(onPostgres)("has an embedded folder that this PGlite opens, and that no migration rewrites", async () => {
    const dataDir = scratchFolder();
    unpackFolder(readFileSync(files.embedded), dataDir);
    const digestAfter = (folder) =>
      withDatabase({ dataDir }, folder, (sql) => checkText(sql, [checked.events], new Findings()));
    expect(await digestAfter(MIGRATIONS)).toEqual([digest]);

    const careless = scratchFolder();
    cpSync(MIGRATIONS, careless, { recursive: true });
    writeFileSync(join(careless, "9999-careless.sql"), "alter table events alter payload type jsonb");
    expect(await digestAfter(careless)).not.toEqual([digest]);
  });
});
