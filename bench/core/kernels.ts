import { reductionOf } from "#dist/core/model/problem.js";
import { type Case, type Defined, defineCase, published } from "../cases/case.js";
import { caseNamed, caseNames } from "../cases/catalogue.js";
import { type Build, drawn, type Figure, type Finding, figure, type Solves } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { NEW_YORK, targetOf } from "../targets.js";
import { timed } from "../timing.js";
import { requireSameAnswer, timeDraw, timeDraws } from "./solves.js";

/** Stands for all the cases that are only built. */
export const UNTIMED_CASES = "other builds";

export async function measureKernel(subject: string, settings: Settings): Promise<Finding[]> {
  if (subject === UNTIMED_CASES) return buildUntimedCases(settings);
  const sizes = sizesOf(settings);
  const given = await caseNamed(subject, settings);
  const own = await defineCase(given);
  if (!settings.cases) return [await timeDraws(subject, given, own, sizes, "by key too")];
  const ownBuild = await checkKnownAnswers(subject, given, own);
  const solves = await timeDraws(subject, given, own, sizes, "by key too");
  const builds = solves.draws.flatMap(({ kernel }): Build[] =>
    kernel ? [{ kind: "build", subject, milliseconds: kernel.build }] : [],
  );
  return [
    solves,
    ...ownBuild,
    ...builds,
    ...judged(solves),
    ...(subject === NEW_YORK ? await ownEnds(own, sizes) : []),
  ];
}

async function checkKnownAnswers(subject: string, { scenarios = [] }: Case, own: Defined): Promise<Build[]> {
  const instance = await published(own);
  const [milliseconds, kernel] = await timed(() => reductionOf(own.problem) && instance.reduce({ seed: 1 }));
  for (const { values, status, objective = null } of scenarios) {
    requireSameAnswer("The full solver", instance.solve(values), { status, objective });
    if (kernel) requireSameAnswer("The kernel", kernel.solve(values), { status, objective });
  }
  return [{ kind: "build", subject, milliseconds }];
}

/** The figures that have a target. */
function judged({ subject, draws }: Solves): Figure[] {
  const times = draws.flatMap(({ full, kernel }) => (kernel ? [[kernel.solve, full] as const] : []));
  if (times.length === 0) return [];
  const figures = [drawn("solve", subject, times), drawn("worstSolve", subject, times)];
  return figures.filter((candidate) => targetOf(candidate) !== undefined);
}

/** These targets are set for the case's own ends and unknowns. */
async function ownEnds(own: Defined, sizes: Sizes): Promise<Figure[]> {
  const { full, kernel } = await timeDraw(own, sizes, "by list too");
  if (!kernel) return [];
  return [
    figure("byArray", NEW_YORK, kernel.solve, full),
    figure("byKey", NEW_YORK, kernel.byKey, full),
    figure("lift", NEW_YORK, kernel.lift, full),
    figure("byList", NEW_YORK, kernel.byList, full),
    figure("liftByList", NEW_YORK, kernel.liftByList, full),
    figure("build", NEW_YORK, kernel.build, full),
  ];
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
