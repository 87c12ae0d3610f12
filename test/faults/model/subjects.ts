// Each problem as a function of which of eight items exist, and at what listed weights.

const ENDS = { source: "s", target: "t" };
const PLANNED = { takesPlans: true };
const PAIRS = ["sa", "sb", "ab", "ac", "bc", "bt", "ct", "at"];
const SIDES = ["ax", "ay", "bx", "bz", "cy", "cz", "dx", "dz"];
/** Dear edges that no command touches, so that every vertex always exists. */
const FRAME = ["sc", "ba", "ca", "st"];

const edge = (key, weight?) => ({ key, from: key[0], to: key[1], weight });

function onEdges(keys, frame, problem, options = {}) {
  const graph = (listed) => ({
    edges: [...frame.map((key) => edge(key, 60)), ...Array.from(listed, ([key, weight]) => edge(key, weight))],
  });
  return { keys, selector: "edge", isWeighted: true, edge, problem: (listed) => problem(graph(listed)), ...options };
}

/** The inner vertices of a ladder from s to t. */
function onVertices(problem) {
  const rungs = "sa sb sc ab ad be cf de ef dg eh fh gt ht ft".split(" ");
  const graph = (listed) => {
    const exists = (vertex) => "st".includes(vertex) || listed.has(vertex);
    const kept = rungs.filter((key) => exists(key[0]) && exists(key[1]));
    return { edges: ["sz", "zt", ...Array.from(listed.keys(), (key) => `${key}z`), ...kept].map((key) => edge(key)) };
  };
  return { keys: [..."abcdefgh"], selector: "vertex", isWeighted: false, problem: (listed) => problem(graph(listed)) };
}

function onElements(matroid) {
  const problem = (listed) => ({
    matroidBasis: {
      matroid: matroid([...listed.keys()]),
      elements: Array.from(listed, ([key, weight]) => ({ key, weight })),
    },
  });
  return { keys: SIDES, selector: "element", isWeighted: true, problem, ...PLANNED };
}

function program(listed) {
  const rows = Array.from(listed, ([key, limit]) => ` ${key}: ${key[0]} + 2 ${key[1]} <= ${limit}`);
  const sum = " all: a + b + c + d + x + y + z <= 90";
  const text = ["Maximize", " a + 2 b + c + d + 3 x + y + 2 z", "Subject To", sum, ...rows, "End", ""].join("\n");
  return { linearProgram: { file: { text, format: "LP" } } };
}

const SUPPLIES = [
  { vertex: "s", amount: 5 },
  { vertex: "b", amount: -1 },
  { vertex: "t", amount: -3 },
];

export const SUBJECTS = {
  route: onEdges(PAIRS, FRAME, (graph) => ({ shortestPath: { graph, ...ENDS } }), PLANNED),
  places: onEdges(PAIRS, FRAME, (graph) => ({ shortestPath: { graph, places: ["s", "b", "t"] } })),
  anywhere: onEdges(PAIRS, FRAME, (graph) => ({ shortestPath: { graph, directed: false } })),
  forest: onEdges(PAIRS, FRAME, (graph) => ({ spanningTree: { graph } }), PLANNED),
  flow: onEdges(PAIRS, FRAME, (graph) => ({ maxFlow: { graph, ...ENDS } })),
  transport: onEdges(PAIRS, FRAME, (graph) => ({ transport: { graph, supplies: SUPPLIES } })),
  pairing: onEdges(PAIRS, ["ba"], (graph) => ({ pairing: { graph } }), { isWeighted: false }),
  matching: onEdges(SIDES, ["ex"], (graph) => ({ bipartiteMatching: { graph } }), { ...PLANNED, isWeighted: false }),
  assignment: onEdges(SIDES, ["ex"], (graph) => ({ assignment: { graph } }), PLANNED),
  cut: onVertices((graph) => ({ vertexCut: { graph, ...ENDS } })),
  cover: onVertices((graph) => ({ connectedVertexCover: { graph, maxSize: 7 } })),
  matrix: onElements((keys) => ({
    matrix: { rows: Array.from("abcdxyz", (end) => keys.map((key) => Number(key.includes(end)))) },
  })),
  slots: onElements((keys) => ({
    transversal: { edges: keys.flatMap((key) => ["x", key[1].replace("x", "w")].map((from) => ({ from, to: key }))) },
  })),
  quotas: onElements((keys) => ({ quotas: [{ elements: keys, max: 3 }] })),
  program: { keys: SIDES, selector: "constraint", isWeighted: true, problem: program },
};
