import { execFileSync } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { logResult } from "../support/run-log.js";
import { sharedPostgres, signalAll, startReplica, startReplicas } from "./cluster.js";

// A failover to a standby that lacks the last commits, imitated by putting an older copy of PostgreSQL's folder back.

const postgres = sharedPostgres();
const SNAPSHOT = "version cursor values { key value } solution { objective }";
const SOLVED = `subscription($after: String) { instantiationSolved(after: $after) { ${SNAPSHOT} } }`;
const EVENTS = "query($after: String) { events(after: $after) { nodes { type } } }";
const REVISE =
  "mutation($input: ReviseInstanceInput!) { reviseInstance(input: $input) { kernel(waitSeconds: 30) { id } } }";
/** A subscriber then resumes with its last cursor, which is refused if it was lost. */
const TOLD = { code: "UNAVAILABLE", message: expect.stringContaining("the end of the log was lost") };
const REFUSED = { code: "BAD_USER_INPUT" };

const reveal = (replica, values, options = {}) => replica.reveal("town", values, { select: SNAPSHOT, ...options });
const highStreet = (weight) => ({
  instance: "town",
  setEdges: [{ key: "high-street", from: "depot", to: "market", weight }],
});

/** Two replicas, a first reveal, and a copy of the database that ends with it. `failOver()` puts that copy back. */
async function replicasWithStandby() {
  const { env } = await postgres.newDatabase();
  const replicas = await startReplicas(2, env);
  await replicas[0].register({ key: "town", ...TOWN });
  const kept = await reveal(replicas[0], { bridge: 6, ferry: 20 });
  const standby = `${postgres.data}-standby`;
  const whileDown = async (work) => {
    await postgres.crash();
    work();
    await postgres.start();
  };
  const recovered = () => Promise.all(replicas.map((replica) => replica.becomes(200)));
  await whileDown(() => execFileSync("cp", ["-a", postgres.data, standby]));
  await recovered();

  /** The replicas sleep through `meanwhile`, so they never see the log shorter than they knew it. */
  async function failOver(meanwhile?) {
    const sleepers = meanwhile ? replicas.map(({ child }) => child.pid) : [];
    signalAll(sleepers, "SIGSTOP");
    await whileDown(() => {
      rmSync(postgres.data, { recursive: true });
      renameSync(standby, postgres.data);
    });
    await meanwhile?.(await startReplica(env));
    signalAll(sleepers, "SIGCONT");
    await recovered();
  }
  onTestFinished(() => rmSync(standby, { recursive: true, force: true }));
  return { env, replicas, kept, failOver };
}

/** As a client should: a connection that died unnoticed may still cost a request. */
async function retried(request) {
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (error.code !== "UNAVAILABLE") throw error;
    }
  }
}

async function expectRefusedEverywhere(replicas, after) {
  for (const replica of replicas) {
    await expect(retried(() => replica.call(EVENTS, { after }))).rejects.toMatchObject(REFUSED);
    await expect(retried(async () => (await replica.subscribe(SOLVED, { after })).take(1))).rejects.toMatchObject(
      REFUSED,
    );
  }
}

test("after a failover no replica builds on a lost reveal, and its cursor is refused", async () => {
  const { env, replicas, kept, failOver } = await replicasWithStandby();
  const subscription = await replicas[1].subscribe(SOLVED, { after: kept.cursor });
  const lost = await reveal(replicas[0], { bridge: 100 }, { idempotencyKey: "lost" });
  expect(await subscription.take(1)).toEqual([lost]);
  await failOver();

  await expectRefusedEverywhere(replicas, lost.cursor);
  const after = [];
  for (const [at, replica] of replicas.entries()) {
    after.push(await retried(() => reveal(replica, { ferry: 19 - at }, { idempotencyKey: `after ${at}` })));
  }
  expect(after).toMatchObject([2, 3].map((version) => ({ version, solution: { objective: 10 } })));
  await expectRefusedEverywhere(replicas, lost.cursor);
  await expect(subscription.take(1)).rejects.toMatchObject(TOLD);

  for (const replica of replicas) {
    expect(await (await replica.subscribe(SOLVED, { after: kept.cursor })).take(2)).toEqual(after);
  }
  const again = await reveal(replicas[0], { bridge: 100 }, { idempotencyKey: "lost" });
  expect(again).toMatchObject({ version: 4, solution: { objective: 25 } });
  expect((await logResult(env, "verify")).checked.snapshots).toBe(4);
});

test("nor where the log has grown back past what they remember before they look", async () => {
  const { env, replicas, kept, failOver } = await replicasWithStandby();
  const subscription = await replicas[1].subscribe(SOLVED, { after: kept.cursor });
  const lost = await reveal(replicas[0], { bridge: 100 });
  expect(await subscription.take(1)).toEqual([lost]);
  const regrown = [];
  await failOver(async (third) => {
    for (const ferry of [19, 18]) regrown.push(await reveal(third, { ferry }));
  });

  for (const replica of replicas) {
    const second = `instantiation(key: "today") { at(version: 2) { ${SNAPSHOT} } }`;
    expect(await retried(() => replica.instance("town", second))).toEqual({ instantiation: { at: regrown[0] } });
  }
  await expect(subscription.take(1)).rejects.toMatchObject(TOLD);
  await expectRefusedEverywhere(replicas, lost.cursor);
  for (const [at, replica] of replicas.entries()) {
    const next = await retried(() => reveal(replica, { ferry: 17 }, { idempotencyKey: `after ${at}` }));
    expect(next).toMatchObject({ version: 4 + at, solution: { objective: 10 } });
  }
  expect((await logResult(env, "verify")).checked.snapshots).toBe(5);
});

test("nor on a lost revision or instance, where another has taken its number or its key", async () => {
  const { env, replicas, failOver } = await replicasWithStandby();
  const village = (target) => ({
    ...TOWN,
    key: "village",
    problem: { shortestPath: { ...TOWN.problem.shortestPath, target } },
  });
  const objectives = async (replica, key) => {
    const options = { instantiation: key, idempotencyKey: key };
    const answers = ["town", "village"].map((instance) =>
      retried(() => replica.reveal(instance, { bridge: 6, ferry: 20 }, options)),
    );
    return (await Promise.all(answers)).map(({ solution }) => solution.objective);
  };
  await replicas[0].call(REVISE, { input: highStreet(1) });
  await replicas[0].register(village("market"));
  for (const [at, replica] of replicas.entries()) expect(await objectives(replica, `before ${at}`)).toEqual([7, 4]);

  await failOver(async (third) => {
    await third.call(REVISE, { input: highStreet(9) });
    await third.register(village("mill"));
    for (const key of ["a", "b", "c"]) await objectives(third, key);
  });
  for (const [at, replica] of replicas.entries()) expect(await objectives(replica, `after ${at}`)).toEqual([15, 7]);
  expect((await logResult(env, "verify")).checked.snapshots).toBe(11);
});
