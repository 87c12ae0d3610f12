import { Random } from "#dist/core/algorithms/random.js";
import type { UnknownInput } from "#dist/core/model/input.js";
import { keyAt } from "#dist/core/model/keys.js";
import { Dijkstra } from "#dist/core/problems/shortest-path/dijkstra.js";
import type { GraphInstance } from "#dist/core/problems/shortest-path/route.js";

const MOST_ROUTES = 200;
const EDGES_FOR_EACH_UNKNOWN = 3;
const PENALTY = 1.3;

/**
 * Unknowns that matter: edges of good routes between the ends that `nextEnds` gives. Each route makes its edges
 * dearer for the next, which so takes another way. Where more are wanted than routes offer, any edges make up the rest.
 */
export function plausibleUnknowns(
  { data: { graph }, unknowns }: GraphInstance,
  count: number,
  nextEnds: () => readonly [number, number],
): UnknownInput[] {
  const random = new Random(count);
  const weight = graph.weight.slice();
  const pool = new Set<number>();
  for (let routes = 0; routes < MOST_ROUTES && pool.size < EDGES_FOR_EACH_UNKNOWN * count; routes++) {
    const dijkstra = new Dijkstra({ data: { graph: { ...graph, weight } }, unknowns });
    for (const edge of dijkstra.route(unknowns.defaults, ...nextEnds()).listing?.edges ?? []) {
      pool.add(edge);
      weight[edge] *= PENALTY;
    }
  }
  while (pool.size < Math.min(count, weight.length)) pool.add(random.below(weight.length));
  return sample([...pool], count, random).map((edge) => ({ edge: keyAt(graph.edges, edge) }));
}

export function sample<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  const shuffled = items.map((item) => ({ item, rank: random.uint32() })).sort((a, b) => a.rank - b.rank);
  return shuffled.slice(0, count).map(({ item }) => item);
}
