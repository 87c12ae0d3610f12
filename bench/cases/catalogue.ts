import { type Settings, sizesOf } from "../settings.js";
import type { Case } from "./case.js";
import { listCases, readCase } from "./case-folder.js";
import { GENERATED_CASES } from "./generated-cases.js";

export function caseNames({ cases }: Settings, { timed }: { timed: boolean }): string[] {
  if (cases) return listCases(cases).flatMap(({ name, isTimed }) => (isTimed === timed ? name : []));
  return timed ? Object.keys(GENERATED_CASES) : [];
}

export async function caseNamed(name: string, settings: Settings): Promise<Case> {
  return settings.cases ? readCase(settings.cases, name) : GENERATED_CASES[name](sizesOf(settings));
}

/** The route on a large road network, in a gzipped DIMACS file. */
export function largeCaseName({ cases }: Settings): string {
  return cases ? "shortest-path/new-york" : "shortest-path/city";
}
