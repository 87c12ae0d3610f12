import { Random } from "#dist/core/algorithms/random.js";
import type { Kernel, RouteTable, Values } from "#dist/core/index.js";
import { shownKind, tableOf } from "#dist/core/model/items.js";
import { keyAt } from "#dist/core/model/keys.js";
import { UNAVAILABLE } from "#dist/core/model/values.js";
import { Dijkstra } from "#dist/core/problems/shortest-path/dijkstra.js";
import { defineCase, published } from "../cases/case.js";
import { caseNamed } from "../cases/catalogue.js";
import { redraw } from "../cases/redraw.js";
import { busyWeight } from "../cases/scenarios.js";
import { drawn, type Finding } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import type { Measure } from "../targets.js";
import { race, timed } from "../timing.js";
import { type Pair, RoadQuestions } from "./road-questions.js";
import { requireSameAnswer } from "./solves.js";

const ALLOWED = { allowSurprises: true };
/** Dijkstra's time depends on its ends, so it is a mean over these. */
const PAIRS = 24;
const SETS = 16;
const SURPRISES_IN_ALL = 80;

type Times = Map<Measure, [ours: number, peer: number][]>;

/** For each problem but routes: the measure of each number of surprises. */
const COUNTS: Readonly<Record<string, Readonly<Partial<Record<Measure, number>>>>> = {
  "spanning-tree": { forest10: 10, forest100: 100, forest1000: 1000 },
  "bipartite-matching": { warmStart: 10 },
  "vertex-cut": { warmStart: 10 },
  "max-flow": { warmStart: 10 },
};

export function surpriseSubjects({ cases }: Settings): string[] {
  return cases
    ? [
        "routes",
        "spanning-tree/new-york",
        "bipartite-matching/luxembourg",
        "vertex-cut/power-network",
        "max-flow/chicago",
      ]
    : ["routes", "spanning-tree/city", "bipartite-matching/roster", "vertex-cut/mesh", "max-flow/mesh"];
}

/** Without unknowns. */
export async function measureSurprises(subject: string, settings: Settings): Promise<Finding[]> {
  const times: Times = new Map();
  const record: Recorder = (measure, ours, peer) => times.set(measure, [...(times.get(measure) ?? []), [ours, peer]]);
  const name = subject === "routes" ? await timeRoutes(settings, record) : await timeOther(subject, settings, record);
  return Array.from(times, ([measure, draws]) => drawn(measure, name, draws));
}

type Recorder = (measure: Measure, ours: number, peer: number) => void;

async function timeRoutes(settings: Settings, record: Recorder): Promise<string> {
  const sizes = sizesOf(settings);
  const roads = await RoadQuestions.of(settings);
  const defined = roads.table(null, 0, new Random(1));
  const instance = await published<RouteTable>(defined);
  const dijkstra = new Dijkstra(defined.instance);
  const none = new Float64Array(0);
  const [build, kernel] = await timed(() => instance.reduce());
  for (let seed = 1; seed <= sizes.draws; seed++) {
    const random = new Random(seed);
    const pairs = roads.pairs(1024, random);
    const few = pairs.slice(0, PAIRS);
    const onRoutes = few.flatMap(({ source, target }) => [
      ...(dijkstra.route(none, source, target[0]).listing?.edges ?? []),
    ]);
    const [searching] = await timed(() => few.map(({ source, target }) => dijkstra.search(none, source, target)));
    const peer = searching / PAIRS;
    const table = kernel.lift();
    roads.check(table, roads.graph.weight, pairs[0].source, pairs[0].target);
    const [pair, listed] = race<Pair>(
      [({ from, to }) => table.distances({ from, to }), ({ from, to }) => table.route({ from: from[0], to: to[0] })],
      pairs,
      sizes,
    );
    record("pair", pair, peer);
    record("listedPair", listed, peer);
    record("pairBuild", build, peer);
    const counts = { route1: 1, route10: 10, route1000: 1000, everyEdge: Infinity } as const;
    for (const [measure, count] of Object.entries(counts)) {
      record(measure as Measure, timeBusyEdges(roads, kernel, { count, among: onRoutes, pairs, random }, sizes), peer);
    }
  }
  return roads.name;
}

interface BusyEdges {
  readonly count: number;
  readonly among: readonly number[];
  readonly pairs: readonly Pair[];
  readonly random: Random;
}

function timeBusyEdges(roads: RoadQuestions, kernel: Kernel<RouteTable>, busy: BusyEdges, sizes: Sizes): number {
  const { count, among, pairs, random } = busy;
  const { edges, weight } = roads.graph;
  const everyEdge = count === Infinity;
  const sets = pairs.slice(0, everyEdge ? 2 : Math.max(2, Math.ceil(SURPRISES_IN_ALL / count))).map((pair) => {
    const changed = everyEdge ? [] : Array.from({ length: count }, () => among[random.below(among.length)]);
    const weights = new Map(changed.map((edge) => [edge, busyWeight(weight[edge], random)]));
    const values: Values = everyEdge
      ? weight.map((listed) => busyWeight(listed, random))
      : Object.fromEntries(Array.from(weights, ([edge, value]) => [keyAt(edges, edge), value < UNAVAILABLE && value]));
    return { pair, weights, values };
  });
  const options = { ...ALLOWED, everyEdge };
  const [{ pair, weights, values }] = sets;
  const all = values instanceof Float64Array ? values : weight.map((listed, edge) => weights.get(edge) ?? listed);
  roads.check(kernel.lift(values, options), all, pair.source, pair.target);
  // Between two sets the listed weights return, so that each call changes as many edges as a set has.
  const calls = everyEdge ? sets : sets.flatMap((set) => [set, { ...set, values: {} }]);
  const askAll = (): unknown => calls.map((call) => kernel.lift(call.values, options).distances(call.pair));
  return race([askAll], [null], sizes)[0] / calls.length;
}

/** Half of the surprises are on the solution's items, and half anywhere. The peer solves the instance as it is listed. */
async function timeOther(subject: string, settings: Settings, record: Recorder): Promise<string> {
  const sizes = sizesOf(settings);
  const given = { ...(await caseNamed(subject, settings)), unknowns: [] };
  const own = await defineCase(given);
  for (let seed = 1; seed <= sizes.draws; seed++) {
    const random = new Random(seed);
    const { problem, instance: whole } = redraw(given, own, seed);
    const tables = problem.items(whole.data);
    const instance = await published({ problem, instance: whole });
    const kernel = instance.reduce();
    const inFull = problem.fullSolver(whole);
    const { kind, items } = problem.chosen(inFull(whole.unknowns.defaults).listing);
    const { keys, weight, unknown: rules } = tableOf(tables, kind);
    const [peer] = race([inFull], [whole.unknowns.defaults], sizes);
    for (const [measure, count] of Object.entries(COUNTS[problem.name])) {
      const sets = Array.from({ length: SETS }, () => {
        const draw = (_: unknown, at: number): number =>
          at % 2 ? items[random.below(items.length)] : random.below(keys.count);
        const surprised = [...new Set(Array.from({ length: count }, draw))].filter(
          (item) => !rules?.certain?.has(item),
        );
        return surprised.map((item) => {
          const value = weight ? busyWeight(weight[item], random) : UNAVAILABLE;
          return {
            kind: shownKind(kind),
            key: keyAt(keys, item),
            ...(value < UNAVAILABLE ? { value } : { available: false }),
          };
        });
      });
      requireSameAnswer("The kernel", kernel.solve(sets[0], ALLOWED), instance.solve(sets[0], ALLOWED));
      record(measure as Measure, race([(values) => kernel.solve(values, ALLOWED)], sets, sizes)[0], peer);
    }
  }
  return subject;
}
