import { randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { isUnavailable, violatedConstraint } from "../../src/store/database/database-errors.js";
import { type Database, openDatabase } from "../../src/store/database/open-database.js";
import { readMigrations } from "../../src/store/database/schema/migrate.js";
import { newDatabase, onPostgres, type TestDatabase } from "../support/database.js";
import { scratchFolder } from "../support/scratch-folder.js";

const migrations = mkdtempSync(join(tmpdir(), "foresolve-migrations-"));
let place: TestDatabase;
let database: Database<{ notes: { id: number; body: Uint8Array } }>;
const rows = async (query, on = database.sql) => (await query.execute(on)).rows;
const failure = (query) => rows(query).catch((error) => error);

beforeAll(async () => {
  writeFileSync(
    join(migrations, "0001-notes.sql"),
    `create table notes (id int8 constraint one_note_an_id primary key, body bytea);
     create table counter (value int8 not null);
     do $$ begin raise notice 'unseen'; insert into counter values (0); end $$;`,
  );
  place = await newDatabase();
  database = await openDatabase({ ...place.settings, logger: { info() {}, warn() {} } }, migrations);
});

afterAll(async () => {
  await database?.close();
  await place?.drop();
  rmSync(migrations, { recursive: true });
});

describe("statements", () => {
  test("keep their values' types, when first prepared and after", async () => {
    const row = {
      big: -Number.MAX_SAFE_INTEGER,
      time: new Date(1_700_000_000_123),
      json: { a: [1, "é", null] },
      texts: ["a,b", 'q"\\', "NULL", "", "{😀}", null],
      bigs: [1, Number.MAX_SAFE_INTEGER, null],
      none: [],
      bytes: Buffer.from([0, 92, 255]),
      chunks: [Buffer.from([0, 92]), Buffer.alloc(0)],
      yes: true,
    };
    const view = new Uint8Array([7, ...row.bytes]).subarray(1);
    for (let round = 0; round < 3; round++) {
      expect(
        await rows(sql`
          select ${row.big}::int8 as big, ${row.time}::timestamptz as time, ${row.json}::jsonb as json,
            ${row.texts}::text[] as texts, ${row.bigs}::int8[] as bigs, ${row.none}::int8[] as none,
            ${view}::bytea as bytes, ${row.chunks}::bytea[] as chunks, ${row.yes}::bool as yes`),
      ).toStrictEqual([row]);
    }
  });

  test("are prepared once", async () => {
    await database.sql.transaction().execute(async (transaction) => {
      for (const value of [1, 2, 3]) await rows(sql`select ${value}::int as marked`, transaction);
      const runs = sql`select generic_plans + custom_plans as runs from pg_prepared_statements where statement like '%as marked'`;
      expect(await rows(runs, transaction)).toEqual([{ runs: 3 }]);
    });
  });

  test("carry chunks of a megabyte", async () => {
    const bodies = Array.from({ length: 4 }, () => randomBytes(1 << 20));
    await Promise.all(bodies.map((body, id) => database.sql.insertInto("notes").values({ id, body }).execute()));
    const stored = await rows(sql`select body from notes order by id`);
    expect(stored.map(({ body }, id) => bodies[id].equals(body))).toEqual([true, true, true, true]);
    expect((await database.sql.deleteFrom("notes").executeTakeFirst()).numDeletedRows).toBe(4n);
  });

  test("print no notices", async () => {
    const log = vi.spyOn(console, "log");
    await rows(sql`do $$ begin raise warning 'unseen'; end $$`);
    expect(log).not.toHaveBeenCalled();
    log.mockRestore();
  });

  test("each get their own answer among failures and transactions", async () => {
    const increment = (undo) =>
      database.sql.transaction().execute(async (transaction) => {
        const [{ value }] = await rows(sql`select value from counter for update`, transaction);
        await rows(sql`update counter set value = ${value + 1}`, transaction);
        if (undo) await rows(sql`select 1 / ${0}::int`, transaction);
        return "kept";
      });
    const kinds = [
      [() => increment(false), () => "kept"],
      [() => increment(true), () => "22012"],
      [(n) => rows(sql`select ${n}::int as n`), (n) => [{ n }]],
      [(n) => rows(sql`select ${n}::int / ${0}::int`), () => "22012"],
      [(n) => rows(sql`select ${n}::int from nowhere`), () => "42P01"],
      [(n) => rows(sql`select ${`x${n}`}::int`), () => "22P02"],
    ];
    const numbers = Array.from({ length: 240 }, (_, n) => n);
    const answers = await Promise.all(numbers.map((n) => kinds[n % 6][0](n).catch((error) => error.code)));
    expect(answers).toEqual(numbers.map((n) => kinds[n % 6][1](n)));
    expect(await rows(sql`select value from counter`)).toEqual([{ value: 40 }]);
  });

  test("name the unique constraint that they violate", async () => {
    const twice = await failure(sql`insert into notes (id) values (${9}), (${9})`);
    expect([violatedConstraint(twice), isUnavailable(twice)]).toEqual(["one_note_an_id", false]);
    for (const other of [
      await failure(sql`insert into counter values (null)`),
      await failure(sql`select $1::int`),
      null,
    ]) {
      expect([violatedConstraint(other), isUnavailable(other)]).toEqual([null, false]);
    }
  });

  test("survive an error that a function catches, and runaway recursion", async () => {
    await rows(sql`do $$ begin perform 1 / 0; exception when others then null; end $$`);
    await rows(sql`create function deep(n int) returns int language plpgsql as 'begin return deep(n + 1); end'`);
    expect(await failure(sql`select deep(0)`)).toBeInstanceOf(Error);
    expect(await rows(sql`select 1 as one`)).toEqual([{ one: 1 }]);
  });
});

describe("a transaction", () => {
  test("does not pass for committed after an error that its caller swallowed", async () => {
    const work = database.sql
      .transaction()
      .execute((transaction) => rows(sql`select 1 / 0`, transaction).catch(() => {}));
    await expect(work).rejects.toThrow("rolled back");
  });

  test("that cannot write counts as unavailable", async () => {
    const readOnly = database.sql.transaction().setAccessMode("read only");
    await expect(readOnly.execute((t) => rows(sql`delete from notes`, t))).rejects.toSatisfy(isUnavailable);
  });

  test("whose backend dies is undone, and the database works again", async () => {
    await rows(sql`insert into notes (id) values (100)`);
    const work = database.sql.transaction().execute(async (transaction) => {
      await rows(sql`insert into notes (id) values (101)`, transaction);
      if (onPostgres) await rows(sql`select pg_terminate_backend(pg_backend_pid()), pg_sleep(1)`, transaction);
      // PGlite has no signals, but this makes its next error fatal.
      await rows(sql`set local exit_on_error = on`, transaction);
      await rows(sql`select 1 / 0`, transaction);
    });
    await expect(work).rejects.toSatisfy(isUnavailable);
    expect(await rows(sql`select id from notes where id >= 100`)).toEqual([{ id: 100 }]);
  });
});

test("a lock has one holder at a time", async () => {
  const first = await database.tryLock("a");
  expect(await database.tryLock("a")).toBeNull();
  expect(await database.tryLock("b")).not.toBeNull();
  await first.release();
  expect(await database.tryLock("a")).not.toBeNull();
  await first.release();
  expect(await database.tryLock("a")).toBeNull();
});

test("a database that is opened read-only must hold a log, and is neither migrated nor written", async () => {
  const { settings, drop } = await newDatabase();
  onTestFinished(drop);
  const folder = scratchFolder();
  writeFileSync(join(folder, "0001-first.sql"), "create table first (n int)");
  const read = () => openDatabase({ ...settings, readOnly: true }, folder);
  await expect(read()).rejects.toThrow("there is no log in the schema public");
  await (await openDatabase(settings, folder)).close();

  writeFileSync(join(folder, "0002-second.sql"), "create table second ()");
  const reader = await read();
  onTestFinished(reader.close);
  expect(reader.pendingMigrations).toEqual(["0002-second.sql"]);
  expect(await rows(sql`select name from migrations`, reader.sql)).toEqual([{ name: "0001-first.sql" }]);
  await expect(rows(sql`insert into first values (1)`, reader.sql)).rejects.toThrow("read-only");

  const dataDir = join(folder, "mistyped");
  await expect(openDatabase({ dataDir, readOnly: true })).rejects.toThrow(`there is no log in ${dataDir}`);
  expect(existsSync(dataDir)).toBe(false);
});

describe("migrations", () => {
  test("run once, each whole or not at all, and a newer database is refused", async () => {
    await database.close();
    await expect(rows(sql`select 1`)).rejects.toSatisfy(isUnavailable);
    const open = () => openDatabase(place.settings, migrations);
    writeFileSync(join(migrations, "0002-first.sql"), "create table first (); insert into counter values (-2);");
    writeFileSync(join(migrations, "0003-second.sql"), "create table second (); select 1 / 0;");
    await expect(open()).rejects.toThrow("The migration 0003-second.sql failed and was undone: division by zero");

    writeFileSync(join(migrations, "0003-second.sql"), "create table second (); insert into counter values (-3);");
    const replicas = await Promise.all(Array.from({ length: onPostgres ? 4 : 1 }, open));
    const marks = await rows(sql`select value from counter where value < 0 order by value`, replicas[0].sql);
    await Promise.all(replicas.map((replica) => replica.close()));
    expect(marks).toEqual([{ value: -3 }, { value: -2 }]);

    rmSync(join(migrations, "0003-second.sql"));
    await expect(open()).rejects.toThrow(/newer than this program.*0003-second\.sql/);
  });

  test.each(["0001-again.sql", "7-short.sql"])("may not be named %s", async (name) => {
    writeFileSync(join(migrations, name), "");
    await expect(readMigrations(migrations)).rejects.toThrow("NNNN-name.sql, with a number of its own");
    rmSync(join(migrations, name));
  });
});
