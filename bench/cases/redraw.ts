import { Random } from "#dist/core/algorithms/random.js";
import { selectorOf } from "#dist/core/model/declaring/item-finder.js";
import { resolveUnknowns } from "#dist/core/model/declaring/resolve-unknowns.js";
import type { UnknownInput } from "#dist/core/model/input.js";
import { graphAmong, type ItemTable, shownKind } from "#dist/core/model/items.js";
import { keyAt } from "#dist/core/model/keys.js";
import { kindOf } from "#dist/core/model/unknowns.js";
import type { ShortestPathData } from "#dist/core/problems/shortest-path/shortest-path.js";
import type { Case, Defined } from "./case.js";
import { plausibleUnknowns, sample } from "./plausible-unknowns.js";

/** Unknowns are drawn from this many times as many items, among them all of the solution's. */
const POOL = 3;
const MOST_TRIES = 100;

interface Ends {
  readonly source: number;
  readonly target: number;
}

/** The same data with other ends, and other unknowns: as many of each kind, with like promises. */
export function redraw(given: Case, own: Defined, seed: number): Defined {
  const { problem, instance } = own;
  const random = new Random(seed);
  const data = withOtherEnds(own, random);
  const tables = problem.items(data);
  const moved = { data, unknowns: instance.unknowns };
  let inputs: UnknownInput[];
  if (problem.name === "shortest-path") {
    const route = data as ShortestPathData;
    const certain = { data: route, unknowns: resolveUnknowns([], tables) };
    inputs = plausibleUnknowns(certain, instance.unknowns.count, () => [route.source, route.target]);
  } else {
    inputs = tables.flatMap((table) => otherUnknowns(given, { problem, instance: moved }, table, random));
  }
  return { problem, instance: { data, unknowns: resolveUnknowns(inputs, problem.items(data)) } };
}

/** Any two vertices with something between them. A source that no edge is listed to enter is the data's own, and stays. */
function withOtherEnds({ problem, instance }: Defined, random: Random): unknown {
  const data = instance.data as Ends;
  const graph = graphAmong(problem.items(data));
  if (!graph || !("source" in data) || !graph.head.includes(data.source)) return data;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const [source, target] = [graph.tail, graph.head].map((ends) => ends[random.below(ends.length)]);
    const moved = { ...data, source, target };
    const unknowns = resolveUnknowns([], problem.items(moved));
    if (source !== target && problem.fullSolver({ data: moved, unknowns })(unknowns.defaults).optimum.objective)
      return moved;
  }
  throw new Error("No two ends were found with a solution between them");
}

function otherUnknowns(given: Case, { problem, instance }: Defined, table: ItemTable, random: Random): UnknownInput[] {
  const { unknowns } = instance;
  const { kind, keys, weight } = table;
  const own = [...unknowns.item.keys()].filter((unknown) => kindOf(unknowns, unknown) === kind);
  if (own.length === 0) return [];
  const { listing } = problem.fullSolver(instance)(unknowns.defaults);
  const chosen = listing === null ? null : problem.chosen(listing);
  const pool = new Set(chosen?.kind === kind ? chosen.items : []);
  while (pool.size < Math.min(POOL * own.length, keys.count)) pool.add(random.below(keys.count));
  const open = [...pool].filter((item) => !table.unknown?.certain?.has(item));
  return sample(open, own.length, random).map((item, at) => {
    const { min, max, canBeUnavailable } = given.unknowns[own[at]] ?? {};
    const listed = unknowns.defaults[own[at]];
    // A promise keeps its ratio to the listed weight or, where that is 0, its distance from it.
    const like = (bound?: number | null): number | undefined => {
      if (bound == null || !weight) return undefined;
      return listed === 0 ? weight[item] + bound : weight[item] * (bound / listed);
    };
    const key = keyAt(keys, item);
    const [low, high] = [like(min), like(max)];
    const isTurned = low !== undefined && high !== undefined && low > high;
    return {
      key: kind === "EDGE" ? key : `${kind} ${key}`,
      [selectorOf(shownKind(kind))]: key,
      ...(kind === "CAPACITY" && { of: kind }),
      min: isTurned ? high : low,
      max: isTurned ? low : high,
      canBeUnavailable,
    };
  });
}
