import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PRIME } from "../../src/core/algorithms/algebra/float-field.js";
import { applyCheapRules, prune } from "../../src/core/algorithms/disjoint-paths/cheap-rules.js";
import { coverCuts } from "../../src/core/algorithms/disjoint-paths/cover-cuts.js";
import { tensorLength } from "../../src/core/algorithms/disjoint-paths/node-tensors.js";
import {
  pathKernel,
  pathKernelErrorBound,
  pathKernelSolver,
} from "../../src/core/algorithms/disjoint-paths/path-kernel.js";
import { drawPathMatrices } from "../../src/core/algorithms/disjoint-paths/path-matrices.js";
import {
  FREE,
  freeOf,
  INNER_NODE,
  nodesOf,
  portsOf,
  SINK_NODE,
  SOURCE_NODE,
} from "../../src/core/algorithms/disjoint-paths/path-network.js";
import { rankCounter } from "../../src/core/algorithms/disjoint-paths/rank-counter.js";
import { searchCounter } from "../../src/core/algorithms/disjoint-paths/search-counter.js";
import { StepBudget } from "../../src/core/algorithms/disjoint-paths/step-budget.js";
import { topDominators } from "../../src/core/algorithms/disjoint-paths/top-dominators.js";
import { Random } from "../../src/core/algorithms/random.js";
import { AVAILABLE, UNAVAILABLE } from "../../src/core/model/values.js";
import { layeredArcs, mostPairs, randoms, range, sample, subsets } from "./cut-cases.js";

const plenty = () => new StepBudget(1e9);
const arcsOf = ({ tail, head }) => Array.from(tail, (node, arc) => [node, head[arc]]);
const valuesOf = (count, gone) => Float64Array.from(range(count), (i) => (gone.includes(i) ? UNAVAILABLE : AVAILABLE));

/** Each terminal is the port of an unknown of its own, unless it is `free`. */
function networkOf(count, arcs, sources, sinks, free = []) {
  const ports = [...sources, ...sinks].filter((node) => !free.includes(node));
  return {
    role: Int32Array.from(range(count), (v) =>
      sources.includes(v) ? SOURCE_NODE : sinks.includes(v) ? SINK_NODE : INNER_NODE,
    ),
    port: Int32Array.from(range(count), (node) => ports.indexOf(node)),
    tail: Int32Array.from(arcs, ([tail]) => tail),
    head: Int32Array.from(arcs, ([, head]) => head),
  };
}

function pathsIn(network, gone) {
  const isOpen = (node) => network.port[node] === FREE || gone.includes(network.port[node]);
  const inner = Array.from(nodesOf(network, INNER_NODE), (node) => [node, node]);
  return mostPairs([...inner, ...arcsOf(network).filter((arc) => arc.every(isOpen))]) - inner.length;
}

function expectSamePaths(network, counters) {
  const unknowns = Math.max(...network.port) + 1;
  const scenarios = subsets(range(unknowns));
  const expected = scenarios.map((gone) => pathsIn(network, gone));
  for (const count of counters)
    expect(scenarios.map((gone) => count(valuesOf(unknowns, gone), gone))).toEqual(expected);
}

const asReference = (network) => (_, gone) => pathsIn(network, gone);

function layeredNetwork(random, terminals, depth, percent) {
  const widths = [terminals, ...range(depth).map(() => 2 + random.below(3)), terminals];
  const { layers, count, arcs } = layeredArcs(random, widths, percent);
  return networkOf(count, arcs, layers[0], layers.at(-1));
}

/** Up to 14 nodes with arcs anywhere, and as many terminals free as can be without a path between two of them. */
function tangledNetwork(random) {
  const [sources, sinks] = [range(1 + random.below(3)), range(1 + random.below(3)).map((i) => 3 + i)];
  const inner = range(random.below(9)).map((i) => 6 + i);
  const [tails, heads] = [sources.concat(inner), sinks.concat(inner)];
  const arcs = range(3 * tails.length).map(() => [...sample(random, tails, 1), ...sample(random, heads, 1)]);
  const tries = range(4).map(() => [...sources, ...sinks].filter(() => random.below(3) === 0));
  const networks = [...tries, []].map((free) => networkOf(6 + inner.length, arcs, sources, sinks, free));
  return networks.find((network) => pathsIn(network, []) === 0);
}

test("the cheap rules, the searches and each matrix keep the paths between any open ports", () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const network = tangledNetwork(random);
      const [pruned, small] = [prune(network), applyCheapRules(network)];
      expect(freeOf(small, SOURCE_NODE).length).toBeLessThanOrEqual(portsOf(small, SINK_NODE).length);
      expect(freeOf(small, SINK_NODE).length).toBeLessThanOrEqual(portsOf(small, SOURCE_NODE).length);
      const matrices = drawPathMatrices(pruned, random, plenty());
      const ranks = matrices.draws.map((draw) => rankCounter({ ...matrices, draws: [draw] }));
      expectSamePaths(network, [asReference(small), searchCounter(network), searchCounter(small), ...ranks]);
    }),
  );
});

test("a node's top dominator is the first whose loss cuts it off from the sources", () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const network = prune(random.below(2) ? tangledNetwork(random) : layeredNetwork(random, 2, 6, 45));
      const nodes = range(network.role.length);
      const lostWith = nodes.map((without) => {
        const reached = new Set(nodesOf(network, SOURCE_NODE).filter((source) => source !== without));
        for (const node of reached) {
          for (const [tail, head] of arcsOf(network)) if (tail === node && head !== without) reached.add(head);
        }
        return nodes.filter((node) => !reached.has(node));
      });
      const byLoss = nodes.toSorted((a, b) => lostWith[b].length - lostWith[a].length);
      expect([...topDominators(network)]).toEqual(nodes.map((v) => byLoss.find((top) => lostWith[top].includes(v))));
    }),
  );
});

test("a source port does not take the sink port that a free source needs", () => {
  const [port, free, sinkPort, freeSink] = range(4);
  const arcs = [port, free].map((source) => [source, sinkPort]).concat([[port, freeSink]]);
  const network = networkOf(4, arcs, [port, free], [sinkPort, freeSink], [free, freeSink]);
  expect(searchCounter(network)(valuesOf(2, [0, 1]))).toBe(2);
});

describe("the matrices", () => {
  const { layers, count, arcs } = layeredArcs(new Random(1), [2, ...range(600).map(() => 3), 2], 100);
  const network = prune(networkOf(count, arcs, layers[0], layers.at(-1)));
  const matrices = drawPathMatrices(network, new Random(1), plenty());

  test("are as many as the error bound needs", () => {
    const one = (1800 + 3 * 2) / (PRIME - 1800);
    expect(matrices.draws).toHaveLength(2);
    expect(matrices.errorBound).toBe(one * one);
    expect(matrices.draws[0]).not.toEqual(matrices.draws[1]);
  });

  test("outvote a draw that falls short", () => {
    const draws = [Float64Array.of(1, 1, 1, 1), matrices.draws[0]];
    expect(rankCounter({ ...matrices, draws })(valuesOf(4, range(4)))).toBe(2);
  });

  test("give way to the network past the budget", () => {
    const edges = range(6).flatMap((left) => range(6).map((right) => [left, right]));
    const { tail, head } = networkOf(6, edges, [], []);
    const [leftOf, rightOf] = [Int32Array.of(0, 1, -1, -1), Int32Array.of(-1, -1, 2, 3)];
    const form = { leftCount: 6, rightCount: 6, tail, head, leftOf, rightOf, surplus: 0 };
    const [within, past] = [pathKernel(form, 1), pathKernel(form, 1, new StepBudget(10))];
    expect(pathKernelErrorBound(within)).toBeGreaterThan(0);
    expect(pathKernelErrorBound(past)).toBe(0);
    for (const kernel of [within, past]) expect(pathKernelSolver(kernel)(valuesOf(4, [0, 1, 2])).objective).toBe(4);
  });
});

describe("cut covering", () => {
  test("keeps the paths between any sources and sinks, in as few nodes as Theorem 4 says", () => {
    let covered = 0;
    fc.assert(
      fc.property(randoms, (random) => {
        const terminals = random.below(4) === 0 ? 3 : 2;
        const network = applyCheapRules(layeredNetwork(random, terminals, terminals === 2 ? 6 : 12, 75));
        const small = coverCuts(network, random, plenty());
        expect(nodesOf(small, INNER_NODE).length).toBeLessThanOrEqual(tensorLength(network));
        if (small === network) return;
        covered++;
        expectSamePaths(network, [asReference(small)]);
      }),
    );
    expect(covered).toBeGreaterThan(50);
  });

  test("leaves one of two nodes in a row, though either could go", () => {
    // Two sources, two layers of three, the neck 8 → 9, two more layers, and two sinks.
    const layers = [range(2), [2, 3, 4], [5, 6, 7], [8], [9], [10, 11, 12], [13, 14, 15], [16, 17]];
    const arcs = layers.slice(1).flatMap((layer, i) => layer.flatMap((head) => layers[i].map((tail) => [tail, head])));
    const small = coverCuts(networkOf(18, arcs, layers[0], layers.at(-1)), new Random(1), plenty());
    expect(nodesOf(small, INNER_NODE).length).toBeLessThanOrEqual(4);
    expect(pathsIn(small, range(4))).toBe(1);
  });

  test("gives up, at whatever point the budget ends, rather than go wrong", () => {
    const network = applyCheapRules(layeredNetwork(new Random(3), 2, 10, 90));
    const results = range(60).map((i) => coverCuts(network, new Random(1), new StepBudget(1.25 ** i)));
    expect(results[0]).toBeNull();
    expect(nodesOf(results.at(-1), INNER_NODE).length).toBeLessThan(nodesOf(network, INNER_NODE).length);
    for (const result of results.filter(Boolean)) expect(result).toEqual(results.at(-1));
  });
});
