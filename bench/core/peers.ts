import type { ShortestPathData } from "#dist/core/problems/shortest-path/shortest-path.js";
import { requireSameObjective } from "../agreement.js";
import { defineCase } from "../cases/case.js";
import { caseNamed } from "../cases/catalogue.js";
import { drawScenarios } from "../cases/scenarios.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { race } from "../timing.js";

/** Our Dijkstra, which every route's ratio is against, beside others. One at a time, because their graphs fill the heap. */
export async function measurePeers(subject: string, settings: Settings): Promise<Finding[]> {
  const { ROUTE_PEERS } = await import("./route-peers.js");
  const { problem, instance } = await defineCase<ShortestPathData>(await caseNamed(subject, settings));
  const scenarios = drawScenarios(instance.unknowns);
  const dijkstra = problem.fullSolver(instance);
  const [ours] = race([dijkstra], scenarios, sizesOf(settings));
  return ROUTE_PEERS.map(({ name, solver }) => {
    const solve = solver(instance);
    requireSameObjective(name, solve(scenarios[0]), dijkstra(scenarios[0]).optimum.objective);
    return figure(name, subject, ours, race([solve], scenarios, sizesOf(settings))[0]);
  });
}
