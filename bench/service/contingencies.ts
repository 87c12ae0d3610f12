import { Random } from "#dist/core/algorithms/random.js";
import { indexOfKey, keyAt } from "#dist/core/model/keys.js";
import { isWorse, severityReader } from "#dist/core/model/measures.js";
import type { Optimum } from "#dist/core/model/optimum.js";
import { UNAVAILABLE, type Values } from "#dist/core/model/values.js";
import { grid } from "#dist/core/samples/grid.js";
import { disagreement, requireSameObjective } from "../agreement.js";
import { type Case, type Defined, defineCase } from "../cases/case.js";
import { caseNamed, largeCaseName } from "../cases/catalogue.js";
import { sample } from "../cases/plausible-unknowns.js";
import { drawScenarios } from "../cases/scenarios.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { median, race, timed } from "../timing.js";
import type { Client } from "./client.js";
import { createDatabase } from "./database.js";
import { valueInput } from "./revealer.js";
import { awaitKernel, register, startServer } from "./server.js";

/** Nearly every line of it has a way round, so the search can rule out less than on a real grid. */
const MESH = "spanning-tree/mesh";
/** How many sets the API gives by default. */
const FIRST = 20;
const CHECKED_PAIRS = 20;

interface Ranked {
  readonly keys: string[];
  readonly solution: { readonly objective: number | null };
}

export function contingencySubjects(settings: Settings): string[] {
  return [...(settings.cases ? ["spanning-tree/german-grid"] : []), MESH, largeCaseName(settings)];
}

export async function measureContingencies(subject: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const isForest = subject.startsWith("spanning-tree");
  const listed = subject === MESH ? grid(sizes.meshSide) : await caseNamed(subject, settings);
  const given = isForest ? await withEveryEdgeUnknown(listed) : listed;
  const defined = await defineCase(given);
  const { unknowns } = defined.instance;
  const solveInFull = defined.problem.fullSolver(defined.instance);
  const scenarios = [unknowns.defaults, ...drawScenarios(unknowns).slice(0, sizes.batches - 1)];
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  const { client } = server;
  await register(client, "failing", given);
  await awaitKernel(client, "failing");

  check(defined, unknowns.defaults, (await rankPairs(client, defined, unknowns.defaults))[1]);
  const times: number[] = [];
  for (const values of scenarios) times.push((await rankPairs(client, defined, values))[0]);
  const [full] = race([solveInFull], scenarios, sizes);
  const pairs = (unknowns.count * (unknowns.count - 1)) / 2;
  const [middle, worst] = [median(times), Math.max(...times)];
  return isForest
    ? [figure("forestPairs", subject, middle, pairs * full), figure("slowestForestPairs", subject, worst, pairs * full)]
    : [figure("routePairs", subject, middle, full), figure("slowestRoutePairs", subject, worst, full)];
}

async function withEveryEdgeUnknown({ problem }: Case): Promise<Case> {
  const { problem: defined, instance } = await defineCase({ problem, unknowns: [] });
  const [{ keys }] = defined.items(instance.data);
  return { problem, unknowns: Array.from({ length: keys.count }, (_, edge) => ({ edge: keyAt(keys, edge) })) };
}

/** Reveals the values, and times the question alone. */
async function rankPairs(client: Client, { instance }: Defined, values: Values): Promise<[number, Ranked[]]> {
  const inputs = Array.from(values, (value, unknown) => valueInput(instance.unknowns, unknown, value));
  const { id } = await client.call<{ id: string }>("mutation($input: RevealInput!) { reveal(input: $input) { id } }", {
    input: { instance: "failing", instantiation: "today", values: inputs },
  });
  const query =
    "query($id: ID!) { node(id: $id) { ... on Snapshot { contingencies(size: 2) { keys solution { objective } } } } }";
  return timed(async () => (await client.call<{ contingencies: Ranked[] }>(query, { id })).contingencies);
}

/** Each pair has the full solver's optimum, and no pair of listed keys, or of keys drawn, should have been listed too. */
function check({ problem, instance }: Defined, values: Values, ranked: readonly Ranked[]): void {
  const { unknowns } = instance;
  const solveInFull = problem.fullSolver(instance);
  const severityOf = severityReader(problem.presentation.measures, problem.traits(instance.data).goal);
  const without = (failed: readonly number[]): Optimum =>
    solveInFull(values.map((value, unknown) => (failed.includes(unknown) ? UNAVAILABLE : value))).optimum;
  const pairs = ranked.map(({ keys }) => keys.map((key) => indexOfKey(unknowns.keys, key)));
  const optima = pairs.map(without);
  for (const [at, { solution }] of ranked.entries())
    requireSameObjective("A pair", solution.objective, optima[at].objective);

  const random = new Random(9);
  const canFail = [...values.keys()].filter((unknown) => unknowns.canBeUnavailable[unknown]);
  for (let drawn = 0; drawn < CHECKED_PAIRS; drawn++) {
    const pair = sample(drawn % 2 === 0 && pairs.length > 0 ? [...new Set(pairs.flat())] : canFail, 2, random);
    const bars = [...pair.map((one) => without([one])), ...optima.slice(FIRST - 1)];
    const outcome = severityOf(without(pair));
    const isListed = pairs.some((listed) => pair.every((one) => listed.includes(one)));
    if (!isListed && bars.every((bar) => isWorse(outcome, severityOf(bar))))
      throw disagreement("The search", pairs, pair);
  }
}
