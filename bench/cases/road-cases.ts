import type { ShortestPathData } from "#dist/core/problems/shortest-path/shortest-path.js";
import { type Case, defineCase } from "./case.js";
import { plausibleUnknowns } from "./plausible-unknowns.js";
import { roadGrid } from "./road-grid.js";

export interface RoadSize {
  readonly side: number;
  readonly unknowns: number;
}

export async function routeCase({ side, unknowns }: RoadSize): Promise<Case> {
  const { file, source, target } = roadGrid(side);
  const problem = { shortestPath: { graph: { file }, source, target } };
  const { instance } = await defineCase<ShortestPathData>({ problem, unknowns: [] });
  const ends = [instance.data.source, instance.data.target] as const;
  return { problem, unknowns: plausibleUnknowns(instance, unknowns, () => ends) };
}

/** The same streets and the same unknowns as the route's. */
export async function forestCase(size: RoadSize): Promise<Case> {
  const { problem, unknowns } = await routeCase(size);
  return { problem: { spanningTree: { graph: (problem.shortestPath as { graph: object }).graph } }, unknowns };
}
