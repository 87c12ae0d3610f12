import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { PROBLEMS, problemFor } from "../../src/core/problems/problems.js";
import { logResult } from "../support/run-log.js";
import { scratchFolder } from "../support/scratch-folder.js";
import { sharedPostgres, startReplica, startReplicas } from "./cluster.js";
import { Actor, COMMANDS } from "./model/actor.js";
import { SUBJECTS } from "./model/subjects.js";
import { mayBeRetried } from "./traffic.js";

// Every run draws the same commands. Set SEED to draw others, and STEPS to send each instance more of them.
const SEED = Number(process.env.SEED ?? 1);
const STEPS = Number(process.env.STEPS ?? 60);
const KILLS = 6;

const postgres = sharedPostgres();

test("there is a subject for every problem", () => {
  const problems = Object.values(SUBJECTS).map(({ problem }) => problemFor(problem(new Map())).name);
  expect(new Set(problems)).toEqual(new Set(PROBLEMS.map(({ name }) => name)));
});

test("random commands on every problem, through two replicas that are killed meanwhile, agree with a model", async () => {
  const { env } = await postgres.newDatabase();
  const replicas = await startReplicas(2, env);
  let [turn, lost, isOver] = [0, 0, false];
  onTestFinished(() => {
    isOver = true;
  });
  async function call(query, variables) {
    for (;;) {
      try {
        return await replicas[turn++ % 2].call(query, variables);
      } catch (error) {
        if (!mayBeRetried(error) || isOver) throw error;
        if (error.cause?.code !== "ECONNREFUSED") lost++;
        await sleep(5);
      }
    }
  }
  const actors = Object.entries(SUBJECTS).map(([key, subject], at) => new Actor(key, subject, SEED, at, call));
  await Promise.all(actors.map((actor) => actor.begin()));

  // In each round, the first actor to get halfway kills a replica under the others' requests.
  for (let round = 0; round < KILLS; round++) {
    const steps = Math.ceil(STEPS / KILLS);
    let replaced = null;
    const replace = async () => {
      await replicas[round % 2].stop("SIGKILL");
      replicas[round % 2] = await startReplica(env);
    };
    const act = async (actor) => {
      for (let step = 0; step < steps; step++) {
        if (step === steps >> 1) replaced ??= replace();
        await actor.step();
      }
    };
    await Promise.all(actors.map(act));
    await replaced;
  }
  expect(lost).toBeGreaterThan(0);
  expect(new Set(actors.flatMap(({ done }) => done))).toEqual(new Set(COMMANDS));

  for (const [at, actor] of actors.entries()) await actor.expectWholeHistory(replicas[at % 2]);
  await Promise.all(replicas.map((replica) => replica.stop("SIGKILL")));
  const audit = await logResult(env, "verify");
  expect(audit.checked.snapshots).toBe(actors.reduce((sum, { solvedCount }) => sum + solvedCount, 0));

  // The same history comes out of the events alone, in another database.
  const file = join(scratchFolder(), "export");
  const { env: copy } = await postgres.newDatabase();
  await logResult(env, "export", file);
  await logResult(copy, "import", file);
  await logResult(copy, "rebuild");
  expect((await logResult(copy, "verify", `--until=${audit.cursor}`)).digest).toBe(audit.digest);
  const afresh = await startReplica(copy);
  await Promise.all(actors.map((actor) => actor.expectWholeHistory(afresh)));
}, 900_000);
