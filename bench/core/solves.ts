import type { Instance } from "#dist/core/index.js";
import { type Optimum, sameObjective } from "#dist/core/model/optimum.js";
import { reductionOf } from "#dist/core/model/problem.js";
import type { Values } from "#dist/core/model/values.js";
import { disagreement } from "../agreement.js";
import { type Case, type Defined, published } from "../cases/case.js";
import { redraw } from "../cases/redraw.js";
import { byKeys, drawScenarios } from "../cases/scenarios.js";
import type { Draw, Solves } from "../findings.js";
import type { Sizes } from "../settings.js";
import { race, timed } from "../timing.js";

/** In batches' times: how long scenarios go on being checked, after the first. */
const CHECKING = 10;
/** Scenarios by key are large, so there are only as many as hold this many values, but at least 64. */
const VALUES_IN_ALL = 65_536;

type Calls = "all calls" | "by array";
type Answer = Pick<Optimum, "status" | "objective">;

/** A problem without a kernel has nothing to draw for, and is timed once. */
export async function timeDraws(
  subject: string,
  given: Case,
  own: Defined,
  sizes: Sizes,
  calls: Calls,
): Promise<Solves> {
  const { problem, instance } = own;
  const draws: Draw[] = [];
  if (!reductionOf(problem)) draws.push(await timeDraw(own, sizes, calls));
  else
    for (let seed = 1; seed <= sizes.draws; seed++) draws.push(await timeDraw(redraw(given, own, seed), sizes, calls));
  return { kind: "solves", subject, size: problem.size(instance.data), unknowns: instance.unknowns.count, draws };
}

/** Builds the kernel, holds it against the full solver, and times the library's calls beside that solver alone. */
export async function timeDraw(defined: Defined, sizes: Sizes, calls: Calls): Promise<Draw> {
  const { problem, instance } = defined;
  const arrays = drawScenarios(instance.unknowns).slice(0, Math.max(64, VALUES_IN_ALL / instance.unknowns.count));
  const inFull = problem.fullSolver(instance);
  if (!reductionOf(problem)) return { full: race([inFull], arrays, sizes)[0], kernel: null };
  const whole: Instance<Answer> = await published(defined);
  const [build, kernel] = await timed(() => whole.reduce({ seed: 1 }));
  const keyed = calls === "all calls" ? arrays.map((values) => byKeys(instance.unknowns, values)) : [];
  const scenarios = arrays.map((array, at) => ({ array, byKey: keyed[at] }));
  const ours = [
    ({ array }: Scenario): Answer => kernel.solve(array),
    ({ byKey }: Scenario): Answer => kernel.solve(byKey),
    ({ byKey }: Scenario): Answer => kernel.lift(byKey),
  ].slice(0, calls === "all calls" ? 3 : 1);

  const deadline = performance.now() + CHECKING * sizes.batchMilliseconds;
  for (let at = 0; at < scenarios.length && (at === 0 || performance.now() < deadline); at++) {
    const { optimum } = inFull(arrays[at]);
    for (const call of ours) requireSameAnswer("The kernel", call(scenarios[at]), optimum);
  }
  const [full, solve, byKey, lift] = race([({ array }: Scenario) => inFull(array), ...ours], scenarios, sizes);
  return { full, kernel: { size: kernel.size, build, solve, byKey, lift } };
}

interface Scenario {
  readonly array: Values;
  readonly byKey: Record<string, number | boolean>;
}

export function requireSameAnswer(who: string, given: Answer, expected: Answer): void {
  if (given.status !== expected.status) throw disagreement(who, given.status, expected.status);
  if (!sameObjective(given.objective, expected.objective)) throw disagreement(who, given.objective, expected.objective);
}
