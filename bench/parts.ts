import { allocationNames } from "./cases/allocation-cases.js";
import { caseNames, largeCaseName } from "./cases/catalogue.js";
import { measureAllocation } from "./core/allocations.js";
import { growingInstances, growingUnknowns, measureGrowth } from "./core/growth.js";
import { measureKernel, UNTIMED_CASES } from "./core/kernels.js";
import { measureMaps } from "./core/maps.js";
import { measurePeers } from "./core/peers.js";
import { measureReading } from "./core/reading.js";
import { measureTables, tableSubjects } from "./core/route-tables.js";
import { measureSurprises, surpriseSubjects } from "./core/surprises.js";
import type { Finding } from "./findings.js";
import { measureAgainst } from "./service/against.js";
import { contingencySubjects, measureContingencies } from "./service/contingencies.js";
import { measureDeciding } from "./service/deciding.js";
import { measureFeeds } from "./service/feeds.js";
import { measureLongLog } from "./service/long-log.js";
import { measureNeighbours, SITUATIONS } from "./service/neighbours.js";
import { measureRegistering } from "./service/registering.js";
import { measureReplanning } from "./service/replanning.js";
import { measureReveals } from "./service/reveals.js";
import { measureRevising } from "./service/revising.js";
import { measureSubscribers } from "./service/subscribers.js";
import { measureSurprisedReveals } from "./service/surprised-reveals.js";
import { measureWriters } from "./service/writers.js";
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
  surprises: { subjects: surpriseSubjects, measure: measureSurprises },
  tables: { subjects: tableSubjects, measure: measureTables },
  peers: { subjects: (settings) => [largeCaseName(settings)], measure: measurePeers },
  reading: { subjects: (settings) => [largeCaseName(settings)], measure: measureReading },
  maps: { subjects: () => ["generated"], measure: measureMaps },
  reveals: { subjects: () => ["PGlite", "PostgreSQL"], measure: measureReveals, postgres: "used" },
  against: {
    subjects: ({ against }) => (against ? ["PGlite", "PostgreSQL"] : []),
    measure: measureAgainst,
    postgres: "used",
  },
  surprised: { subjects: (settings) => [largeCaseName(settings)], measure: measureSurprisedReveals, postgres: "used" },
  deciding: { subjects: (settings) => [largeCaseName(settings)], measure: measureDeciding, postgres: "used" },
  contingencies: { subjects: contingencySubjects, measure: measureContingencies, postgres: "used" },
  allocations: { subjects: allocationNames, measure: measureAllocation },
  replanning: {
    subjects: (settings) => allocationNames(settings).slice(0, 1),
    measure: measureReplanning,
    postgres: "used",
  },
  neighbours: { subjects: () => Object.keys(SITUATIONS), measure: measureNeighbours, postgres: "used" },
  feeds: { subjects: () => ["town"], measure: measureFeeds, postgres: "used" },
  revising: { subjects: (settings) => [largeCaseName(settings)], measure: measureRevising, postgres: "used" },
  writers: { subjects: () => ["town"], measure: measureWriters, postgres: "needed" },
  subscribers: { subjects: () => ["town"], measure: measureSubscribers, postgres: "needed" },
  log: { subjects: () => ["town"], measure: measureLongLog, postgres: "needed" },
  registering: { subjects: () => ["grids"], measure: measureRegistering, postgres: "needed" },
};
