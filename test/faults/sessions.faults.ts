import { expect, onTestFinished, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { faultyProxy } from "../support/faulty-proxy.js";
import { logResult } from "../support/run-log.js";
import { barrier, endSessions, eventually, sharedPostgres, startReplica, startReplicas } from "./cluster.js";

const postgres = sharedPostgres();
const VALUES = { bridge: 9, ferry: 9 };
const UNAVAILABLE = { code: "UNAVAILABLE" };
const logs = (replica, text) => eventually(() => expect(replica.log()).toMatch(text));

test("while FORESOLVE_LISTEN_URL is shut, kernels are built all the same, and the log says so", async () => {
  const { env } = await postgres.newDatabase();
  const proxy = await faultyProxy({ url: env.DATABASE_URL });
  onTestFinished(proxy.close);
  proxy.isDown = true;
  const listenUrl = Object.assign(new URL(env.DATABASE_URL), { port: new URL(proxy.url).port }).href;
  const replica = await startReplica({ ...env, FORESOLVE_LISTEN_URL: listenUrl });
  const kernelOfNew = async () => (await replica.instance(await replica.register(), "kernel { status }")).kernel;
  expect(await kernelOfNew()).toEqual({ status: "READY" });
  await logs(replica, "Cannot listen through FORESOLVE_LISTEN_URL");

  proxy.isDown = false;
  await logs(replica, "Listening through FORESOLVE_LISTEN_URL again");
  proxy.isDown = true;
  proxy.cut();
  expect(await kernelOfNew()).toEqual({ status: "READY" });
  expect(await replica.readiness()).toBe(200);
});

test("a database's own style of dates, time zone and isolation change nothing", async () => {
  const { env, client, name } = await postgres.newDatabase();
  for (const setting of [
    "datestyle = 'SQL, DMY'",
    "timezone = 'Africa/Monrovia'",
    "default_transaction_isolation = 'repeatable read'",
    "bytea_output = 'escape'",
    "standard_conforming_strings = off",
  ]) {
    await client.unsafe(`alter database ${name} set ${setting}`);
  }
  const replicas = await startReplicas(2, env);
  await replicas[0].register({ key: "town", ...TOWN });
  // Both begin before either commits, which under repeatable read fails the second.
  const appends = await barrier(client, "log_head");
  const reveals = replicas.map((replica) => replica.reveal("town", VALUES, { select: "version recordedAt" }));
  await eventually(async () => expect(await client`select from pg_locks where not granted`).toHaveLength(2));
  await appends.lift();
  const snapshots = (await Promise.all(reveals)).sort((a, b) => a.version - b.version);
  const stored = await client`
    select version, to_char(recorded_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as "recordedAt"
    from events where type = 'VALUES_REVEALED' order by position`;
  expect(snapshots).toEqual([...stored]);
  expect((await logResult(env, "verify")).checked.snapshots).toBe(2);
});

test("sessions that went read-only are replaced once the cause has gone, and /readyz tells meanwhile", async () => {
  const { env, client, name } = await postgres.newDatabase();
  const replica = await startReplica(env);
  const key = await replica.register();
  const administrator = await client.reserve();
  await administrator.unsafe(`alter database ${name} set default_transaction_read_only = on`);
  await endSessions(administrator);
  await eventually(() => Promise.all(Array.from({ length: 8 }, () => replica.events(key))));
  expect(await replica.readiness()).toBe(503);
  await expect(replica.reveal(key, VALUES)).rejects.toMatchObject(UNAVAILABLE);
  await logs(replica, /The database is unavailable: .*read-only transaction/);

  await administrator.unsafe(`alter database ${name} reset default_transaction_read_only`);
  await replica.becomes(200);
  const keys = await Promise.all(Array.from({ length: 8 }, () => replica.register()));
  for (const key of keys) expect(await replica.reveal(key, VALUES)).toMatchObject({ version: 1 });
});

test("a changed password is UNAVAILABLE, with its cause in the log, until it is changed back", async () => {
  const { env, client, name } = await postgres.newDatabase();
  await client.unsafe(`create role ${name} login password 'first-s3cret'`);
  await client.unsafe(`alter database ${name} owner to ${name}`);
  const url = Object.assign(new URL(env.DATABASE_URL), { username: name, password: "first-s3cret" }).href;
  const replica = await startReplica({ DATABASE_URL: url });
  const key = await replica.register();

  await client.unsafe(`alter role ${name} password 'second'`);
  await endSessions(client);
  await logs(replica, /The database is unavailable: password authentication failed/);
  await expect(replica.reveal(key, VALUES)).rejects.toMatchObject(UNAVAILABLE);
  await expect(replica.events(key)).rejects.toMatchObject(UNAVAILABLE);
  expect(await replica.readiness()).toBe(503);
  expect(replica.log()).not.toContain("s3cret");

  await client.unsafe(`alter role ${name} password 'first-s3cret'`);
  await replica.becomes(200);
  expect(await replica.reveal(key, VALUES)).toMatchObject({ version: 1 });
});
