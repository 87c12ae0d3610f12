import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { isUnavailable } from "../../src/store/database/database-errors.js";
import { openDatabase } from "../../src/store/database/open-database.js";
import { checkServerVersion } from "../../src/store/database/server/check-server.js";
import { onPostgres } from "../support/database.js";
import { findPostgres, freePort, type PostgresServer, startPostgres } from "../support/postgres-server.js";

const noMigrations = mkdtempSync(join(tmpdir(), "foresolve-migrations-"));
afterAll(() => rmSync(noMigrations, { recursive: true }));

const rows = async (database, query) => (await query.execute(database.sql)).rows;
const eventually = (check) => vi.waitFor(check, { timeout: 20_000 });
const codeOf = (promise) => promise.catch((error) => (isUnavailable(error) ? "unavailable" : error));

async function open(settings) {
  const database = await openDatabase(settings, noMigrations);
  onTestFinished(() => database.close());
  return database;
}

/** A network that can fall silent: connections that were used while it was stay so, and none is closed. */
async function startRelay(url) {
  const relayed = new URL(url);
  const port = Number(relayed.port);
  const relay = { silent: false, url: "" };
  const sockets = [];
  const server = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    let lost = false;
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.push(from);
      from.on("error", () => {}).on("close", () => lost || to.end());
      from.on("data", (bytes) => {
        lost ||= relay.silent;
        if (!lost) to.write(bytes);
      });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  relayed.port = server.address().port;
  return Object.assign(relay, { url: relayed.href });
}

test("PostgreSQL before 15 is refused", () => {
  expect(() => checkServerVersion(140_011)).toThrow("needs PostgreSQL 15 or later, but this server runs 14");
  expect(() => checkServerVersion(150_000)).not.toThrow();
});

test.each([
  ["postgres://me:s3cret@127.0.0.1:PORT/db", "Cannot connect to PostgreSQL: connect ECONNREFUSED"],
  ["postgres://me:s3cret/x@127.0.0.1:PORT/db", "must have the form"],
  ["postgres://me:1?s3cret@127.0.0.1:PORT/db", "Cannot connect to PostgreSQL: connect ECONNREFUSED"],
  ["postgres://me:1/s3cret@127.0.0.1:PORT/db", "must have the form"],
  ["postgres://me:s3cret@127.0.0.1:PORT/db?sslmode=on", "DATABASE_URL: sslmode must be disable, allow, prefer"],
  ["postgres://me:s3cret@127.0.0.1:PORT/db?gssencmode=require", "gssencmode=require is not supported"],
  ["postgres://me:s3cret@127.0.0.1:PORT/db?sslrootcert=no-such.pem", "cannot read its sslrootcert: ENOENT"],
  ["postgres://me:s3cret", "must have the form"],
  ["me:s3cret@127.0.0.1:PORT", "must have the form"],
])("the error for %s hides the password", async (url, message) => {
  const error = await open({ url: url.replace("PORT", await freePort()) }).catch((error) => error);
  expect(error.message).toContain(message);
  expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain("s3cret");
});

describe.runIf(onPostgres && findPostgres())("a PostgreSQL server", () => {
  let server: PostgresServer;
  beforeAll(async () => {
    server = await startPostgres();
  });
  afterAll(() => server?.stop());

  test("that refuses the password is unavailable, and the error hides it", async () => {
    const error = await open({ url: server.url.replace(/:\w+@/, ":s3cret@") }).catch((error) => error);
    expect([error.code, isUnavailable(error)]).toEqual(["28P01", true]);
    expect(inspect(error, { showHidden: true, depth: 9 })).not.toContain("s3cret");
  });

  test("commits synchronously even where that is turned off", async () => {
    await rows(await open(server), sql`alter role postgres set synchronous_commit = off`);
    const database = await open(server);
    expect(await rows(database, sql`show synchronous_commit`)).toEqual([{ synchronous_commit: "on" }]);
    await rows(database, sql`alter role postgres reset synchronous_commit`);
  });

  test("keeps a replica's lock from the others until it closes", async () => {
    const [first, second] = [await open(server), await open(server)];
    await first.tryLock("build");
    expect(await second.tryLock("build")).toBeNull();
    await first.close();
    await eventually(async () => expect(await second.tryLock("build")).not.toBeNull());
  });

  test("that crashes fails what was under way, keeps what was committed, and is used again", async () => {
    const database = await open(server);
    const onHint = vi.fn();
    database.listen("Some channel", onHint);
    await eventually(() => expect(onHint).toHaveBeenCalledTimes(1));
    const lock = await database.tryLock("build");
    await rows(database, sql`create table kept as select 7 as n`);
    const underWay = [
      rows(database, sql`select pg_sleep(20)`),
      database.sql.transaction().execute((transaction) => sql`select pg_sleep(20)`.execute(transaction)),
    ].map(codeOf);
    const sleepers = sql`select from pg_stat_activity where wait_event = 'PgSleep'`;
    await eventually(async () => expect(await rows(database, sleepers)).toHaveLength(2));

    await server.crash();
    const afterwards = [rows(database, sql`select`), database.tryLock("other")].map(codeOf);
    expect(await Promise.all([...underWay, ...afterwards])).toEqual(Array(4).fill("unavailable"));

    await server.start();
    await eventually(async () => expect(await rows(database, sql`select n from kept`)).toEqual([{ n: 7 }]));
    await eventually(() => expect(onHint).toHaveBeenCalledTimes(2));
    await rows(database, sql`notify "Some channel"`);
    await eventually(() => expect(onHint).toHaveBeenCalledTimes(3));
    expect(await database.tryLock("build")).not.toBeNull();
    await lock.release();
  });

  test("that falls silent fails what waits for it, while a slow one does not", async () => {
    const relay = await startRelay(server.url);
    const database = await open({ url: relay.url, poolSize: 2 });
    const slow = rows(await open(server), sql`select true as done from pg_sleep(5)`);
    const onHint = vi.fn();
    database.listen("log", onHint);
    await eventually(() => expect(onHint).toHaveBeenCalledTimes(1));
    await Promise.all([1, 2].map(() => rows(database, sql`select`)));

    relay.silent = true;
    const waiting = [rows(database, sql`select`), database.sql.transaction().execute(async () => {})];
    // A statement's own time limit would have given QUERY_TIMEOUT, and much later.
    const errors = await Promise.all(waiting.map((promise) => promise.catch((error) => error)));
    expect(errors.map(({ code }) => code)).toEqual(["CONNECTION_DESTROYED", "CONNECTION_DESTROYED"]);
    expect(errors.every(isUnavailable)).toBe(true);

    relay.silent = false;
    expect(await rows(database, sql`select 1 as one`)).toEqual([{ one: 1 }]);
    await eventually(() => expect(onHint).toHaveBeenCalledTimes(2));
    expect(await slow).toEqual([{ done: true }]);
  });
});
