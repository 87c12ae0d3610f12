import type { Figure } from "./findings.js";

export type Unit = "time" | "bytes" | "rate" | "count";

export interface Yardstick {
  readonly label: string;
  /** By default, time. */
  readonly unit?: Unit;
  /** A gain is the peer's time over ours. Any other ratio is ours over the peer's. */
  readonly isGain?: boolean;
  /** Whether the worst of its draws is judged, and not the median. */
  readonly isOfWorst?: boolean;
  readonly bound?: "at least" | "at most" | "under";
  /** For every subject, or by subject. It bounds the ratio, or without a peer the quantity itself. */
  readonly target?: number | Readonly<Record<string, number>>;
}

export const NEW_YORK = "shortest-path/new-york";
const gain = (label: string, target?: Yardstick["target"]): Yardstick => ({
  label,
  isGain: true,
  bound: "at least",
  target,
});
const cost = (label: string, target?: Yardstick["target"], unit?: Unit): Yardstick => ({
  label,
  unit,
  bound: "at most",
  target,
});

export const YARDSTICKS = {
  solve: gain("`solve` by array / full solve", {
    "spanning-tree/new-york": 2000,
    "bipartite-matching/power-network-few": 1000,
    "bipartite-matching/chemical-plant-few": 1000,
    "bipartite-matching/luxembourg": 1000,
    "vertex-cut/power-network": 1000,
    "bipartite-matching/chemical-plant": 50,
    "matroid-basis/chessboard-rank-424": 50,
    "matroid-basis/e226-decimals": 50,
  }),
  worstSolve: {
    ...gain("the same, in the worst draw", { "max-flow/ak-4102": 1000, "max-flow/chicago": 5 }),
    isOfWorst: true,
  },
  byArray: gain("the case's own ends and unknowns: `solve` by array / full solve", { [NEW_YORK]: 1200 }),
  byKey: gain("there, `solve` by key / full solve", { [NEW_YORK]: 400 }),
  lift: gain("there, `lift` by key / full solve", { [NEW_YORK]: 150 }),
  byList: gain("there, `solve` by a list of keys and values / full solve"),
  liftByList: gain("there, `lift` by such a list / full solve"),
  build: cost("there, the build / full solve", { [NEW_YORK]: 150 }),
  slowestBuild: cost("the slowest build", 10_000),
  "ngraph.path": gain("our Dijkstra / ngraph.path"),
  graphology: gain("our Dijkstra / graphology-shortest-path"),

  pair: gain("any pair, with no change between / Dijkstra", { [NEW_YORK]: 700 }),
  listedPair: gain("the same, with its route listed"),
  route1: gain("1 surprise, then a pair / Dijkstra", { [NEW_YORK]: 30 }),
  route10: gain("10 surprises", { [NEW_YORK]: 6 }),
  route1000: gain("1,000 surprises", { [NEW_YORK]: 1 }),
  everyEdge: gain("every edge, by array", { [NEW_YORK]: 0.4 }),
  pairBuild: cost("building for any pair / Dijkstra", { [NEW_YORK]: 150 }),
  forest10: gain("a forest with 10 surprises / Kruskal", { "spanning-tree/new-york": 500 }),
  forest100: gain("100 surprises", { "spanning-tree/new-york": 80 }),
  forest1000: gain("1,000 surprises", { "spanning-tree/new-york": 4 }),
  warmStart: gain("10 surprises, from a base solution / full solve"),

  table: gain("a table of places / a Dijkstra for each row", { [NEW_YORK]: 150 }),
  anyTable: gain("a table of any vertices / a Dijkstra for each row"),
  otherTable: cost("a table of any vertices / the same in the other commit", { [NEW_YORK]: 1.5 }),
  tableBuild: cost("building for the places / a Dijkstra"),
  reading: cost("reading the gzipped file / gunzip", { [NEW_YORK]: 10 }),
  readingAgainst: cost("reading / the same in the other commit", 1.2),
  mapTime: cost("reading the larger map / the smaller", 13),
  mapMemory: cost("the memory that it takes", 10, "bytes"),
  mapInflating: cost("reading a PBF file / inflating its blocks", 25),
  nearest: cost("`nearest` on the larger map / on the smaller", 2),
  firstNearest: cost("the first `nearest`, which indexes the map / reading it"),

  reveal: cost("a reveal of 10 values / a reveal on five edges", {
    [`${NEW_YORK} on PGlite`]: 2,
    [`${NEW_YORK} on PostgreSQL`]: 2,
  }),
  wholeReveal: cost("a reveal of every value / one of 10"),
  foreseenReveal: cost("a foreseen reveal / the same in the other commit", 1.1),
  slowForeseenReveal: cost("the 99th percentile of each"),
  memory: {
    label: "the server's peak memory, from upload to answer",
    unit: "bytes",
    bound: "under",
    target: { [`${NEW_YORK} on PostgreSQL`]: 1e9 },
  },
  surprisedReveal: cost("a reveal with a surprise on the route / a foreseen one", 3),
  surprisedMemory: {
    label: "the server's peak memory, with 200 instantiations of 10 surprises",
    unit: "bytes",
    bound: "under",
    target: { [`${NEW_YORK} on PostgreSQL`]: 1e9, "shortest-path/city on PostgreSQL": 1e9 },
  },
  simulation: gain("a simulation / a Dijkstra for each sample", { [NEW_YORK]: 300 }),
  sensitivity: cost("`sensitivity` of all unknowns / a Dijkstra", { [NEW_YORK]: 20 }),
  busyReveal: cost("a reveal while a simulation runs / when idle", { [NEW_YORK]: 3 }),
  forestPairs: gain("the 20 worst double failures / a full solve for each pair", { "spanning-tree/german-grid": 20 }),
  slowestForestPairs: gain("the slowest such search", { "spanning-tree/german-grid": 20 }),
  routePairs: cost("the 20 worst double failures / a Dijkstra", { [NEW_YORK]: 100 }),
  slowestRoutePairs: cost("the slowest such search", { [NEW_YORK]: 100 }),
  neighbourWorst: { label: "another workspace's slowest reveal", bound: "under", target: 1000 },
  neighbourMedian: cost("its median reveal / when idle"),

  allRedrawn: gain("every unknown redrawn: kernel solve / full solve", {
    "assignment/reviewers": 10,
    "assignment/chemical-plant": 2,
    "transport/german-grid": 2,
    "transport/rome-without-capacities": 10,
    "transport/chicago": 1,
    "pairing/power-network": 50,
    "pairing/luxembourg": 700,
  }),
  threeChanged: gain("three changed: kernel solve / full solve", {
    "assignment/reviewers": 200,
    "assignment/chemical-plant": 10,
    "transport/german-grid": 15,
    "transport/rome-without-capacities": 60,
    "transport/chicago": 10,
    "pairing/power-network": 400,
    "pairing/luxembourg": 10_000,
  }),
  highs: gain("full solve / HiGHS"),
  dropOut: cost("a drop-out and the roster that keeps to the plan / one solved in full and listed", 1.5),
  replan: cost("the same with `replan` and a price for each move", 1.5),
  lateReading: cost("a late reading", 2),
  lateReadingAtWorst: cost("the slowest late reading"),
  retraction: cost("a retraction", 2),
  retractionAtWorst: cost("the slowest retraction"),
  asOf: cost("`asOf`", 2),
  asOfAtWorst: cost("the slowest `asOf`"),
  revealMany: gain("`revealMany` / the same reveals in turn", 10),
  revealManyAtWorst: gain("the worst of three draws"),
  revising: cost("revising one edge / registering", 1),
  revisingAtWorst: cost("the worst of three draws"),
  revealWhileRevising: cost("a reveal meanwhile"),
  revealWhileRevisingAtWorst: cost("the slowest reveal meanwhile"),

  oneWriter: cost("a reveal / an INSERT", 1.5),
  manyWriters: { label: "reveals / INSERTs", unit: "rate", bound: "at least", target: 0.6 },
  served: { label: "subscribers who got every snapshot in order / all", unit: "count", bound: "at least", target: 1 },
  lag: { label: "the 99th percentile of lag", bound: "under", target: 250 },
  longLogReveal: cost("a reveal", 1.5),
  longLogRead: cost("reading an old snapshot", 1.5),
  registeringTime: cost("from upload until it is recorded", 15),
  kernelTime: cost("from upload until the kernel is ready", 15),
  registeringMemory: cost("the server's peak memory by then", 12, "bytes"),
  wholeRun: cost("the whole benchmark", 900_000),
} satisfies Record<string, Yardstick>;

export type Measure = keyof typeof YARDSTICKS;

export function targetOf({ measure, subject }: Figure): number | undefined {
  const { target }: Yardstick = YARDSTICKS[measure];
  return typeof target === "object" ? target[subject] : target;
}

/** The number that a target bounds. */
export function scoreOf({ measure, ours, peer }: Pick<Figure, "measure" | "ours" | "peer">): number {
  const { isGain }: Yardstick = YARDSTICKS[measure];
  if (peer === undefined) return ours;
  return isGain ? peer / ours : ours / peer;
}

export function meets(figure: Figure, target: number): boolean {
  const { bound }: Yardstick = YARDSTICKS[figure.measure];
  const score = scoreOf(figure);
  if (bound === "at least") return score >= target;
  return bound === "under" ? score < target : score <= target;
}
