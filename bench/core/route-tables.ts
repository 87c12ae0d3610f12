import { pathToFileURL } from "node:url";
import { Random } from "#dist/core/algorithms/random.js";
import type { define, Kernel, RouteTable } from "#dist/core/index.js";
import { keyAt } from "#dist/core/model/keys.js";
import { fillIn } from "#dist/core/model/unknowns.js";
import { Dijkstra } from "#dist/core/problems/shortest-path/dijkstra.js";
import { published } from "../cases/case.js";
import { byKeys, drawScenarios } from "../cases/scenarios.js";
import { drawn, type Finding, figure } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { race, timed } from "../timing.js";
import { RoadQuestions } from "./road-questions.js";

const SCENARIOS = 8;
/** The time of a Dijkstra depends on its ends, so each batch goes through the same rows. */
const ROWS = 2;

export function tableSubjects({ against }: Settings): string[] {
  return ["places", "any vertices", ...(against ? ["other commit"] : [])];
}

/** A table between random vertices of the large network, each time under new values of all unknowns. */
export async function measureTables(subject: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const roads = await RoadQuestions.of(settings);
  if (subject === "other commit") return [await againstOtherCommit(roads, settings)];
  const [tables, builds]: [number, number][][] = [[], []];
  for (let seed = 1; seed <= sizes.draws; seed++) {
    const random = new Random(seed);
    const ends = distinctEnds(roads, sizes, random);
    const defined = roads.table(subject === "places" ? ends : null, roads.unknownCount, random);
    const { unknowns } = defined.instance;
    const instance = await published<RouteTable>(defined);
    const [build, kernel] = await timed(() => instance.reduce());
    const scenarios = drawScenarios(unknowns, SCENARIOS);
    const weight = fillIn(roads.graph.weight.slice(), unknowns, "EDGE", scenarios[0]);
    roads.check(kernel.lift(scenarios[0]), weight, ends[0], ends);

    const question = { from: roads.keysOf(ends), to: roads.keysOf(ends) };
    const [table] = race([(values) => kernel.lift(values).distances(question)], scenarios, sizes);
    const dijkstra = new Dijkstra(defined.instance);
    const [row] = race([(at) => dijkstra.search(scenarios[at], ends[at], ends)], [...Array(ROWS).keys()], sizes);
    tables.push([table, ends.length * row]);
    builds.push([build, row]);
  }
  return subject === "places"
    ? [drawn("table", roads.name, tables), drawn("tableBuild", roads.name, builds)]
    : [drawn("anyTable", roads.name, tables)];
}

function distinctEnds(roads: RoadQuestions, { places }: Sizes, random: Random): Int32Array {
  const ends = new Set<number>();
  while (ends.size < places) ends.add(roads.anyVertex(random));
  return Int32Array.from(ends);
}

/** Between any vertices, through the calls that both commits have. */
async function againstOtherCommit(roads: RoadQuestions, settings: Settings): Promise<Finding> {
  const sizes = sizesOf(settings);
  const random = new Random(1);
  const ends = roads.keysOf(distinctEnds(roads, sizes, random));
  const defined = roads.table(null, roads.unknownCount, random);
  const { unknowns } = defined.instance;
  const { vertices, tail, head, weight } = roads.graph;
  const other: { define: typeof define } = await import(
    pathToFileURL(`${settings.against?.folder}/dist/core/index.js`).href
  );
  const edges = Array.from(weight, (own, edge) => ({
    from: keyAt(vertices, tail[edge]),
    to: keyAt(vertices, head[edge]),
    weight: own,
  }));
  const theirs = await other.define({
    problem: { shortestPath: { graph: { edges } } },
    unknowns: Array.from(unknowns.item, (edge) => ({ edge: String(edge + 1) })),
  });
  const kernels = [await published<RouteTable>(defined), theirs].map((each) => each.reduce() as Kernel<RouteTable>);
  const scenarios = drawScenarios(unknowns, SCENARIOS).map((values) => byKeys(unknowns, values));
  const [ours, peer] = race<(typeof scenarios)[number]>(
    kernels.map((kernel) => (values) => kernel.lift(values).distances({ from: ends, to: ends })),
    scenarios,
    sizes,
  );
  return figure("otherTable", roads.name, ours, peer);
}
