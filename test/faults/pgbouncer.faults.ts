import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../src/store/database/open-database.js";
import { TOWN } from "../support/api-client.js";
import { freePort, serverOwner } from "../support/postgres-server.js";
import { logResult } from "../support/run-log.js";
import { eventually, sharedPostgres, startReplica, startReplicas } from "./cluster.js";
import { Traffic } from "./traffic.js";

const postgres = sharedPostgres();

/** With fewer connections to PostgreSQL than the replicas have to it, so that they are really shared. */
async function startPgBouncer(directUrl) {
  const url = new URL(directUrl);
  const folder = mkdtempSync(join(tmpdir(), "foresolve-pgbouncer-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  chmodSync(folder, 0o755);
  const port = await freePort();
  const settings = [
    ...["[databases]", `* = host=127.0.0.1 port=${url.port}`],
    ...["[pgbouncer]", "listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir ="],
    ...["auth_type = scram-sha-256", "auth_file = users.txt"],
    ...["pool_mode = transaction", "default_pool_size = 5", "server_round_robin = 1"],
    ...["server_login_retry = 1", "query_wait_timeout = 5"],
  ];
  writeFileSync(join(folder, "users.txt"), `"${url.username}" "${url.password}"\n`);
  writeFileSync(join(folder, "pgbouncer.ini"), settings.join("\n"));
  const bouncer = {
    url: Object.assign(url, { port, search: "prepare=false" }).href,
    async start() {
      const env = { PATH: `${process.env.PATH}:/usr/sbin` };
      const child = spawn("pgbouncer", ["pgbouncer.ini"], { ...serverOwner(), cwd: folder, env });
      const exited = once(child, "exit");
      let log = "";
      child.stderr.on("data", (text) => {
        log += text;
      });
      bouncer.kill = () => {
        child.kill("SIGKILL");
        return exited;
      };
      await Promise.race([exited, eventually(() => expect(log).toContain("process up"))]);
      expect(child.exitCode, log).toBeNull();
    },
  };
  onTestFinished(() => bouncer.kill());
  await bouncer.start();
  return bouncer;
}

test.each([
  ["and a direct connection to listen on", true],
  ["alone", false],
])("replicas work behind PgBouncer in transaction mode %s, through its death and PostgreSQL's", async (_, listens) => {
  const { env: direct, client } = await postgres.newDatabase();
  const bouncer = await startPgBouncer(direct.DATABASE_URL);
  const env = { DATABASE_URL: bouncer.url, ...(listens && { FORESOLVE_LISTEN_URL: direct.DATABASE_URL }) };
  const replicas = await startReplicas(2, env);
  await replicas[0].register({ key: "town", ...TOWN });
  const traffic = await Traffic.start(replicas);

  for (const replica of replicas) {
    const rebuild = 'mutation { rebuildKernel(instance: "town") { id } }';
    await replica.call(rebuild);
    expect(await replica.instance("town", "kernel(waitSeconds: 30) { status }")).toEqual({
      kernel: { status: "READY" },
    });
  }
  const locks = () => client`
    select from pg_locks join pg_database on oid = database where locktype = 'advisory' and datname = current_database()`;
  await eventually(async () => expect(await locks()).toHaveLength(0));

  await bouncer.kill();
  await replicas[0].becomes(503);
  await bouncer.start();
  await traffic.goesOn();

  await postgres.crash();
  await expect(replicas[1].events("town")).rejects.toMatchObject({ code: "UNAVAILABLE" });
  expect(replicas[1].log()).not.toMatch(/unavailable: .*(QUERY|QUEUE)_TIMEOUT/);
  await postgres.start();
  await traffic.goesOn();

  await traffic.expectExactLog();
  expect(traffic.subscriptions).toBe(1);
  expect((await logResult(env, "verify")).checked.snapshots).toBe(traffic.acknowledged.size);
});

test("behind PgBouncer dates are read in any DateStyle, and an isolation that cannot be set is refused", async () => {
  const { env: direct, client, name } = await postgres.newDatabase();
  await client.unsafe(`alter database ${name} set datestyle = 'SQL, DMY'`);
  const bouncer = await startPgBouncer(direct.DATABASE_URL);
  const database = await openDatabase({ url: bouncer.url });
  const head = await database.sql.selectFrom("log_head").select("recorded_at").execute().finally(database.close);
  expect(head).toEqual([{ recorded_at: new Date(0) }]);

  await client.unsafe(`alter database ${name} set default_transaction_isolation = 'repeatable read'`);
  await bouncer.kill();
  await bouncer.start();
  await expect(startReplica({ DATABASE_URL: bouncer.url })).rejects.toThrow(
    "ALTER ROLE CURRENT_USER SET default_transaction_isolation = 'read committed'",
  );
});
