import { defineCase } from "../cases/case.js";
import { forestCase, routeCase } from "../cases/road-cases.js";
import type { Finding } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { timeDraws } from "./solves.js";

const SERIES = { route: routeCase, forest: forestCase };

/** Subjects read `route/50/100`: the problem, the grid's side and the number of unknowns. */
export function growingInstances(settings: Settings): string[] {
  const { growingSides, town } = sizesOf(settings);
  return Object.keys(SERIES).flatMap((series) => growingSides.map((side) => `${series}/${side}/${town.unknowns}`));
}

export function growingUnknowns(settings: Settings): string[] {
  const { growingUnknowns: counts, town } = sizesOf(settings);
  return Object.keys(SERIES).flatMap((series) => counts.map((count) => `${series}/${town.side}/${count}`));
}

export async function measureGrowth(subject: string, settings: Settings): Promise<Finding[]> {
  const [series, side, unknowns] = subject.split("/");
  const given = await SERIES[series as keyof typeof SERIES]({ side: Number(side), unknowns: Number(unknowns) });
  const sizes = { ...sizesOf(settings), draws: sizesOf(settings).chartDraws };
  return [await timeDraws(series, given, await defineCase(given), sizes, "by array")];
}
