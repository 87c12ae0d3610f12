import { reductionOf } from "#dist/core/model/problem.js";
import type { ShortestPathData } from "#dist/core/problems/shortest-path/shortest-path.js";
import { requireSameObjective } from "../agreement.js";
import { type Defined, defineCase } from "../cases/case.js";
import { caseNamed, caseNames } from "../cases/catalogue.js";
import { drawScenarios } from "../cases/scenarios.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { targetOf } from "../targets.js";
import { race, timed } from "../timing.js";
import { timeSolves } from "./solves.js";

/** Stands for all the cases that are only built. */
export const UNTIMED_CASES = "other builds";

export async function measureKernel(subject: string, settings: Settings): Promise<Finding[]> {
  if (subject === UNTIMED_CASES) return buildUntimedCases(settings);
  const given = await caseNamed(subject, settings);
  const defined = await defineCase(given);
  const solves = await timeSolves(subject, given, defined, sizesOf(settings));
  const { kernel, full } = solves;
  if (!kernel) return [solves];
  const figures = [figure("solve", subject, kernel.solve, full), figure("build", subject, kernel.build, full)];
  const isRoute = defined.problem.name === "shortest-path";
  return [
    solves,
    { kind: "build", subject, milliseconds: kernel.build },
    ...figures.filter((candidate) => targetOf(candidate) !== undefined),
    ...(isRoute ? await timePeers(subject, defined as Defined<ShortestPathData>, kernel.solve, sizesOf(settings)) : []),
  ];
}

/** One at a time and after our own solvers, because their graphs fill the heap. */
async function timePeers(
  subject: string,
  { problem, instance }: Defined<ShortestPathData>,
  kernelTime: number,
  sizes: Sizes,
): Promise<Finding[]> {
  const { ROUTE_PEERS } = await import("./route-peers.js");
  const scenarios = drawScenarios(instance.unknowns);
  const solveInFull = problem.fullSolver(instance);
  return ROUTE_PEERS.map(({ name, solver }) => {
    const solve = solver(instance);
    for (const values of scenarios.slice(0, 3)) {
      requireSameObjective(name, solve(values), solveInFull(values).optimum.objective);
    }
    return figure(name, subject, kernelTime, race([solve], scenarios, sizes)[0]);
  });
}

async function buildUntimedCases(settings: Settings): Promise<Finding[]> {
  const builds: Finding[] = [];
  for (const subject of caseNames(settings, { timed: false })) {
    const { problem, instance } = await defineCase(await caseNamed(subject, settings));
    const reduction = reductionOf(problem);
    if (!reduction) continue;
    const [milliseconds] = await timed(() => reduction.reduce(instance, 1));
    builds.push({ kind: "build", subject, milliseconds });
  }
  return builds;
}
