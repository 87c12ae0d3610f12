import fc from "fast-check";
import { expect, it } from "vitest";
import { contentsOf } from "../../src/core/library/instance.js";
import { indexOfKey } from "../../src/core/model/keys.js";
import { edgesOf } from "../formats/read.js";
import { BLOCK, node, onMap, STREET, turn, way } from "../support/osm-maps.js";

const NODES = [node(1, 0), node(2, 2), node(3, 2, 3), node(4, 0, 2), node(5, 1, 1)];
const KEYS = NODES.map(({ id }) => String(id));
const STREETS = [
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 1],
  [1, 5],
  [2, 5],
  [3, 5],
  [4, 5],
];

/** Way `w` is `STREETS[w]`. A restriction names two of the streets at its junction, perhaps the same. */
const maps = fc.record({
  oneway: fc.array(fc.constantFrom("no", "no", "no", "yes", "-1"), { minLength: 8, maxLength: 8 }),
  rules: fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(), fc.nat(), fc.boolean()), {
    minLength: 1,
    maxLength: 8,
  }),
  news: fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 5, 200, false)), { maxLength: 4 }),
  ends: fc.tuple(fc.constantFrom(...KEYS), fc.constantFrom(...KEYS)),
});

/** Bellman and Ford on the edges, each reached from those that may go before it. */
function shortest(edges, isPermitted, from, to) {
  if (from === to) return 0;
  const reached = edges.map((edge) => (edge.from === from ? edge.weight : Infinity));
  for (const _ of edges) {
    for (const [first, before] of edges.entries()) {
      for (const [second, after] of edges.entries()) {
        if (isPermitted(before, after)) reached[second] = Math.min(reached[second], reached[first] + after.weight);
      }
    }
  }
  const least = Math.min(...reached.filter((_, edge) => edges[edge].to === to));
  return least < Infinity ? least : null;
}

it("every way of solving gives the shortest route that obeys the restrictions", async () => {
  let detours = 0;
  await fc.assert(
    fc.asyncProperty(maps, async ({ oneway, rules, news, ends: [from, to] }) => {
      const restrictions = rules.map(([via, first, second, only]) => {
        const here = [...STREETS.keys()].filter((street) => STREETS[street].includes(via));
        const ways = [first, second].map((pick) => here[pick % here.length]);
        const [start, end] = ways.map((street) => STREETS[street].find((other) => other !== via));
        return { ways, via, only, entering: `${start}->${via}`, leaving: `${via}->${end}` };
      });
      const elements = [
        ...NODES,
        ...STREETS.map((nodes, id) => way(id, nodes, `${STREET},oneway=${oneway[id]}`)),
        ...restrictions.map(({ ways, via, only }, id) =>
          turn(id, ways[0], via, ways[1], `restriction=${only ? "only" : "no"}_turn`),
        ),
      ];
      const listed = edgesOf(contentsOf(await onMap(elements)).data.graph);
      const values = Object.fromEntries(news.map(([pick, value]) => [listed[pick % listed.length].key, value]));
      const edges = listed.map((edge) => ({
        ...edge,
        weight: values[edge.key] === false ? Infinity : (values[edge.key] ?? edge.weight),
      }));
      const usable = restrictions.filter(({ leaving }) => listed.some(({ key }) => key === leaving));
      const isPermitted = (before, after) =>
        before.to === after.from &&
        usable.every(({ entering, leaving, only }) => entering !== before.key || (leaving === after.key) === only);
      const near = (start, end) => {
        const seconds = shortest(edges, isPermitted, start, end);
        return seconds === null ? null : expect.closeTo(seconds, 9);
      };
      const isFree = (before, after) => before.to === after.from;
      detours += KEYS.filter(
        (end) => shortest(edges, isPermitted, from, end) !== shortest(edges, isFree, from, end),
      ).length;

      // The last piece of news comes as a surprise where the number of them is even.
      const keys = Object.keys(values);
      const unknowns = keys.slice(0, keys.length % 2 ? undefined : -1).map((edge) => ({ edge }));
      for (const settings of [{ source: from, target: to }, { places: KEYS }, {}]) {
        const instance = await onMap(elements, { ...settings, unknowns });
        for (const solution of [instance.solve, instance.reduce().lift].map((solve) =>
          solve(values, { allowSurprises: true }),
        )) {
          const route = solution.route?.({ from, to }) ?? solution;
          expect(route.objective).toEqual(near(from, to));
          if (solution.distances)
            expect(solution.distances({ from: [from], to: KEYS })).toEqual([KEYS.map((end) => near(from, end))]);
          if (route.objective === null) continue;
          expect(route.vertices).toEqual([from, ...route.edges.map((edge) => edge.to)]);
          expect(route.vertices.at(-1)).toBe(to);
          expect(route.edges.slice(1).every((edge, step) => isPermitted(route.edges[step], edge))).toBe(true);
        }
      }
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
  expect(detours).toBeGreaterThan(10);
});

const CROSSING = [node(1, -1), node(2, 0, 1), node(3, 1), node(5, 0), ...[1, 2, 3].map((id) => way(id, [id, 5]))];

it.each([
  ["restriction=no_left_turn", "CAR", "1 5 3 5 2"],
  ["restriction=no_left_turn", "FOOT", "1 5 2"],
  ["restriction=no_left_turn,except=psv; bicycle", "BICYCLE", "1 5 2"],
  ["restriction=only_left_turn,restriction:vehicle=no_left_turn", "BICYCLE", "1 5 3 5 2"],
  ["restriction:bus=no_left_turn", "CAR", "1 5 2"],
  ["restriction=no_left_turn_on_red", "CAR", "1 5 2"],
])("%s by %s leads through %s", async (tags, profile, vertices) => {
  const elements = [...CROSSING, turn(1, 1, 5, 2, tags), turn(2, 1, 5, 1, "restriction=no_u_turn")];
  const instance = await onMap(elements, { source: "1", target: "2", file: { profile } });
  expect(instance.solve().vertices.join(" ")).toBe(vertices);
});

it("appraises a detour that passes a junction twice, and no forbidden turn", async () => {
  const instance = await onMap([...CROSSING, turn(1, 1, 5, 2, "restriction=no_left_turn")], {
    source: "1",
    target: "2",
  });
  const { problem, data, unknowns } = contentsOf(instance);
  const appraise = (...path) =>
    problem.appraise({ data, unknowns }, new Float64Array(0), {
      vertices: Int32Array.from(path, (key) => indexOfKey(data.graph.vertices, String(key))),
      edges: Int32Array.from(path.slice(1), (key, step) => indexOfKey(data.graph.edges, `${path[step]}->${key}`)),
    });
  expect([appraise(1, 5, 3, 5, 2), appraise(1, 5, 2)]).toEqual([expect.closeTo(4 * BLOCK), null]);
});
