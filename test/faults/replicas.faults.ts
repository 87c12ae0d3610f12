import { expect, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { logResult } from "../support/run-log.js";
import { barrier, eventually, sharedPostgres, startReplica, startReplicas } from "./cluster.js";
import { Traffic } from "./traffic.js";

const postgres = sharedPostgres();
const VALUES = { bridge: 9, ferry: 9 };

test("replicas that are killed in turn lose and double no reveal, and a subscriber resumes on another", async () => {
  const { env } = await postgres.newDatabase();
  const replicas = await startReplicas(3, env);
  await replicas[0].register({ key: "town", ...TOWN });
  const traffic = await Traffic.start(replicas);
  for (const [victim, signal] of [
    [0, "SIGKILL"],
    [1, "SIGKILL"],
    [2, "SIGTERM"],
  ]) {
    await replicas[victim].stop(signal);
    replicas[victim] = await startReplica(env);
    await traffic.goesOn();
  }
  await traffic.expectExactLog();
  expect(traffic.subscriptions).toBeGreaterThan(2);
  expect((await logResult(env, "verify")).checked.snapshots).toBe(traffic.acknowledged.size);
});

test("a reveal that commits after its replica has died is found by its retry, and not recorded again", async () => {
  const { env, client } = await postgres.newDatabase();
  const [dying, other] = await startReplicas(2, env);
  const key = await dying.register();
  const appends = await barrier(client, "log_head");
  const lost = dying.reveal(key, VALUES, { idempotencyKey: "once" }).catch(() => "no answer");
  await appends.reached();
  await dying.stop("SIGKILL");
  expect(await lost).toBe("no answer");
  await appends.lift();
  await eventually(async () => expect(await other.events(key)).toHaveLength(4));
  expect(await other.reveal(key, VALUES, { idempotencyKey: "once" })).toEqual({
    version: 1,
    solution: { objective: 13 },
  });
  expect(await other.events(key)).toHaveLength(4);
});

test("SIGTERM lets a reveal under way finish, ends subscriptions with UNAVAILABLE, and exits with 0", async () => {
  const { env, client } = await postgres.newDatabase();
  const replica = await startReplica(env);
  const key = await replica.register();
  const subscription = await replica.subscribe("subscription { instantiationSolved { version } }");
  const appends = await barrier(client, "log_head");
  const underWay = replica.reveal(key, VALUES);
  await appends.reached();
  const exit = replica.stop("SIGTERM");
  await expect(subscription.take(1)).rejects.toMatchObject({ code: "UNAVAILABLE" });
  await appends.lift();
  expect(await underWay).toEqual({ version: 1, solution: { objective: 13 } });
  expect(await exit).toBe(0);
});

test("archiving on one replica stops reveals on another, even one that is already on its way", async () => {
  const { env, client } = await postgres.newDatabase();
  const [archiving, revealing] = await startReplicas(2, env);
  const archive = (key) => archiving.call("mutation($key: ID!) { archiveInstance(key: $key) { archived } }", { key });
  const refusal = { code: "BAD_USER_INPUT", message: expect.stringContaining("archived") };
  const [first, second] = [await revealing.register(), await revealing.register()];
  await revealing.reveal(first, VALUES);
  await archive(first);
  await expect(revealing.reveal(first, VALUES)).rejects.toMatchObject(refusal);

  // The archiving append holds the log's lock while it waits, so the reveal is decided before it and recorded after.
  const projection = await barrier(client, "instances");
  const archived = archive(second);
  await projection.reached();
  const late = revealing.reveal(second, VALUES).catch((error) => error);
  await eventually(async () => expect(await client`select from pg_locks where not granted`).toHaveLength(2));
  await projection.lift();
  await archived;
  expect(await late).toMatchObject(refusal);
  expect((await revealing.events(second)).at(-1)).toEqual({ type: "INSTANCE_ARCHIVED" });
});
