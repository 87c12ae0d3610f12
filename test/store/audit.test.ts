import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "kysely";
import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { App } from "../../src/app/app.js";
import { checkText } from "../../src/app/audit/check-text.js";
import { Findings } from "../../src/app/audit/findings.js";
import { openOperator } from "../../src/app/audit/operator.js";
import { rebuildLog, remakeMissingKernels } from "../../src/app/audit/rebuild-log.js";
import { verifyLog } from "../../src/app/audit/verify-log.js";
import { archive, register } from "../../src/app/instances/register.js";
import { reveal } from "../../src/app/instantiations/reveal.js";
import { solutionOf } from "../../src/app/instantiations/snapshot-answers.js";
import { awaitKernel } from "../../src/app/revisions/read-kernel.js";
import { readSettings } from "../../src/server/settings.js";
import { Cursors } from "../../src/store/cursors.js";
import { LogReader } from "../../src/store/log-reader.js";
import { exportLog } from "../../src/store/transfer/export-log.js";
import { importLog } from "../../src/store/transfer/import-log.js";
import { TOWN, valueInputs } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";

const TABLES = [
  "events",
  "blobs",
  "listings",
  "log_head",
  "instances",
  "instantiations",
  "checkpoints",
  "kernels",
  "listing_receipts",
  "unusual_readings",
];
const folder = mkdtempSync(join(tmpdir(), "foresolve-audit-"));
const database = await newDatabase();
const settings = readSettings({ ...database.env, FORESOLVE_THREADS: "1" });
const logger = pino({ level: "silent" });
await recordHistory(await App.open(settings, logger));
const operator = await openOperator(settings, logger);
const run = async (statement) => (await sql.raw(statement).execute(operator.sql)).rows;
const contents = () =>
  Promise.all(TABLES.map((table) => run(`select row::text from ${table} as row order by row::text collate "C"`)));
const sound = { verdict: null, contents: null };

/**
 * 1 and 2 register and build the town. Monday's version v is at 2v + 1 and 2v + 2, up to 33; the first two are listed.
 * Then another workspace has a table (69, 70), reveals to it (71, 72) with a route listed, and archives it (73).
 */
async function recordHistory(app) {
  const [north, south] = ["north", "süd"].map((workspace) => ({ workspace, actor: "zoë", scopes: [] }));
  const revealTo = (viewer, values, more = {}) =>
    reveal(app, viewer, {
      instance: "town",
      instantiation: "monday",
      values: valueInputs(values),
      useDefaults: true,
      ...more,
    });
  const build = async (viewer, input) =>
    awaitKernel(app, (await register(app, viewer, input)).revisions[0], 60, new AbortController().signal);
  await build(north, { key: "town", ...TOWN });
  for (let version = 1; version <= 33; version++) {
    const remarks = { note: `línea\n${version} 🚲`, metadata: { z: "\0", a: 1e21 }, idempotencyKey: `key-${version}` };
    const snapshot = await revealTo(north, { bridge: 5 + 5 * version }, remarks);
    if (version <= 2) await (await solutionOf(app, snapshot)).list();
  }
  const problem = { shortestPath: { graph: TOWN.problem.shortestPath.graph } };
  await build(south, { key: "town", problem, unknowns: TOWN.unknowns });
  const table = await solutionOf(app, await revealTo(south, {}));
  await table.inquireSolution({ kind: "route", from: 0, to: 1 }, "shortest-path");
  await archive(app, south, "town");
  await app.close();
}

beforeAll(async () => {
  sound.verdict = await verifyLog(operator);
  sound.contents = await contents();
  for (const table of TABLES) await run(`create table kept_${table} as select * from ${table}`);
  for (const table of ["events", "blobs", "listings", "listing_receipts"])
    await run(`alter table ${table} disable trigger append_only`);
});

afterAll(async () => {
  await operator.close();
  await database.drop();
  rmSync(folder, { recursive: true });
});

/** Does what only a superuser can, until the end of the test. */
async function tamper(...statements) {
  onTestFinished(async () => {
    await run("alter table events disable trigger projections");
    for (const table of TABLES) await run(`delete from ${table}`);
    for (const table of TABLES) await run(`insert into ${table} select * from kept_${table} on conflict do nothing`);
    await run("alter table events enable trigger projections");
  });
  for (const statement of statements) await run(statement);
}

const RESEAL = "update events set seal = seal_of(events)";
const EMPTY = [
  ...TABLES.filter((table) => table !== "log_head").map((table) => `delete from ${table}`),
  "update log_head set position = 0, recorded_at = 'epoch', cursor_key = gen_random_uuid()",
];

describe("verify", () => {
  test("passes a sound log, and counts what it checked", () => {
    const checked = { events: 73, blobs: 6, snapshots: 34, listings: 3, checkpoints: 1 };
    expect(sound.verdict).toMatchObject({ ok: true, faults: [], earlierHolds: null, checked });
  });

  test("gives the digest that the manual defines, which no release may change", async () => {
    await tamper(
      ...EMPTY,
      `insert into events values
        (1, 'süd', 'town', 'instantiation/a', 1, 1, 1, 'VALUES_REVEALED', 1, 'me', '2026-01-02 03:04:05.678Z', null, '', null, '{ "b":1.0, "a":2}'),
        (2, 'süd', 'town', 'instantiation/a', 2, 1, 1, 'VALUES_REVEALED', 1, 'me', '2026-01-02 03:04:06Z', 'k', '🚲', 'null', '{}')`,
      RESEAL,
    );
    const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
    const seals = [
      '1:14:süd4:town15:instantiation/a1:11:11:115:VALUES_REVEALED1:12:me13:1767323045678-0:-17:{ "b":1.0, "a":2}',
      "1:24:süd4:town15:instantiation/a1:21:11:115:VALUES_REVEALED1:12:me13:17673230460001:k4:🚲4:null2:{}",
    ].map(sha256);
    const findings = new Findings();
    const digests = await checkText(operator.sql, [0, 1, 2], findings);
    expect(digests).toEqual([0, 1, 2].map((count) => sha256(Buffer.concat(seals.slice(0, count))).toString("hex")));
    expect(digests[2]).toBe("14881de8f5aab1e1eaeeb8653d6d7ebfca5bb7c5544ce26b09b796ea88ef52fc");
    expect(findings.faults).toEqual([]);
  });

  test("takes a workspace's cursor, even inside an append, and holds a longer log to its digest", async () => {
    const [{ cursor_key }] = await run("select cursor_key from log_head");
    const then = await verifyLog(operator, {
      until: new Cursors(cursor_key).encode("north", await new LogReader(operator.sql).placeAt(5)),
    });
    expect(then).toMatchObject({ ok: true, checked: { events: 5, snapshots: 1 } });
    expect(await verifyLog(operator, { earlier: then })).toEqual({ ...sound.verdict, earlierHolds: true });
    await expect(verifyLog(operator, { until: "0".repeat(32) })).rejects.toThrow("is no cursor of this database");
  });

  test.each([
    ["an altered note", 9, /altered/, "update events set note = 'other' where position = 9"],
    [
      "white space in a payload",
      9,
      /altered/,
      "update events set payload = (payload::text || ' ')::json where position = 9",
    ],
    ["a removed event", 9, /9 is missing/, "delete from events where position = 9"],
    ["a removed end", 72, /72 to 73 are missing/, "delete from events where position > 71"],
    ["an event past the head", 74, /past the log's head/, copy(73, { position: 74, version: 9 })],
    [
      "an inserted event",
      74,
      /no seal/,
      copy(73, { position: 74, version: 9, seal: "" }),
      "update log_head set position = 74",
    ],
    ["an earlier time", 9, /dated before/, "update events set recorded_at = '2000-01-01' where position = 9", RESEAL],
    ["a torn append", 10, /unfinished/, "update events set version = 99 where position = 10", RESEAL],
    ["a skipped version", 67, /version 34 where 33/, "update events set version = 34 where version = 33", RESEAL],
    [
      "an unreadable payload",
      9,
      /is no VALUES_REVEALED/,
      "update events set payload = '{}' where position = 9",
      RESEAL,
    ],
    ["a wrong objective", 10, /whole instance gives/, replace(10, '"objective":15', '"objective":14'), RESEAL],
    ["a wrong value", 4, /whole instance gives/, replace(3, "[10,", "[9,"), RESEAL],
    ["an altered blob", 1, /blob/, "update blobs set bytes = set_byte(bytes, 20, 0)"],
    ["a removed list of edges", 1, /blob/, "delete from blobs where get_byte(bytes, 0) = ascii('[')"],
    [
      "a worse route",
      4,
      /listing/,
      "update listings set bytes = (select bytes from listings where position = 6) where position = 4",
    ],
    ["an unreadable listing", 72, /listing/, "update listings set bytes = 'junk' where position = 72"],
    ["that every listing was deleted", 4, /has been deleted/, "delete from listings"],
    ["a listing of nothing", 99, /nothing was solved/, "insert into listings values (99, '', '')"],
  ])("catches %s", async (_, position, message, ...statements) => {
    await tamper(...statements);
    const { ok, faults } = await verifyLog(operator);
    expect({ ok, ...faults[0] }).toEqual({ ok: false, position, message: expect.stringMatching(message) });
  });

  test.each([
    ["rewritten with its seal", "update events set actor = 'nobody' where position = 9", RESEAL],
    [
      "cut off with its head",
      "delete from events where position = 73",
      "update log_head set (position, recorded_at) = (select position, recorded_at from events where position = 72)",
      "select rebuild_projections()",
    ],
  ])("needs an earlier digest to catch a history that was %s", async (_, ...statements) => {
    await tamper(...statements);
    expect((await verifyLog(operator)).ok).toBe(true);
    expect(await verifyLog(operator, { earlier: sound.verdict })).toMatchObject({ ok: false, earlierHolds: false });
  });
});

function copy(position, changes) {
  const changed = `json_populate_record(events, '${JSON.stringify(changes)}')`;
  return `insert into events select (${changed}).* from events where position = ${position}`;
}

function replace(position, from, to) {
  return `update events set payload = replace(payload::text, '${from}', '${to}')::json where position = ${position}`;
}

describe("rebuild", () => {
  test.each([
    ["instances", "update instances set archived = not archived"],
    ["instances", "delete from instances"],
    ["instances", "insert into instances values ('north', 'ghost', 5, 1, false, false)"],
    [
      "unusual_readings",
      "insert into unusual_readings values ('north', 'town', 'instantiation/monday', 0, 0, 1, '7', false)",
    ],
    ["instantiations", "update instantiations set key = 'tuesday'"],
    ["instantiations", "delete from instantiations"],
    ["checkpoints", "update checkpoints set bytes = set_byte(bytes, length(bytes) - 10, 1)"],
    ["checkpoints", "update checkpoints set version = 64"],
  ])("mends the table %s, which verify faults, after: %s", async (table, statement) => {
    await tamper(statement);
    expect((await verifyLog(operator)).faults[0].message).toContain(`the table ${table} disagrees`);
    await rebuildLog(operator);
    expect(await contents()).toEqual(sound.contents);
  });

  test("makes the same checkpoints and kernels again, with no new event", async () => {
    await tamper("delete from checkpoints", "update kernels set bytes = '', instance_position = instance_position ^ 2");
    expect(await rebuildLog(operator)).toEqual({ instances: 2, checkpoints: 1, kernels: 2, kernelsLeft: 0 });
    expect(await contents()).toEqual(sound.contents);
  });
});

describe("an export", () => {
  const file = join(folder, "log.jsonl.gz");
  beforeAll(() => exportLog(operator.sql, file));

  test("overwrites no file, and goes into no database that has a log", async () => {
    await expect(exportLog(operator.sql, file)).rejects.toThrow("exists already");
    await expect(importLog(operator.sql, file)).rejects.toThrow("not empty");
    expect(readdirSync(folder)).toEqual(["log.jsonl.gz"]);
  });

  test("brings back every row, and any kernel that it lacks", async () => {
    await tamper("delete from kernels where instance_position = 1");
    await exportLog(operator.sql, `${file}.2`);
    await tamper(...EMPTY);
    expect(await importLog(operator.sql, `${file}.2`)).toEqual({
      events: 73,
      blobs: 4,
      listings: 3,
      checkpoints: 1,
      kernels: 1,
    });
    await remakeMissingKernels(operator);
    expect(await contents()).toEqual(sound.contents);
  });

  const edited = (edit) => (bytes) => gzipSync(edit(gunzipSync(bytes).toString()));
  test.each([
    ["cut short", /damaged/, (bytes) => bytes.subarray(0, -4)],
    ["with a bit flipped", /damaged/, (bytes) => bytes.map((byte, at) => (at === 900 ? byte ^ 1 : byte))],
    ["of nothing", /damaged/, () => ""],
    ["that is no gzip", /damaged/, () => "from,to\n"],
    ["with an edited note", /checksum does not match/, edited((text) => text.replace("línea", "linea"))],
    ["without its last line", /ends before its checksum/, edited((text) => text.replace(/.*\n$/, ""))],
    ["twice over", /goes on after/, (bytes) => Buffer.concat([bytes, bytes])],
    ["with a row twice", /damaged.*in events/, edited((text) => text.replace(/\n.*(?=\n)/, "$&$&"))],
    ["of a later format", /later release/, edited((text) => text.replace('"version":1', '"version":2'))],
    ["of a later schema", /later release/, edited((text) => text.replace('.sql"]', '.sql","9999-next.sql"]'))],
  ])("%s is refused, and leaves nothing behind", async (_, message, damage) => {
    await tamper(...EMPTY);
    const empty = await contents();
    writeFileSync(`${file}.damaged`, damage(readFileSync(file)));
    await expect(importLog(operator.sql, `${file}.damaged`)).rejects.toThrow(message);
    expect(await contents()).toEqual(empty);
  });
});
