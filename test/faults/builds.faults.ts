import { expect, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { barrier, eventually, sharedPostgres, startReplica, startReplicas } from "./cluster.js";

const postgres = sharedPostgres();
const REGISTER = "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }";
const SETTLED = "kernel(waitSeconds: 60) { status reason }";

/** A replica says so of each build that it finishes, even where another's result got into the log first. */
const buildsOf = (replica) => replica.log().match(/Built a kernel/g)?.length ?? 0;

test("each kernel is built once among replicas, and never by one with FORESOLVE_BUILDERS=0", async () => {
  const { env, client } = await postgres.newDatabase();
  const front = await startReplica({ ...env, FORESOLVE_BUILDERS: "0" });
  const keys = ["a", "b", "c", "d", "e"];
  for (const key of keys) await front.call(REGISTER, { input: { key, ...TOWN } });
  const method = async () =>
    (await front.reveal("a", { bridge: 9, ferry: 9 }, { select: "solution { objective method }" })).solution;
  expect(await method()).toEqual({ objective: 13, method: "FULL" });

  // No build can end until both replicas are in the middle of two.
  const kernels = await barrier(client, "kernels");
  const builders = await startReplicas(2, env);
  await eventually(async () => expect(await client`select from pg_locks where not granted`).toHaveLength(4));
  await kernels.lift();
  for (const key of keys) expect((await front.instance(key, SETTLED)).kernel.status).toBe("READY");
  expect(await method()).toEqual({ objective: 13, method: "KERNEL" });
  await Promise.all([front, ...builders].map((replica) => replica.stop()));
  expect([buildsOf(front), buildsOf(builders[0]) + buildsOf(builders[1])]).toEqual([0, keys.length]);
});

test.each([
  ["is killed", "SIGKILL"],
  ["falls silent, with its connections open,", "SIGSTOP"],
])("a builder that %s has its work taken over", async (_, signal) => {
  const { env, client } = await postgres.newDatabase();
  const first = await startReplica(env);
  const kernels = await barrier(client, "kernels");
  await first.call(REGISTER, { input: { key: "town", ...TOWN } });
  await kernels.reached();
  const second = await startReplica(env);
  first.child.kill(signal);
  await kernels.lift();
  expect((await second.instance("town", SETTLED)).kernel.status).toBe("READY");
  if (signal === "SIGSTOP") {
    first.child.kill("SIGCONT");
    await eventually(() => expect(buildsOf(first)).toBe(1));
  }
  expect(await second.events("town")).toEqual([{ type: "INSTANCE_REGISTERED" }, { type: "KERNEL_BUILT" }]);
});

/** A square of two-way streets of length 1, whose far corners are 2 (side - 1) apart. */
function grid(side) {
  const rows = ["from,to,weight"];
  for (let at = 0; at < side * side; at++) {
    if (at % side < side - 1) rows.push(`v${at},v${at + 1},1`);
    if (at + side < side * side) rows.push(`v${at},v${at + side},1`);
  }
  const graph = { file: { text: rows.join("\n") } };
  const shortestPath = { graph, directed: false, source: "v0", target: `v${side * side - 1}` };
  return { problem: { shortestPath }, unknowns: [{ from: "v0", to: "v1" }] };
}

test.each([
  ["time", { FORESOLVE_BUILD_SECONDS: "0.02" }],
  ["memory", { FORESOLVE_BUILD_MB: "1" }],
])(
  "a build that runs out of %s fails, is solved in full, and can be made on a roomier replica",
  async (what, limit) => {
    const { env } = await postgres.newDatabase();
    const cramped = await startReplica({ ...env, ...limit });
    const key = await cramped.register(grid(300));
    expect((await cramped.instance(key, SETTLED)).kernel).toEqual({
      status: "FAILED",
      reason: expect.stringContaining(what),
    });
    expect((await cramped.events(key)).at(-1)).toEqual({ type: "KERNEL_FAILED" });
    const select = "solution { objective method }";
    expect((await cramped.reveal(key, { "v0->v1": 0.5 }, { select })).solution).toEqual({
      objective: 597.5,
      method: "FULL",
    });
    await cramped.stop();

    const roomy = await startReplica(env);
    await roomy.call("mutation($key: ID!) { rebuildKernel(instance: $key) { status } }", { key });
    expect((await roomy.instance(key, SETTLED)).kernel.status).toBe("READY");
  },
);
