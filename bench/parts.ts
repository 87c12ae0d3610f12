import { caseNames, largeCaseName } from "./cases/catalogue.js";
import { growingInstances, growingUnknowns, measureGrowth } from "./core/growth.js";
import { measureKernel, UNTIMED_CASES } from "./core/kernels.js";
import { measureReading } from "./core/reading.js";
import { measureTables } from "./core/route-tables.js";
import type { Finding } from "./findings.js";
import type { Settings } from "./settings.js";

export interface Part {
  /** Each is measured in a process of its own. */
  subjects(settings: Settings): string[];
  measure(subject: string, settings: Settings): Promise<Finding[]>;
  /** Where PostgreSQL is not installed, a part that needs it is skipped. */
  readonly postgres?: "needed" | "used";
}

/** Each has a pair of markers in docs/benchmarks.md. */
export const PARTS: Readonly<Record<string, Part>> = {
  kernels: {
    subjects: (settings) => [...caseNames(settings, { timed: true }), ...(settings.cases ? [UNTIMED_CASES] : [])],
    measure: measureKernel,
  },
  size: { subjects: growingInstances, measure: measureGrowth },
  unknowns: { subjects: growingUnknowns, measure: measureGrowth },
  tables: { subjects: () => ["places", "any pair"], measure: measureTables },
  reading: { subjects: (settings) => [largeCaseName(settings)], measure: measureReading },
};
