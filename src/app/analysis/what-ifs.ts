import { type Extreme, extremeValues } from "../../core/model/extremes.js";
import type { ValueInput } from "../../core/model/input.js";
import { Refusal } from "../../core/model/refusal.js";
import { scenarioValues } from "../../core/model/resolve-values.js";
import type { Values } from "../../core/model/values.js";
import type { InstanceAddress } from "../../domain/events.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import type { App } from "../app.js";
import { InstanceAnswer } from "../instantiations/answer.js";
import { solutionOf, valuesOf } from "../instantiations/snapshot-answers.js";
import { solve } from "../instantiations/solve.js";
import { loadUnknowns } from "../revisions/materials.js";

export interface Scenario {
  readonly values: readonly ValueInput[];
}

/** One answer for each scenario. What a scenario leaves out is as in `base`, or else has its default. */
export async function evaluate(
  app: App,
  address: InstanceAddress,
  scenarios: readonly Scenario[],
  { base, signal }: { base?: Values; signal?: AbortSignal },
): Promise<InstanceAnswer[]> {
  const most = app.settings.limits.scenarios;
  if (scenarios.length > most)
    throw new Refusal("LIMIT_EXCEEDED", `${scenarios.length} scenarios are more than the limit of ${most}`);
  const unknowns = await loadUnknowns(app, await app.instances.need(address));
  return whatIf(
    app,
    address,
    scenarios.map(({ values }) => scenarioValues(values, unknowns, base)),
    signal,
  );
}

/** Null for a problem in which no value is favourable as such. */
export async function extremeCase(
  app: App,
  snapshot: Snapshot,
  extreme: Extreme,
  signal?: AbortSignal,
): Promise<InstanceAnswer | null> {
  const { favourable } = (await app.instances.need(snapshot)).registered.payload.traits;
  if (!favourable) return null;
  if (snapshot.solved) return solutionOf(app, snapshot);
  const { values, unknowns } = await valuesOf(app, snapshot);
  return (await whatIf(app, snapshot, [extremeValues(values, unknowns, favourable, extreme)], signal))[0];
}

async function whatIf(
  app: App,
  address: InstanceAddress,
  scenarios: readonly Values[],
  signal?: AbortSignal,
): Promise<InstanceAnswer[]> {
  const instance = await app.instances.current(address);
  const { optima, kernel } = await solve(app, instance, scenarios, "whatIfs", signal);
  const method = kernel ? "KERNEL" : "FULL";
  return optima.map(
    (optimum, i) => new InstanceAnswer(app, { instance, optimum, method, signal, values: async () => scenarios[i] }),
  );
}
