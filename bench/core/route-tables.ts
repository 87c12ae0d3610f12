import { Random } from "#dist/core/algorithms/random.js";
import { keyAt } from "#dist/core/model/keys.js";
import type { Values } from "#dist/core/model/values.js";
import { type RouteTableData, routeTable } from "#dist/core/problems/route-table/route-table.js";
import { buildTableKernel } from "#dist/core/problems/route-table/table-kernel.js";
import type { ShortestPathData, ShortestPathInput } from "#dist/core/problems/shortest-path/shortest-path.js";
import { requireSameObjective } from "../agreement.js";
import { defineCase } from "../cases/case.js";
import { caseNamed, largeCaseName } from "../cases/catalogue.js";
import { plausibleUnknowns } from "../cases/plausible-unknowns.js";
import { drawScenarios } from "../cases/scenarios.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { race, timed } from "../timing.js";

/** The time of a Dijkstra depends on its ends, so each batch goes through the same rows, or the same pairs. */
const ROWS = 16;
const PAIRS = 64;

interface Asking {
  readonly values: Values;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** On the large network, with as many unknowns as its route has, but on routes between random vertices. */
export async function measureTables(subject: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const name = largeCaseName(settings);
  const route = await caseNamed(name, settings);
  const { instance: roads } = await defineCase<ShortestPathData>({ ...route, unknowns: [] });
  const { graph } = roads.data;
  const random = new Random(100);
  const anyVertex = (): number => graph.tail[random.below(graph.tail.length)];
  const unknowns = plausibleUnknowns(roads, route.unknowns.length, () => [anyVertex(), anyVertex()]);
  const chosen = new Set<string>();
  while (subject === "places" && chosen.size < sizes.places) chosen.add(keyAt(graph.vertices, anyVertex()));
  const input = {
    graph: (route.problem.shortestPath as ShortestPathInput).graph,
    places: chosen.size ? [...chosen] : null,
  };
  const { instance } = await defineCase<RouteTableData>({ problem: { shortestPath: input }, unknowns });

  const [build, kernel] = await timed(() => buildTableKernel(instance));
  const [onKernel, inFull] = [routeTable.inquiry.onKernel(kernel, instance), routeTable.inquiry.inFull(instance)].map(
    (answerer) =>
      ({ values, from, to }: Asking): Float64Array =>
        answerer.answer(values, { kind: "distances", from, to }) as Float64Array,
  );
  const check = (asking: Asking): void => {
    const given = onKernel(asking);
    for (const [cell, distance] of inFull(asking).entries()) requireSameObjective("The kernel", given[cell], distance);
  };
  const scenarios = drawScenarios(instance.unknowns);
  const { places } = instance.data;

  if (!places) {
    const ends = Array.from({ length: PAIRS }, () => ({
      from: Int32Array.of(anyVertex()),
      to: Int32Array.of(anyVertex()),
    }));
    const pairs = ends.map((pair, index) => ({ ...pair, values: scenarios[index] }));
    pairs.forEach(check);
    const inTurn = [onKernel, inFull].map((answer) => (all: Asking[]) => all.map(answer));
    const [pair, dijkstra] = race(inTurn, [pairs], sizes).map((time) => time / pairs.length);
    return [figure("pair", name, pair, dijkstra), figure("pairBuild", name, build, dijkstra)];
  }

  const tables = scenarios.map((values) => ({ values, from: places, to: places }));
  check(tables[0]);
  const rows = tables
    .slice(0, ROWS)
    .map((asking, row) => ({ ...asking, from: Int32Array.of(places[row % places.length]) }));
  const [[table], [dijkstra]] = [race([onKernel], tables, sizes), race([inFull], rows, sizes)];
  return [figure("table", name, table, places.length * dijkstra), figure("tableBuild", name, build, dijkstra)];
}
