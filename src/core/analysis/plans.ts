import { nounOf } from "../model/declaring/item-finder.js";
import { type ChosenItems, type ItemTable, tableOf } from "../model/items.js";
import { checkKey } from "../model/key.js";
import { indexOfKey } from "../model/keys.js";
import { optimal, type Solution } from "../model/optimum.js";
import type { Problem, Replanning, Traits } from "../model/problem.js";
import { badInput, quote } from "../model/refusal.js";
import { denseValues, type Scenario } from "../model/scenario.js";
import type { Solver } from "../solver.js";
import { addsUpWeights, excessOver } from "./compare-items.js";

// A plan is a list of items by their numbers, with -1 for each that a revision has removed.

type Replanner = ReturnType<NonNullable<Problem["replanner"]>>;

/** Making one takes a full solve, so each solver's last is kept, with the surprised items that it was made for. */
const replanners = new WeakMap<Solver, { surprised: string; replanner: Replanner }>();

export function takesPlans(problem: Problem, traits: Traits): boolean {
  return addsUpWeights(traits) || problem.replanner !== undefined;
}

/** The edges or elements with these keys. `field` is where the request has them. */
export function findPlanItems(tables: readonly ItemTable[], keys: readonly string[], field: string): ChosenItems {
  const table = tables.find(({ kind }) => kind === "ELEMENT") ?? tableOf(tables, "EDGE");
  const items = new Set<number>();
  keys.forEach((text, at) => {
    const place = { label: `${field}[${at}]` };
    const key = checkKey(text, `the ${nounOf(table.kind)}`, place);
    const item = indexOfKey(table.keys, key);
    if (item < 0) throw badInput(`the instance has no ${nounOf(table.kind)} ${quote(key)}`, { key, place });
    if (items.has(item)) throw badInput(`${quote(key)} is named twice`, { key, place });
    items.add(item);
  });
  return { kind: table.kind, items: Int32Array.from(items) };
}

/** How much worse a plan is than an optimum that has been listed; null where it is no solution. */
export function regretOf(solver: Solver, scenario: Scenario, plan: Int32Array, best: Solution): number | null {
  const listing = feasibleListing(solver, scenario, plan, best);
  if (listing === null) return null;
  const hasWeights = solver.problem.traits(solver.instance.data).objective !== "count";
  return hasWeights ? excessOver(solver.varying(scenario), denseValues(scenario), best.listing, listing) : 0;
}

/** The plan itself while that is optimal. A matching or an assignment else keeps as much of it as an optimum can. */
export function listWithPlan(solver: Solver, scenario: Scenario, plan: Int32Array): Solution {
  if (solver.problem.replanner) return replan(solver, scenario, { plan, movePenalty: 0, pin: new Int32Array() });
  const best = solver.list(scenario);
  if (regretOf(solver, scenario, plan, best) !== 0) return best;
  const listing = solver.problem.listingOf?.(solver.instance.data, plan);
  return { optimum: optimal(solver.appraise(scenario, listing) as number, best.optimum.count), listing };
}

export function replan(solver: Solver, scenario: Scenario, replanning: Replanning): Solution {
  const surprised = scenario.surprises.map(({ kind, item }) => `${kind} ${item}`).join();
  let kept = replanners.get(solver);
  if (kept?.surprised !== surprised) {
    kept = { surprised, replanner: solver.problem.replanner?.(solver.varying(scenario).instance) as Replanner };
    replanners.set(solver, kept);
  }
  return kept.replanner(denseValues(scenario), { ...replanning, plan: replanning.plan.filter((item) => item >= 0) });
}

/** A route may have any number of edges. Any other plan needs as many items as the optimum. */
function feasibleListing(solver: Solver, scenario: Scenario, plan: Int32Array, best: Solution): unknown {
  const { problem, instance } = solver;
  if (best.listing === null || plan.includes(-1)) return null;
  const isRoute = problem.traits(instance.data).objective === "path";
  if (!isRoute && plan.length !== problem.chosen(best.listing).items.length) return null;
  const listing = problem.listingOf?.(instance.data, plan) ?? null;
  return listing !== null && solver.appraise(scenario, listing) !== null ? listing : null;
}
