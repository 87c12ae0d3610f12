import { drawSample } from "../../../src/core/analysis/draws.js";
import { newOutcomes, oddsOf, setOutcome } from "../../../src/core/analysis/odds.js";
import { givensBeforeDraws, planDraws } from "../../../src/core/analysis/plan-draws.js";
import { answerGroup, groupQueries, valueFor } from "../../../src/core/analysis/sensitivity.js";
import { nothingGiven, outcomesOf } from "../../../src/core/model/news/givens.js";

export function ask(solvers, values, queries, size = 8) {
  const groups = groupQueries(queries, size);
  const baseline = { values, optimum: solvers.solve(values) };
  return [...groups.first.subarray(1).keys()].flatMap((group) => answerGroup(solvers, baseline, groups, group));
}

export function variationsOf({ instance: { unknowns } }) {
  return [...unknowns.item.keys()]
    .flatMap((unknown) => ["atMin", "atMax", "ifUnavailable"].map((about) => ({ unknown, about })))
    .map((query) => ({ ...query, value: valueFor(unknowns, query.unknown, query.about) }))
    .filter(({ value }) => value !== null);
}

export function oddsFrom(optima) {
  const outcomes = newOutcomes(optima.length, (bytes) => new ArrayBuffer(bytes));
  for (const [sample, optimum] of optima.entries()) setOutcome(outcomes, sample, optimum);
  return oddsOf(outcomes);
}

export function samplesOf(inputs, unknowns, count, seed = 0) {
  const draws = planDraws(inputs, unknowns);
  const start = givensBeforeDraws(draws, unknowns, nothingGiven(unknowns));
  return Array.from({ length: count }, (_, sample) => {
    const givens = structuredClone(start);
    drawSample(draws, seed, sample, givens);
    return outcomesOf(unknowns, givens);
  });
}
