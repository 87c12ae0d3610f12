import { Random } from "#dist/core/algorithms/random.js";
import type { EdgeInput } from "#dist/core/model/input.js";
import type { Sizes } from "../settings.js";
import type { Case } from "./case.js";
import { sample } from "./plausible-unknowns.js";
import { forestCase, routeCase } from "./road-cases.js";

export const GENERATED_CASES: Readonly<Record<string, (sizes: Sizes) => Case | Promise<Case>>> = {
  "shortest-path/town": ({ town }) => routeCase(town),
  "shortest-path/city": ({ city }) => routeCase(city),
  "spanning-tree/town": ({ town }) => forestCase(town),
  "spanning-tree/city": ({ city }) => forestCase(city),
  "matroid-basis/sparse-matrix": ({ scale }) => sparseMatrix(15 * scale, new Random(1)),
  "matroid-basis/seats": ({ scale }) => seats(100 * scale, new Random(2)),
  "matroid-basis/quotas": ({ scale }) => quotas(500 * scale, new Random(3)),
  "bipartite-matching/roster": ({ scale }) => roster(1000 * scale, new Random(4)),
  "vertex-cut/mesh": ({ scale }) => meshCut(5 * scale + 5, new Random(5)),
  "max-flow/mesh": ({ scale }) => meshFlow(5 * scale + 5, new Random(6)),
  "no-kernel/connected-cover": () => hubs(new Random(7)),
  "no-kernel/transport": ({ scale }) => transport(scale + 2, new Random(8)),
};

function keysUpTo(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index + 1));
}

function basisCase(matroid: object, count: number, random: Random): Case {
  const elements = keysUpTo(count).map((key) => ({ key, weight: 1 + random.below(1000) }));
  const unknowns = sample(keysUpTo(count), Math.min(30, count / 3), random).map((element) => ({ element }));
  return { problem: { matroidBasis: { matroid, elements } }, unknowns };
}

function sparseMatrix(rank: number, random: Random): Case {
  const entry = (): number => (random.below(rank) < 4 ? 1 + random.below(5) : 0);
  const rows = Array.from({ length: rank }, () => Array.from({ length: 2 * rank }, entry));
  return basisCase({ matrix: { rows } }, 2 * rank, random);
}

/** Each of `count` on the right is joined to three on the left, at about the same height. */
function nearbyPairs(leftCount: number, count: number, random: Random): EdgeInput[] {
  return keysUpTo(count).flatMap((to, index) => {
    const level = Math.floor((index * leftCount) / count);
    return [0, 1, 2].map(() => ({ from: String(1 + ((level + random.below(50)) % leftCount)), to }));
  });
}

function seats(count: number, random: Random): Case {
  return basisCase({ transversal: { edges: nearbyPairs(count / 2, count, random) } }, count, random);
}

function quotas(count: number, random: Random): Case {
  const keys = keysUpTo(count);
  const groupsOf = (size: number, max: number): object[] =>
    Array.from({ length: count / size }, (_, group) => ({
      elements: keys.slice(group * size, (group + 1) * size),
      max,
    }));
  return basisCase({ quotas: [...groupsOf(10, 4), ...groupsOf(100, 30)] }, count, random);
}

function roster(count: number, random: Random): Case {
  const edges = nearbyPairs(count, count, random);
  const staff = sample([...new Set(edges.map(({ from }) => from))], 50, random);
  return { problem: { bipartiteMatching: { graph: { edges } } }, unknowns: staff.map((left) => ({ left })) };
}

/** A square mesh with ten inlets from the source on one side, and ten outlets to the target on the other. */
function mesh(side: number, random: Random): { edges: EdgeInput[]; gates: string[] } {
  const edges: EdgeInput[] = [];
  const join = (from: string, to: string): number => edges.push({ from, to, weight: 10 + random.below(90) });
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      if (x + 1 < side) join(`${x},${y}`, `${x + 1},${y}`);
      if (y + 1 < side) join(`${x},${y}`, `${x},${y + 1}`);
    }
  }
  const heights = Array.from({ length: 10 }, (_, gate) => Math.floor((gate * side) / 10));
  for (const y of heights) {
    join("source", `0,${y}`);
    join(`${side - 1},${y}`, "target");
  }
  return { edges, gates: heights.flatMap((y) => [0, 1, side - 2, side - 1].map((x) => `${x},${y}`)) };
}

function meshCut(side: number, random: Random): Case {
  const { edges, gates } = mesh(side, random);
  const unknowns = sample(gates, 20, random).map((vertex) => ({ vertex }));
  return { problem: { vertexCut: { graph: { edges }, source: "source", target: "target" } }, unknowns };
}

function meshFlow(side: number, random: Random): Case {
  const { edges, gates } = mesh(side, random);
  const atGates = edges.filter(({ from, to }) => gates.includes(from) || gates.includes(to));
  const unknowns = sample(atGates, 20, random).map(({ from, to }) => ({ from, to }));
  return { problem: { maxFlow: { graph: { edges }, source: "source", target: "target", directed: false } }, unknowns };
}

/** Eight hubs, and 200 clients that each reach two of them. */
function hubs(random: Random): Case {
  const clients = keysUpTo(200);
  const edges = clients.flatMap((from) => sample(keysUpTo(8), 2, random).map((hub) => ({ from, to: `hub ${hub}` })));
  const unknowns = clients.slice(0, 20).map((vertex) => ({ vertex }));
  return { problem: { connectedVertexCover: { graph: { edges }, maxSize: 16 } }, unknowns };
}

/** As many depots as shops, and the shops' demands unknown. */
function transport(count: number, random: Random): Case {
  const ends = keysUpTo(count);
  const sum = (term: (end: string) => string): string => ends.map(term).join(" + ");
  const lines = [
    "Minimize",
    ` cost: ${sum((depot) => sum((shop) => `${1 + random.below(50)} x${depot}_${shop}`))}`,
    "Subject To",
    ...ends.map((depot) => ` stock${depot}: ${sum((shop) => `x${depot}_${shop}`)} <= 100`),
    ...ends.map((shop) => ` demand${shop}: ${sum((depot) => `x${depot}_${shop}`)} >= ${10 + random.below(15)}`),
    "End",
  ];
  const file = { name: "transport.lp", bytes: Buffer.from(lines.join("\n")) };
  return { problem: { linearProgram: { file } }, unknowns: ends.map((shop) => ({ constraint: `demand${shop}` })) };
}
