import fc from "fast-check";

/** Each kind's weights, with a way to count them exactly. */
export const WEIGHTS = {
  tied: { weight: fc.integer({ min: 0, max: 2 }), exactly: BigInt },
  signed: { weight: fc.integer({ min: -20, max: 20 }), exactly: BigInt },
  tenths: {
    weight: fc.integer({ min: -3, max: 9 }).map((n) => n / 10),
    exactly: (w) => BigInt(Math.round(10 * w)),
    unit: 10,
  },
  "far apart": {
    weight: fc
      .tuple(fc.integer({ min: 0, max: 9 }), fc.constantFrom(-9, -9, 0, 18))
      .map(([a, b]) => Number(`${a}e${b}`)),
    exactly: (w) => (w < 1 ? BigInt(Math.round(w * 1e9)) : BigInt(w) * 10n ** 9n),
    unit: 1e9,
  },
};

/** Every set of edges within the capacities. An edge is `{ from, to, weight }`, with a null weight where it is gone. */
export function everyRoster(edges, capacityOf) {
  const load = {};
  const rosters = [];
  const extend = (next, chosen) => {
    if (next === edges.length) return void rosters.push(chosen);
    extend(next + 1, chosen);
    const ends = [edges[next].from, edges[next].to];
    if (edges[next].weight === null || ends.some((end) => (load[end] ?? 0) >= capacityOf(end))) return;
    for (const end of ends) load[end] = (load[end] ?? 0) + 1;
    extend(next + 1, [...chosen, next]);
    for (const end of ends) load[end]--;
  };
  extend(0, []);
  return rosters;
}

/** The least of some lists, compared entry by entry; null where there is none. */
export function leastOf(scores) {
  const isBefore = (a, b) => {
    const at = a.findIndex((entry, index) => entry !== b[index]);
    return at >= 0 && a[at] < b[at];
  };
  return scores.reduce((least, score) => (least === null || isBefore(score, least) ? score : least), null);
}

/** Small instances with reveals. Vertices are `l0` to `l3` and `r0` to `r3`. */
export function rosterCases(weight, capacity = fc.nat(3)) {
  const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(null), weight: 2 }, arbitrary);
  const unknownOf = (value) =>
    sometimes(
      fc.record({
        isPromised: fc.boolean(),
        reveals: fc.array(fc.option(value, { freq: 4 }), { minLength: 3, maxLength: 3 }),
      }),
    );
  const edge = fc.record({
    from: fc.nat(3).map((n) => `l${n}`),
    to: fc.nat(3).map((n) => `r${n}`),
    weight,
    unknown: unknownOf(weight),
  });
  const vertex = fc.record({ capacity: fc.oneof(fc.constant(1), capacity), unknown: unknownOf(capacity) });
  return fc
    .tuple(
      fc.array(edge, { minLength: 1, maxLength: 12, size: "max" }),
      fc.array(vertex, { minLength: 8, maxLength: 8 }),
      fc.boolean(),
    )
    .map(([edges, vertices, maximizes]) => rosterCase(edges, vertices, maximizes));
}

function rosterCase(edges, vertices, maximizes) {
  const named = vertices
    .map((vertex, at) => ({ ...vertex, key: `${"lr"[at >> 2]}${at & 3}`, side: at < 4 ? "left" : "right" }))
    .filter(({ key }) => edges.some(({ from, to }) => from === key || to === key));
  const open = [
    ...edges.map(({ weight, unknown }, at) => ({ key: `${at + 1}`, side: "edge", listed: weight, unknown })),
    ...named.map(({ capacity, ...vertex }) => ({ ...vertex, listed: capacity })),
  ].filter(({ unknown }) => unknown);
  const promises = ({ listed, unknown: { isPromised, reveals } }) => {
    const numbers = [listed, ...reveals.filter((value) => value !== null)];
    return (
      isPromised && { min: Math.min(...numbers), max: Math.max(...numbers), canBeUnavailable: reveals.includes(null) }
    );
  };
  const revealed = (scenario, key, listed) => {
    const given = scenario.find((value) => value.key === key);
    return given ? (given.value ?? null) : listed;
  };
  return {
    sign: maximizes ? -1 : 1,
    input: {
      graph: { edges: edges.map(({ from, to, weight }) => ({ from, to, weight })) },
      goal: maximizes ? "MAXIMIZE" : "MINIMIZE",
      capacities: named.map(({ side, key, capacity }) => ({ [side]: key, capacity })),
    },
    unknowns: open.map((each) => ({ [each.side]: each.key, ...promises(each) })),
    scenarios: [0, 1, 2].map((at) =>
      open.map(({ key, unknown: { reveals } }) =>
        reveals[at] === null ? { key, available: false } : { key, value: reveals[at] },
      ),
    ),
    edgesIn: (scenario) => edges.map((edge, at) => ({ ...edge, weight: revealed(scenario, `${at + 1}`, edge.weight) })),
    capacitiesIn: (scenario) => (key) =>
      revealed(scenario, key, named.find((vertex) => vertex.key === key).capacity) ?? 0,
  };
}
