import fc from "fast-check";
import { expect, it } from "vitest";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { AVAILABLE, UNAVAILABLE } from "../../../src/core/model/values.js";
import { bipartiteMatching } from "../../../src/core/problems/bipartite-matching/bipartite-matching.js";
import { maxFlow } from "../../../src/core/problems/max-flow/max-flow.js";
import { spanningTree } from "../../../src/core/problems/spanning-tree/spanning-tree.js";
import { vertexCut } from "../../../src/core/problems/vertex-cut/vertex-cut.js";
import { randoms } from "../cut-cases.js";
import { fewer, roadCases } from "../routes/road-cases.js";
import { drawScenario, holdSurprises } from "./hold-surprises.js";

const presenceFrom = (random) => () => (random.below(4) > 0 ? UNAVAILABLE : AVAILABLE);

/** `inputOf` gives the problem's input and unknowns, or null where the drawn graph does not suit it. */
async function methodsOn(problem, size, inputOf, valuesFrom) {
  const methods = new Set();
  await fc.assert(
    fc.asyncProperty(roadCases(size), randoms, async (roads, random) => {
      const definition = inputOf(roads, random);
      fc.pre(definition !== null);
      const instance = await defineInstance(problem, ...definition);
      const draw = (most) => drawScenario(problem, instance, random, valuesFrom(random), most);
      for (const method of holdSurprises(problem, instance, [1, 40, 3, 10].map(draw))) methods.add(method);
    }),
    fewer(0.3),
  );
  return methods;
}

it.each([12, 300])("a forest under surprises is Kruskal's, on graphs of up to %i vertices", async (size) => {
  const methods = await methodsOn(
    spanningTree,
    size,
    ({ edges, unknowns }, random) => [{ graph: { edges }, goal: random.below(2) ? "MINIMIZE" : "MAXIMIZE" }, unknowns],
    (random) => (listed) => [UNAVAILABLE, UNAVAILABLE, 0, 1, listed, -listed, listed + 0.1, 1e100][random.below(8)],
  );
  expect(methods).toContain("HIERARCHY");
});

it("a flow under surprises is the full solver's", () =>
  methodsOn(
    maxFlow,
    40,
    ({ edges, directed, unknowns, picks: [source, target] }) =>
      source === target ? null : [{ graph: { edges }, directed, source, target }, unknowns],
    (random) => (listed) => [UNAVAILABLE, 0, listed, listed / 2, 2 * listed, listed + 1, 1e100][random.below(7)],
  ));

it("a matching under surprises is the full solver's", () =>
  methodsOn(
    bipartiteMatching,
    40,
    ({ edges, unknowns }) => [
      { graph: { edges: edges.map(({ from, to }) => ({ from, to })) } },
      [
        { key: "left", left: edges[0].from },
        ...unknowns.map(({ edge, canBeUnavailable }) => ({ edge, canBeUnavailable })),
      ],
    ],
    presenceFrom,
  ));

it("a cut under surprises is the full solver's", () =>
  methodsOn(
    vertexCut,
    60,
    ({ edges, directed, picks: [source, target, vertex] }) =>
      new Set([source, target, vertex]).size < 3
        ? null
        : [{ graph: { edges: edges.map(({ from, to }) => ({ from, to })) }, directed, source, target }, [{ vertex }]],
    presenceFrom,
  ));
