import { range, sample } from "../cut-cases.js";

// Each case has about a dozen unknowns, enough for the search to try them in blocks. Its `badness` gives the two numbers
// that order its outcomes, higher being worse.

const COUNT = 7;
const ENDS = { source: "0", target: `${COUNT - 1}` };

function graphOf(random, edgeCount, { least = 1 } = {}) {
  const [spread, unit] = [random.below(2) ? 3 : 50, random.below(2) ? 1 : 0.1];
  const ends = range(edgeCount).map((at) => (at < COUNT ? [at, (at + 1) % COUNT] : sample(random, range(COUNT), 2)));
  return {
    edges: ends.map(([from, to], at) => ({
      key: `e${at}`,
      from: `${from}`,
      to: `${to}`,
      weight: (least + random.below(spread)) * unit,
    })),
  };
}

const unweighted = ({ edges }) => ({ edges: edges.map(({ key, from, to }) => ({ key, from, to })) });
const someEdges = (random, { edges }, count) => sample(random, edges, count).map(({ key }) => ({ edge: key }));
const some = (random, selector, count) =>
  sample(random, range(COUNT), count).map((at) => ({ [selector]: `${at}`, key: `${selector} ${at}` }));
const goalOf = (random) => (random.below(2) ? ["MINIMIZE", 1] : ["MAXIMIZE", -1]);
const moreIsBetter = ({ objective }) => [0, -objective];
const lessIsBetter = ({ objective }) => [0, objective ?? 0];
const countFirst = (sign) => (optimum) => [-optimum.count, sign * optimum.objective];

export const failing = {
  route(random) {
    const graph = graphOf(random, 14);
    const input = { shortestPath: { graph, directed: false, source: "0", target: "3" } };
    return { input, unknowns: someEdges(random, graph, 12), badness: lessIsBetter };
  },
  flow(random) {
    const graph = graphOf(random, 15);
    const input = { maxFlow: { graph, directed: !random.below(3), ...ENDS } };
    return { input, unknowns: someEdges(random, graph, 11), badness: moreIsBetter };
  },
  forest(random) {
    const [graph, [goal, sign]] = [graphOf(random, 13 + random.below(6), { least: -1 }), goalOf(random)];
    graph.edges.push(
      ...range(random.below(4)).map((at) => ({ key: `spur${at}`, from: "0", to: `${-1 - at}`, weight: at })),
    );
    const badness = ({ count, objective }) => [count, sign * objective];
    return { input: { spanningTree: { graph, goal } }, unknowns: someEdges(random, graph, 13), badness };
  },
  basis(random) {
    const [goal, sign] = goalOf(random);
    const elements = range(12).map((at) => ({ key: `x${at}`, weight: random.below(20) - 5 }));
    const rows = range(5).map(() => elements.map(() => (random.below(3) ? 0 : 1 + random.below(2))));
    const unknowns = elements.slice(1).map(({ key }) => ({ element: key }));
    return {
      input: { matroidBasis: { elements, matroid: { matrix: { rows } }, goal } },
      unknowns,
      badness: countFirst(sign),
    };
  },
  matching(random) {
    const graph = unweighted(graphOf(random, 14));
    const unknowns = [...someEdges(random, graph, 6), ...some(random, "left", 3), ...some(random, "right", 2)];
    return { input: { bipartiteMatching: { graph } }, unknowns, badness: moreIsBetter };
  },
  cut(random) {
    const graph = unweighted(graphOf(random, 10));
    for (const at of range(COUNT)) graph.edges.push(at < 4 ? { from: "s", to: `${at}` } : { from: `${at}`, to: "t" });
    const input = { vertexCut: { graph, source: "s", target: "t" } };
    return { input, unknowns: some(random, "vertex", COUNT), badness: moreIsBetter };
  },
  cover(random) {
    const input = { connectedVertexCover: { graph: unweighted(graphOf(random, 10)), maxSize: 4 + random.below(3) } };
    return { input, unknowns: some(random, "vertex", COUNT), badness: lessIsBetter };
  },
  pairing(random) {
    const graph = unweighted(graphOf(random, 11));
    const unknowns = [...someEdges(random, graph, 7), ...some(random, "vertex", 4)];
    return { input: { pairing: { graph } }, unknowns, badness: moreIsBetter };
  },
  transport(random) {
    const edges = graphOf(random, 14).edges.map((edge) => ({ ...edge, capacity: 1 + random.below(4) }));
    const supplies = range(COUNT).map((at) => ({ vertex: `${at}`, amount: (at % 2 ? -1 : 1) * (1 + random.below(4)) }));
    const unknowns = [...someEdges(random, { edges }, 7), ...some(random, "vertex", 4)];
    const input = { transport: { graph: { edges }, directed: !random.below(2), supplies } };
    return { input, unknowns, badness: ({ served, objective }) => [-served, objective] };
  },
  assignment(random) {
    const [graph, [goal, sign]] = [graphOf(random, 16, { least: -1 }), goalOf(random)];
    const unknowns = [...someEdges(random, graph, 6), ...some(random, "left", 3), ...some(random, "right", 2)];
    const input = { assignment: { graph, goal, leftCapacity: 1 + random.below(2) } };
    return { input, unknowns, badness: countFirst(sign) };
  },
};
