export interface Settings {
  /** A folder of conformance cases. Without one, the instances are generated. */
  readonly cases?: string;
  readonly smoke: boolean;
  /** Of the PostgreSQL that was started for this run, if any. */
  readonly postgresUrl?: string;
  /** Another commit of ours, and where it is built. */
  readonly against?: { readonly name: string; readonly folder: string };
  /** In a measuring process: a folder of its own, which is deleted after it. */
  readonly scratch?: string;
}

/** A generated road grid with a side of s has about 2.8 s² arcs. */
const FULL = {
  town: { side: 100, unknowns: 100 },
  city: { side: 500, unknowns: 1000 },
  /** Multiplies the sizes of the generated cases that are no road grids. */
  scale: 20,
  draws: 5,
  chartDraws: 3,
  batches: 5,
  batchMilliseconds: 12,
  places: 100,
  growingSides: [50, 110, 240, 500],
  growingUnknowns: [10, 100, 1000, 10_000, 25_000],
  rounds: 10,
  revealsPerRound: 40,
  surprisedInstantiations: 200,
  samples: 10_000,
  meshSide: 21,
  neighbour: {
    side: 150,
    unknowns: 20_000,
    mostUnknowns: 50_000,
    snapshots: 99,
    scenarios: 1000,
    coverVertices: 90,
    cost: 2_000_000,
  },
  feedReveals: [500, 50_000],
  feedTurns: 5,
  batchedReveals: 1000,
  writers: 32,
  writingMilliseconds: 600,
  subscribers: 1000,
  broadcasts: 50,
  events: [10_000, 1_000_000],
  versions: 100,
  mapNodes: [500_000, 5_000_000],
  registeredArcs: [700_000, 7_000_000],
};

export type Sizes = typeof FULL;

const SMOKE: Sizes = {
  town: { side: 10, unknowns: 10 },
  city: { side: 20, unknowns: 20 },
  scale: 1,
  draws: 1,
  chartDraws: 1,
  batches: 3,
  batchMilliseconds: 0.5,
  places: 4,
  growingSides: [10, 20],
  growingUnknowns: [10, 100],
  rounds: 2,
  revealsPerRound: 3,
  surprisedInstantiations: 2,
  samples: 50,
  meshSide: 6,
  neighbour: { side: 10, unknowns: 20, mostUnknowns: 200, snapshots: 10, scenarios: 3, coverVertices: 10, cost: 1000 },
  feedReveals: [20, 60],
  feedTurns: 2,
  batchedReveals: 5,
  writers: 3,
  writingMilliseconds: 20,
  subscribers: 3,
  broadcasts: 2,
  events: [40, 400],
  versions: 10,
  mapNodes: [1440, 16_000],
  registeredArcs: [700, 7000],
};

export function sizesOf({ smoke }: Settings): Sizes {
  return smoke ? SMOKE : FULL;
}
