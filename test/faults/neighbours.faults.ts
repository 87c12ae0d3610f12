import { randomBytes } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../../src/store/database/connect.js";
import { openDatabase } from "../../src/store/database/open-database.js";
import { sharedPostgres, startReplica } from "./cluster.js";

// The log shares its database with other schemas, programs and roles.

const postgres = sharedPostgres();
const VALUES = { bridge: 9, ferry: 9 };

/** Opens and closes the database as a server would, and gives what it warned of. */
async function warningsOfStart(url, settings = {}) {
  const warnings = [];
  const logger = { info() {}, warn: (message) => warnings.push(message) };
  await (await openDatabase({ url, logger, ...settings })).close();
  return warnings;
}

async function newRole(client, url) {
  const name = `role_${randomBytes(4).toString("hex")}`;
  await client.unsafe(`create role ${name} login password 'secret'`);
  const role = { name, url: Object.assign(new URL(url), { username: name, password: "secret" }).href };
  const session = connect(role.url, { max: 1 });
  onTestFinished(() => session.end());
  return { ...role, run: (statement) => session.unsafe(statement) };
}

/** Whatever the schema holds, by the catalogue and not by the migrations' text. */
async function openTo(client, { name }) {
  const rows = await client`
    select relname as name from pg_class
    where relnamespace = 'public'::regnamespace and relkind in ('r', 'p', 'v', 'm', 'S')
      and has_table_privilege(${name}::name, oid, 'select, insert, update, delete, truncate, references, trigger')
    union all
    select proname from pg_proc
    where pronamespace = 'public'::regnamespace and has_function_privilege(${name}::name, oid, 'execute')
    order by name`;
  return rows.map((row) => row.name);
}

test("a server keeps to the search path's first schema, and warns of a log in a later one", async () => {
  const { env, client } = await postgres.newDatabase();
  const url = `${env.DATABASE_URL}?search_path=staging,public`;
  expect(await warningsOfStart(env.DATABASE_URL)).toEqual([]);
  expect(await warningsOfStart(url)).toEqual([expect.stringMatching(/staging, which does not exist.*log in public/)]);

  await client`create schema staging`;
  await expect(warningsOfStart(url, { readOnly: true })).rejects.toThrow(/no log in the schema staging.*one in public/);
  const replica = await startReplica({ DATABASE_URL: url });
  expect(await warningsOfStart(url)).toEqual([expect.stringMatching(/EMPTY LOG in the schema staging.*public/)]);
  await replica.reveal(await replica.register(), VALUES);
  expect(replica.log()).toMatch(/EMPTY LOG in the schema staging.*public/);
  expect(
    await client`select (select count(*) from staging.events) as staging, (select count(*) from public.events) as public`,
  ).toEqual([{ staging: 4, public: 0 }]);
  expect(await warningsOfStart(url)).toEqual([]);
});

test("another program's table of migrations is left alone, and refused only in our own schema", async () => {
  const { env, client } = await postgres.newDatabase();
  await client.unsafe(`create table migrations (version int); create schema "Our log"`);
  await expect(warningsOfStart(env.DATABASE_URL)).rejects.toThrow("public.migrations is another program's");
  expect(await warningsOfStart(`${env.DATABASE_URL}?search_path=%22Our%20log%22,public`)).toEqual([]);
  expect(await client`select position from "Our log".log_head`).toEqual([{ position: 0 }]);
  expect(await client`select tablename from pg_tables where schemaname = 'public'`).toEqual([
    { tablename: "migrations" },
  ]);
});

test("what default privileges open is closed, in a new database and an existing one, and nothing else is", async () => {
  const { env, client } = await postgres.newDatabase();
  const anon = await newRole(client, env.DATABASE_URL);
  await client.unsafe(`
    alter default privileges in schema public grant all on tables to ${anon.name};
    alter default privileges in schema public grant all on functions to ${anon.name};
    alter default privileges in schema public grant all on sequences to ${anon.name};
    create table their_table (); create function their_function() returns int return 1`);
  const theirs = ["their_function", "their_table"];
  expect(await warningsOfStart(env.DATABASE_URL)).toContainEqual(expect.stringContaining(`tables to ${anon.name}`));
  expect(await openTo(client, anon)).toEqual(theirs);

  await client.unsafe(`
    grant all on all tables in schema public to ${anon.name}, public;
    grant all on all functions in schema public to ${anon.name}, public`);
  expect(await anon.run("select from events")).toHaveLength(0);
  expect(await warningsOfStart(anon.url)).toEqual([expect.stringContaining("THE LOG IS OPEN to PUBLIC")]);
  await warningsOfStart(env.DATABASE_URL);
  expect(await openTo(client, anon)).toEqual(theirs);
  for (const statement of ["select from events", "update log_head set position = 9", "select append_to_log('[]')"]) {
    await expect(anon.run(statement)).rejects.toThrow("permission denied");
  }
  expect(await warningsOfStart(env.DATABASE_URL)).toEqual([]);
});

test("a role that was granted the tables on purpose goes on serving", async () => {
  const { env, client } = await postgres.newDatabase();
  const serving = await newRole(client, env.DATABASE_URL);
  await warningsOfStart(env.DATABASE_URL);
  await client.unsafe(`
    grant select, insert, update, delete on all tables in schema public to ${serving.name};
    grant execute on all functions in schema public to public`);
  await warningsOfStart(env.DATABASE_URL);
  const replica = await startReplica({ DATABASE_URL: serving.url });
  expect(await replica.reveal(await replica.register(), VALUES)).toEqual({ version: 1, solution: { objective: 13 } });
});
