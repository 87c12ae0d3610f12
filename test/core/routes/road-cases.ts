import fc from "fast-check";
import { Random } from "../../../src/core/algorithms/random.js";
import { keyAt } from "../../../src/core/model/keys.js";
import { inlineSources } from "../../../src/core/model/sources.js";

const WEIGHTS = {
  ties: (random) => random.below(3),
  tenths: (random) => random.below(8) / 10,
  roads: (random) => 1 + random.below(100),
  scales: (random) => random.below(4) * 10 ** [-30, -16, -10, -1, 0, 6, 10, 16, 90][random.below(9)],
};

const SHAPES = {
  tangle: (random, size) =>
    Array.from({ length: 1 + random.below(3 * size) }, () => [random.below(size), random.below(size)]),
  grid(random, size) {
    const side = Math.ceil(Math.sqrt(size));
    const streets = Array.from({ length: side * side }, (_, at) => [
      ...((at + 1) % side ? [[at, at + 1]] : []),
      ...(at + side < side * side ? [[at, at + side]] : []),
    ]).flat();
    return streets
      .flatMap(([a, b]) => [
        [a, b],
        [b, a],
      ])
      .filter((_, i) => i === 0 || random.below(8) > 0);
  },
};

/** Graphs of up to `size` vertices, with unknowns, zones and scenarios that keep the promises. */
export function roadCases(size, minimum = 2) {
  return fc
    .record({
      seed: fc.noBias(fc.nat()),
      size: fc.integer({ min: minimum, max: size }),
      shape: fc.constantFrom(...Object.keys(SHAPES)),
      weights: fc.constantFrom(...Object.keys(WEIGHTS)),
      directed: fc.boolean(),
      zoned: fc.boolean(),
    })
    .map(roadCase);
}

export function roadCase({ seed, size, shape, weights, directed, zoned }) {
  const random = new Random(seed);
  const draw = () => WEIGHTS[weights](random);
  const edges = SHAPES[shape](random, size).map(([from, to]) => ({ from: `${from}`, to: `${to}`, weight: draw() }));
  const vertices = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  const zones = new Set(vertices.filter(() => zoned && random.below(7) === 0));
  const share = (2 * random.fraction()) / Math.sqrt(edges.length);
  const unknowns = edges.flatMap(({ weight }, edge) => {
    if (random.fraction() >= share) return [];
    const promises = { ...(random.below(2) && { min: weight / 2 }), ...(random.below(2) && { max: weight + draw() }) };
    return [{ edge: `${edge + 1}`, canBeUnavailable: random.below(2) === 0, ...promises }];
  });
  const reveal = ({ edge, min = 0, max = Infinity, canBeUnavailable }) => {
    if (canBeUnavailable && random.below(4) === 0) return { key: edge, available: false };
    return { key: edge, value: Math.min(max, random.below(3) ? min + draw() : min) };
  };
  const scenarios = [[], ...Array.from({ length: 3 }, () => unknowns.map(reveal))];
  for (const { key, value } of scenarios[1]) {
    if (value === undefined || random.below(4) > 0) continue;
    delete edges[key - 1].weight;
    scenarios[0].push({ key, value });
  }
  const pick = () => vertices[random.below(vertices.length)];
  return { edges, directed, zones, unknowns, scenarios, vertices, picks: Array.from({ length: 5 }, pick) };
}

/** Only files can declare zones, so these sources mark them on a list of edges. */
export function sourcesWith(zones) {
  return {
    ...inlineSources,
    async graph(input, needs) {
      const { graph, placeOf } = await inlineSources.graph(input, needs);
      const zone = Uint8Array.from({ length: graph.vertices.count }, (_, at) => zones.has(keyAt(graph.vertices, at)));
      return { graph: { ...graph, zone: zones.size > 0 ? zone : null }, placeOf };
    },
  };
}

/** Bellman and Ford's method, on the input as written. Vertices that have no route are left out. */
export function distancesFrom(source, { edges, directed = true, zones = new Set() }, scenario) {
  const revealed = new Map(scenario.map(({ key, value }) => [key, value ?? Infinity]));
  const arcs = edges.flatMap(({ from, to, weight }, edge) => {
    const length = revealed.get(`${edge + 1}`) ?? weight;
    return directed
      ? [[from, to, length]]
      : [
          [from, to, length],
          [to, from, length],
        ];
  });
  const distance = new Map([[source, 0]]);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const [from, to, length] of arcs) {
      const through = (distance.get(from) ?? Infinity) + length;
      if ((zones.has(from) && from !== source) || through >= (distance.get(to) ?? Infinity)) continue;
      distance.set(to, through);
      hasChanged = true;
    }
  }
  return distance;
}

/** The scenario with every value that has no `max` replaced by `value`. */
export function withUnbounded(scenario, unknowns, value) {
  const unbounded = unknowns.filter(({ max }) => max === undefined).map(({ edge }) => edge);
  return [...scenario.filter(({ key }) => !unbounded.includes(key)), ...unbounded.map((key) => ({ key, value }))];
}

/** Edges from text such as "s a 1, a t 2". */
export function edgesOf(text) {
  return text.split(", ").map((edge) => {
    const [from, to, weight] = edge.split(" ");
    return { from, to, weight: Number(weight) };
  });
}

/** Options for a property that gets only a share of the usual runs. */
export const fewer = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) });
