import type { Instance } from "#dist/core/index.js";
import type { ValueInput } from "#dist/core/model/input.js";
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

/** How many of the calls are timed, in the order of `timeDraw`. */
const CALLS = { "by array": 1, "by key too": 3, "by list too": 5 };

type Calls = keyof typeof CALLS;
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
  const scenarios = arrays.map((array): Scenario => {
    const byKey = calls === "by array" ? {} : byKeys(instance.unknowns, array);
    return { array, byKey, list: calls === "by list too" ? Object.entries(byKey).map(valueInput) : [] };
  });
  const ours = [
    ({ array }: Scenario): Answer => kernel.solve(array),
    ({ byKey }: Scenario): Answer => kernel.solve(byKey),
    ({ byKey }: Scenario): Answer => kernel.lift(byKey),
    ({ list }: Scenario): Answer => kernel.solve(list),
    ({ list }: Scenario): Answer => kernel.lift(list),
  ].slice(0, CALLS[calls]);

  const deadline = performance.now() + CHECKING * sizes.batchMilliseconds;
  for (let at = 0; at < scenarios.length && (at === 0 || performance.now() < deadline); at++) {
    const { optimum } = inFull(arrays[at]);
    for (const call of ours) requireSameAnswer("The kernel", call(scenarios[at]), optimum);
  }
  const [full, solve, byKey, lift, byList, liftByList] = race(
    [({ array }: Scenario) => inFull(array), ...ours],
    scenarios,
    sizes,
  );
  return { full, kernel: { size: kernel.size, build, solve, byKey, lift, byList, liftByList } };
}

interface Scenario {
  readonly array: Values;
  readonly byKey: Record<string, number | boolean>;
  readonly list: readonly ValueInput[];
}

function valueInput([key, value]: [string, number | boolean]): ValueInput {
  return typeof value === "number" ? { key, value } : { key, available: value };
}

export function requireSameAnswer(who: string, given: Answer, expected: Answer): void {
  if (given.status !== expected.status) throw disagreement(who, given.status, expected.status);
  if (!sameObjective(given.objective, expected.objective)) throw disagreement(who, given.objective, expected.objective);
}
