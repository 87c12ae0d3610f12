import type { Random } from "#dist/core/algorithms/random.js";
import type { RouteTable } from "#dist/core/index.js";
import { resolveUnknowns } from "#dist/core/model/declaring/resolve-unknowns.js";
import { keyAt } from "#dist/core/model/keys.js";
import { problemNamed } from "#dist/core/problems/problems.js";
import type { RouteTableData } from "#dist/core/problems/route-table/route-table.js";
import { Dijkstra } from "#dist/core/problems/shortest-path/dijkstra.js";
import type { ShortestPathData } from "#dist/core/problems/shortest-path/shortest-path.js";
import { requireSameObjective } from "../agreement.js";
import { type Defined, defineCase } from "../cases/case.js";
import { caseNamed, largeCaseName } from "../cases/catalogue.js";
import { plausibleUnknowns } from "../cases/plausible-unknowns.js";
import type { Settings } from "../settings.js";

export interface Pair {
  readonly from: string[];
  readonly to: string[];
  readonly source: number;
  readonly target: Int32Array;
}

/** The large network, for questions between random vertices. */
export class RoadQuestions {
  readonly name: string;
  readonly graph: ShortestPathData["graph"];
  /** As many as the large route has. */
  readonly unknownCount: number;

  static async of(settings: Settings): Promise<RoadQuestions> {
    const name = largeCaseName(settings);
    const { problem, unknowns } = await caseNamed(name, settings);
    const { instance } = await defineCase<ShortestPathData>({ problem, unknowns: [] });
    return new RoadQuestions(name, instance.data.graph, unknowns.length);
  }

  private constructor(name: string, graph: ShortestPathData["graph"], unknownCount: number) {
    this.name = name;
    this.graph = graph;
    this.unknownCount = unknownCount;
  }

  anyVertex(random: Random): number {
    return this.graph.tail[random.below(this.graph.tail.length)];
  }

  keysOf(vertices: Iterable<number>): string[] {
    return Array.from(vertices, (vertex) => keyAt(this.graph.vertices, vertex));
  }

  pairs(count: number, random: Random): Pair[] {
    return Array.from({ length: count }, () => {
      const [source, target] = [this.anyVertex(random), Int32Array.of(this.anyVertex(random))];
      return { source, target, from: this.keysOf([source]), to: this.keysOf(target) };
    });
  }

  /** Its unknowns lie on routes between random vertices. */
  table(places: Int32Array | null, unknownCount: number, random: Random): Defined<RouteTableData> {
    const problem = problemNamed("route-table") as Defined<RouteTableData>["problem"];
    const data = { graph: this.graph, places };
    const tables = problem.items(data);
    const certain = { data, unknowns: resolveUnknowns([], tables) };
    const inputs = plausibleUnknowns(certain, unknownCount, () => [this.anyVertex(random), this.anyVertex(random)]);
    return { problem, instance: { data, unknowns: resolveUnknowns(inputs, tables) } };
  }

  /** Holds a table's row against Dijkstra under these weights. */
  check(table: RouteTable, weight: Float64Array, source: number, targets: Int32Array): void {
    const unknowns = resolveUnknowns([], []);
    const dijkstra = new Dijkstra({ data: { graph: { ...this.graph, weight } }, unknowns });
    dijkstra.search(unknowns.defaults, source, targets);
    const [row] = table.distances({ from: this.keysOf([source]), to: this.keysOf(targets) });
    for (const [at, target] of targets.entries()) requireSameObjective("The table", row[at], dijkstra.distance[target]);
  }
}
