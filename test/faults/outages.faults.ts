import { expect, onTestFinished, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { logResult } from "../support/run-log.js";
import { endSessions, eventually, sharedPostgres, signalAll, startReplicas } from "./cluster.js";
import { Traffic } from "./traffic.js";

const postgres = sharedPostgres();

/** Each starts an outage, and gives the function that ends it. */
const OUTAGES = {
  async crashes() {
    await postgres.crash();
    return () => postgres.start();
  },
  async "is killed"() {
    const pids = postgres.pids();
    signalAll(pids, "SIGKILL");
    await postgres.crash();
    // It refuses to start until the system has cleared away the last of its old processes.
    return () => eventually(() => postgres.start());
  },
  async "falls silent"() {
    signalAll(postgres.pids().slice(0, 1), "SIGSTOP");
    const pids = postgres.pids();
    signalAll(pids, "SIGSTOP");
    onTestFinished(() => signalAll(pids, "SIGCONT"));
    return () => signalAll(pids, "SIGCONT");
  },
};

async function busyReplicas() {
  const { env, client } = await postgres.newDatabase();
  const replicas = await startReplicas(2, env);
  await replicas[0].register({ key: "town", ...TOWN });
  const idle = await replicas[0].register();
  return { env, client, replicas, idle, traffic: await Traffic.start(replicas) };
}

test.each(Object.keys(OUTAGES))(
  "when PostgreSQL %s, requests are told so without waiting for their own time limit, and all goes on after",
  async (how) => {
    const { env, replicas, idle, traffic } = await busyReplicas();
    const end = await OUTAGES[how]();
    const codeOf = (request) => request.catch((error) => error.code);
    // These wait for each other's turns.
    const reveals = Array.from({ length: 8 }, () => codeOf(replicas[0].reveal(idle, { bridge: 7 })));
    const answers = await Promise.all([
      ...reveals,
      codeOf(replicas[1].events(idle)),
      ...replicas.map((replica) => replica.readiness()),
    ]);
    expect(answers).toEqual([...Array(9).fill("UNAVAILABLE"), 503, 503]);
    expect(replicas[0].log()).toContain("The database is unavailable");
    expect(replicas[0].log()).not.toMatch(/unavailable: .*(QUERY|QUEUE)_TIMEOUT/);
    expect((await fetch(new URL("/healthz", replicas[0].url))).status).toBe(200);

    await end();
    await traffic.goesOn();
    for (const replica of replicas) await replica.becomes(200);
    await traffic.expectExactLog();
    expect(traffic.subscriptions).toBe(1);
    expect((await logResult(env, "verify")).checked.snapshots).toBe(traffic.acknowledged.size);
  },
);

test("connections that are dropped again and again cost only retries", async () => {
  const { client, traffic } = await busyReplicas();
  for (let round = 0; round < 10 || traffic.retries === 0; round++) {
    await endSessions(client);
    await traffic.goesOn();
  }
  await traffic.expectExactLog();
  expect(traffic.subscriptions).toBe(1);
});
