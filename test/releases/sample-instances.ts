import { TOWN } from "../support/api-client.js";

const { graph } = TOWN.problem.shortestPath;
const ends = { source: "depot", target: "harbour" };
const roads = [{ bridge: 9, ferry: 6.5 }, { bridge: false }];
const market = { unknowns: [{ vertex: "market" }], reveals: [{ market: true }, { market: false }] };
const pairs = (text) => ({
  edges: text.split(" ").map((pair) => ({ from: pair.split("-")[0], to: pair.split("-")[1] })),
});
const basis = (matroid) => ({
  problem: { matroidBasis: { matroid, elements: ["a", "b", "c"].map((key, i) => ({ key, weight: i + 1 })) } },
  unknowns: [{ element: "a" }],
  reveals: [{ a: 7 }, { a: -1 }],
});
const BAKERY =
  "Maximize\n 3 bread + 5 cake\nSubject To\n flour: 2 bread + cake <= 40\n oven: bread + 3 cake <= 45\nEnd\n";

const QUAY = `<osm><node id="1" lat="0" lon="0"/><node id="2" lat="0.001" lon="0.004"/><node id="3" lat="0" lon="0.01"/>
  <way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="name" v="Quay"/></way></osm>`;

/** What a frozen database holds: every problem, in every form that is stored differently. */
export const SAMPLES = {
  town: { ...TOWN, reveals: [{ bridge: 9 }, { ferry: 5 }, { ferry: null }, { bridge: false, ferry: true }] },
  "from a file": {
    problem: {
      shortestPath: {
        graph: { file: { text: "key,from,to,weight\nbrücke,a,b,2.5\nsteg,b,c,1\n" } },
        source: "a",
        target: "c",
      },
    },
    unknowns: [{ edge: "brücke" }],
    reveals: [{ brücke: 4 }, { brücke: false }],
  },
  places: { ...TOWN, problem: { shortestPath: { graph, places: ["depot", "harbour"] } }, reveals: roads },
  anywhere: { ...TOWN, problem: { shortestPath: { graph: { sameAs: "town" } } }, reveals: roads },
  forest: { ...TOWN, problem: { spanningTree: { graph } }, reveals: roads },
  matrix: basis({
    matrix: {
      rows: [
        [1, 0, "1/3"],
        [0, 1, 2],
      ],
    },
  }),
  "prime matrix": basis({
    matrix: {
      rows: [
        [1, 0, 1],
        [0, 1, 1],
      ],
      prime: 2,
    },
  }),
  slots: basis({ transversal: pairs("x-a x-b y-b y-c") }),
  quotas: basis({ quotas: [{ elements: ["a", "b"], max: 1 }] }),
  matching: {
    problem: { bipartiteMatching: { graph: pairs("ann-early ann-late bo-late cy-early") } },
    unknowns: [{ left: "ann" }, { right: "late" }],
    reveals: [{ ann: true, late: true }, { late: false }],
  },
  cut: {
    problem: { vertexCut: { graph: pairs("depot-market market-harbour depot-mill mill-harbour"), ...ends } },
    ...market,
  },
  flow: {
    problem: { maxFlow: { graph, ...ends } },
    unknowns: [{ edge: "bridge" }],
    reveals: [{ bridge: 2.5 }, { bridge: false }],
  },
  cover: { problem: { connectedVertexCover: { graph, maxSize: 3 } }, ...market },
  bakery: {
    problem: { linearProgram: { file: { text: BAKERY, format: "LP" } } },
    unknowns: [{ constraint: "flour" }, { variable: "cake" }],
    reveals: [{ flour: 30, cake: 5 }, { flour: false }],
  },
  roster: {
    problem: { assignment: { graph, goal: "MAXIMIZE", capacities: [{ left: "depot", capacity: 2 }] } },
    unknowns: [{ edge: "bridge" }, { left: "depot" }],
    reveals: [{ bridge: 9, depot: 1 }, { depot: false }],
  },
  shipping: {
    problem: {
      transport: {
        graph: { edges: graph.edges.map((edge) => ({ ...edge, capacity: 3 })) },
        supplies: [
          { vertex: "depot", amount: 8 },
          { vertex: "harbour", amount: -7 },
        ],
      },
    },
    unknowns: [{ edge: "bridge" }, { key: "lanes", edge: "bridge", of: "CAPACITY" }, { vertex: "harbour" }],
    reveals: [{ bridge: 9, lanes: 1.5, harbour: -8 }, { bridge: false }],
  },
  pairs: { problem: { pairing: { graph } }, ...market },
  map: {
    problem: { shortestPath: { graph: { file: { text: QUAY } }, source: "geo:0,0", target: "geo:0,0.01" } },
    groups: [{ key: "quay", road: "Quay" }],
    reveals: [{ quay: true }, { "1->3": 200 }],
  },
};
