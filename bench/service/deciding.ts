import { keyAt } from "#dist/core/model/keys.js";
import type { Unknowns } from "#dist/core/model/unknowns.js";
import { UNAVAILABLE, type Values } from "#dist/core/model/values.js";
import { disagreement, requireSameObjective } from "../agreement.js";
import { defineCase } from "../cases/case.js";
import { caseNamed } from "../cases/catalogue.js";
import { CHANCE_UNAVAILABLE, drawnRange, drawScenarios } from "../cases/scenarios.js";
import { type Finding, figure, note } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { median, race, timed } from "../timing.js";
import type { Client } from "./client.js";
import { createDatabase } from "./database.js";
import { Revealer, valueInput } from "./revealer.js";
import { startServer } from "./server.js";

const INSTANCE = "large";
const SENSITIVITY =
  "sensitivity { unknown { key } breakEven atMin { objective } atMax { objective } ifUnavailable { objective } }";

interface Sensitivity {
  readonly breakEven: number | null;
  readonly ifUnavailable: { readonly objective: number | null } | null;
}

export async function measureDeciding(subject: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const given = await caseNamed(subject, settings);
  const { problem, instance } = await defineCase(given);
  const { unknowns } = instance;
  const solveInFull = problem.fullSolver(instance);
  const scenarios = drawScenarios(unknowns);
  const revealer = new Revealer(INSTANCE, given, unknowns);
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  const { client } = server;
  await revealer.register(client);
  await revealer.check(client);
  await checkAnswers(client, unknowns, scenarios[0], (values) => solveInFull(values).optimum.objective);

  const draws = Array.from(unknowns.item.keys(), (unknown) => ({
    keys: [keyAt(unknowns.keys, unknown)],
    chanceUnavailable: unknowns.canBeUnavailable[unknown] ? CHANCE_UNAVAILABLE : 0,
    value: { uniform: drawnRange(unknowns, unknown) },
  }));
  let seed = 0;
  const simulateAll = (): Promise<unknown> => simulate(client, { samples: sizes.samples, seed: seed++, draws });
  const [simulations, sensitivities]: number[][] = [[], []];
  for (let batch = 0; batch < sizes.batches; batch++) {
    await revealAll(client, unknowns, scenarios[1 + batch]);
    sensitivities.push((await timed(() => ask(client, SENSITIVITY)))[0]);
    simulations.push((await timed(simulateAll))[0]);
  }
  const { idle, busy } = await revealsBeside(simulateAll, () => revealer.reveal(client, "timed"), sizes);
  const [dijkstra] = race([solveInFull], scenarios, sizes);
  return [
    figure("simulation", subject, median(simulations), sizes.samples * dijkstra),
    figure("sensitivity", subject, median(sensitivities), dijkstra),
    figure("busyReveal", subject, busy, idle),
    note(`The log was in ${database.name}.`),
  ];
}

/** A simulation that can draw only one scenario has that scenario's optimum as its mean. */
async function checkAnswers(
  client: Client,
  unknowns: Unknowns,
  values: Values,
  optimumAt: (values: Values) => number | null,
): Promise<void> {
  await revealAll(client, unknowns, unknowns.defaults);
  const draws = Array.from(values, (value, unknown) => ({
    keys: [keyAt(unknowns.keys, unknown)],
    ...(value === UNAVAILABLE ? { chanceUnavailable: 1 } : { value: { among: [value] } }),
  }));
  requireSameObjective("A simulation", (await simulate(client, { samples: 10, draws })).mean, optimumAt(values));

  const rows = await ask<Sensitivity[]>(client, SENSITIVITY);
  if (rows.length !== unknowns.count) throw disagreement("Counting sensitivities", rows.length, unknowns.count);
  const failures = rows.flatMap(({ ifUnavailable }, unknown) => (ifUnavailable ? { ...ifUnavailable, unknown } : []));
  failures.sort((a, b) => (b.objective ?? Number.MAX_VALUE) - (a.objective ?? Number.MAX_VALUE));
  for (const { unknown, objective } of [...failures.slice(0, 3), ...failures.slice(-1)]) {
    requireSameObjective("A sensitivity", objective, optimumAt(unknowns.defaults.with(unknown, UNAVAILABLE)));
  }
}

/** Median times, from rounds with and without `work` going on. */
async function revealsBeside(
  work: () => Promise<unknown>,
  reveal: () => Promise<unknown>,
  { rounds, revealsPerRound }: Sizes,
): Promise<{ idle: number; busy: number }> {
  const [idle, busy]: number[][] = [[], []];
  for (let turn = 0; turn < rounds * revealsPerRound; turn++) await reveal();
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < revealsPerRound; turn++) idle.push((await timed(reveal))[0]);
    let isWorking = true;
    const working = work().finally(() => {
      isWorking = false;
    });
    const revealing = async (): Promise<void> => {
      while (isWorking) busy.push((await timed(reveal))[0]);
    };
    await Promise.all([working, revealing()]);
  }
  return { idle: median(idle), busy: median(busy) };
}

async function revealAll(client: Client, unknowns: Unknowns, values: Values): Promise<void> {
  const inputs = Array.from(values, (value, unknown) => valueInput(unknowns, unknown, value));
  const input = { instance: INSTANCE, instantiation: "asked", values: inputs };
  await client.call("mutation($input: RevealInput!) { reveal(input: $input) { version } }", { input });
}

function simulate(client: Client, input: object): Promise<{ mean: number | null }> {
  return ask(client, "simulate(input: $input) { mean quantiles(at: [0.5, 0.95]) }", input);
}

async function ask<Field>(client: Client, field: string, input?: object): Promise<Field> {
  const selection = `instance(key: "${INSTANCE}") { instantiation(key: "asked") { latest { answer: ${field} } } }`;
  const query = `query${input ? "($input: SimulationInput!)" : ""} { ${selection} }`;
  return (await client.call<{ instantiation: { latest: { answer: Field } } }>(query, { input })).instantiation.latest
    .answer;
}
