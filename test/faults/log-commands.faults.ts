import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";
import { logResult, runLog } from "../support/run-log.js";
import { eventually, sharedPostgres, startReplica, startReplicas } from "./cluster.js";
import { Traffic } from "./traffic.js";

const postgres = sharedPostgres();
const folder = mkdtempSync(join(tmpdir(), "foresolve-exports-"));
afterAll(() => rmSync(folder, { recursive: true }));

const failure = (message) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(`^foresolve: .*${message}.*\n$`),
});

test("a log is exported, rebuilt and verified beside writers, and is the same after a round trip through PGlite", async () => {
  const { env } = await postgres.newDatabase();
  const replicas = await startReplicas(2, env);
  await replicas[0].register({ key: "town", ...TOWN });
  const traffic = await Traffic.start(replicas, 3);
  const [there, back] = [join(folder, "there.jsonl.gz"), join(folder, "back.jsonl.gz")];
  const exported = await logResult(env, "export", there);
  expect(await logResult(env, "rebuild")).toMatchObject({ instances: 1, kernels: 1 });
  expect((await logResult(env, "verify")).checked.events).toBeGreaterThan(exported.rows.events);
  await traffic.expectExactLog();
  expect(traffic.retries).toBe(0);
  await Promise.all(replicas.map((replica) => replica.stop()));

  const embedded = await newDatabase();
  onTestFinished(embedded.drop);
  expect((await logResult(embedded.env, "import", there)).rows).toEqual(exported.rows);
  const { cursor, digest, checked } = await logResult(embedded.env, "verify");
  expect(checked.events).toBe(exported.rows.events);
  expect((await logResult(env, "verify", "--cursor", cursor, "--digest", digest)).earlierHolds).toBe(true);
  await logResult(embedded.env, "export", back);
  expect(readFileSync(back).equals(readFileSync(there))).toBe(true);

  const restored = await postgres.newDatabase();
  await logResult(restored.env, "import", back);
  const replica = await startReplica(restored.env);
  const subscription = await replica.subscribe(
    "subscription($after: String) { instantiationSolved(after: $after) { cursor } }",
    { after: traffic.followed[0].cursor },
  );
  expect(await subscription.take(1)).toEqual([{ cursor: traffic.followed[1].cursor }]);
  const select = "solution { method }";
  expect(await replica.reveal("town", { bridge: 9, ferry: 9 }, { select })).toEqual({ solution: { method: "KERNEL" } });
  expect(await restored.client`select from events`).toHaveLength(exported.rows.events + 2);
});

test("each failure is one line, and a status of 1", async () => {
  const { env, client } = await postgres.newDatabase();
  const file = join(folder, "small.jsonl.gz");
  const replica = await startReplica(env);
  await logResult(env, "export", file);
  await eventually(async () =>
    expect(await client`select from pg_stat_activity where query like 'listen%'`).toHaveLength(1),
  );
  expect(await runLog(env, "import", file)).toEqual(failure("a server is running"));
  await replica.reveal(await replica.register(), { bridge: 9, ferry: 9 });
  await replica.stop();
  const [, cursor, digest] = /^cursor (\w+)\ndigest (\w+)$/m.exec((await runLog(env, "verify")).stdout);

  writeFileSync(`${file}.cut`, readFileSync(file).subarray(0, 40));
  const nowhere = join(folder, "mistyped");
  expect(await runLog(env, "import", file)).toEqual(failure("not empty"));
  expect(await runLog(env, "import", `${file}.cut`)).toEqual(failure("damaged, cut short"));
  expect(await runLog(env, "import", nowhere)).toEqual(failure("no such file"));
  expect(await runLog(env, "export", join(nowhere, "log"))).toEqual(failure("no such file"));
  expect(await runLog(env, "verify", "--cursor", cursor)).toEqual(failure("go together"));
  expect(await runLog({ FORESOLVE_DATA_DIR: nowhere }, "verify")).toEqual(failure("there is no database in"));
  expect(existsSync(nowhere)).toBe(false);

  await client.unsafe(
    "alter table events disable trigger append_only; update events set note = 'x' where position = 3",
  );
  expect(await runLog(env, "verify")).toEqual(failure("position 3 does not match its seal"));
  await client.unsafe("update events set seal = seal_of(events)");
  const { status, stdout, stderr } = await runLog(env, "verify", "--cursor", cursor, "--digest", digest, "--json");
  expect({ status, stdout: "", stderr }).toEqual(failure("up to position 4 was altered"));
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, earlierHolds: false });
});
