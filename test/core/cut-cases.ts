import fc from "fast-check";
import { Random } from "../../src/core/algorithms/random.js";

/** Dense structure needs many uniform choices, which a seed gives far more cheaply than nested arbitraries. */
export const randoms = fc.nat().map((seed) => new Random(seed));

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const subsets = (items) => range(2 ** items.length).map((bits) => items.filter((_, i) => (bits >> i) & 1));

export function sample(random, items, count) {
  const rest = [...items];
  return range(Math.min(count, rest.length)).map(() => rest.splice(random.below(rest.length), 1)[0]);
}

/** Every scenario, each as the values of the unknowns that are gone. */
export const allScenarios = (unknowns) => subsets(unknowns.map(({ key }) => ({ key, available: false })));

/** The items that a scenario removes, as named by one selector. */
export function goneBy(selector, unknowns, scenario) {
  return new Set(unknowns.filter(({ key }) => scenario.some((v) => v.key === key)).map((unknown) => unknown[selector]));
}

/** The most pairs among `[left, right]` edges, by Kuhn's method. */
export function mostPairs(edges) {
  const neighbours = new Map(edges.map(([left]) => [left, []]));
  for (const [left, right] of edges) neighbours.get(left).push(right);
  const holder = new Map();
  const seat = (left, seen) =>
    neighbours.get(left).some((right) => {
      if (seen.has(right)) return false;
      seen.add(right);
      return (!holder.has(right) || seat(holder.get(right), seen)) && holder.set(right, left);
    });
  return [...neighbours.keys()].filter((left) => seat(left, new Set())).length;
}

/** The most paths from `source` to `target` that share no other vertex, by Ford and Fulkerson's method. */
export function mostPaths(arcs, source, target) {
  const residual = new Map();
  const from = (node) => residual.get(node) ?? residual.set(node, new Set()).get(node);
  for (const [tail, head] of arcs) {
    if (tail !== head) from(`${tail} out`).add(`${head} in`);
    from(`${head} in`).add(`${head} out`);
  }
  const push = (node, seen) =>
    node === `${target} in` ||
    [...from(node)].some((next) => {
      if (seen.has(next) || !push(next, seen.add(next))) return false;
      from(node).delete(next);
      return from(next).add(node);
    });
  let paths = 0;
  while (push(`${source} out`, new Set([`${source} out`]))) paths++;
  return paths;
}

/** Arcs between layers of the given widths, a few of them backwards. Vertices are numbered from 0, layer by layer. */
export function layeredArcs(random, widths, percent) {
  let count = 0;
  const layers = widths.map((width) => range(width).map(() => count++));
  const arcs = layers
    .slice(1)
    .flatMap((layer, before) =>
      layer.flatMap((head) => layers[before].filter(() => random.below(100) < percent).map((tail) => [tail, head])),
    );
  const inner = layers.slice(1, -1).flat();
  const extra = range(random.below(4)).map(() => sample(random, inner, 2).sort((a, b) => b - a));
  return { layers, count, arcs: [...arcs, ...extra] };
}
