import type { Optimum } from "../model/optimum.js";
import type { Unknowns } from "../model/unknowns.js";
import { UNAVAILABLE } from "../model/values.js";
import { breakEven } from "./break-even.js";
import type { Solvers } from "./solvers.js";
import { type Baseline, Variations } from "./variations.js";

const TOPICS = ["atMin", "atMax", "ifUnavailable", "breakEven"] as const;
export type Variation = Exclude<(typeof TOPICS)[number], "breakEven">;

/** A variation is asked about only where the unknown has it. */
export interface Query {
  readonly unknown: number;
  readonly about: Variation | "breakEven";
}

/** Queries in runs that share their solves. */
export interface QueryGroups {
  /** Where each group's queries start, and at last where they end. */
  readonly first: Int32Array;
  readonly unknown: Int32Array;
  /** A position in `TOPICS`. */
  readonly about: Uint8Array;
}

export type Finding = Optimum | number | null;

/** Null where the unknown has no such bound, or cannot be unavailable. */
export function valueFor(unknowns: Unknowns, unknown: number, variation: Variation): number | null {
  if (variation === "ifUnavailable") return unknowns.canBeUnavailable[unknown] ? UNAVAILABLE : null;
  const bound = (variation === "atMin" ? unknowns.min : unknowns.max)[unknown];
  return Number.isFinite(bound) ? bound : null;
}

/** Cuts queries, which come unknown by unknown, into groups of `size` unknowns. */
export function groupQueries(queries: readonly Query[], size: number): QueryGroups {
  const first: number[] = [];
  let unknowns = 0;
  queries.forEach(({ unknown }, at) => {
    if (unknown !== queries[at - 1]?.unknown && unknowns++ % size === 0) first.push(at);
  });
  return {
    first: Int32Array.from([...first, queries.length]),
    unknown: Int32Array.from(queries, ({ unknown }) => unknown),
    about: Uint8Array.from(queries, ({ about }) => TOPICS.indexOf(about)),
  };
}

/** Answers one group's queries, in order. */
export function answerGroup(solvers: Solvers, baseline: Baseline, groups: QueryGroups, group: number): Finding[] {
  const start = groups.first[group];
  const varied = groups.unknown.subarray(start, groups.first[group + 1]);
  const variations = new Variations(solvers, baseline, [...new Set(varied)]);
  return Array.from(varied, (unknown, at) => {
    const about = TOPICS[groups.about[start + at]];
    if (about === "breakEven") return breakEven(variations, unknown);
    return variations.optimumAt(unknown, valueFor(solvers.instance.unknowns, unknown, about) as number);
  });
}
