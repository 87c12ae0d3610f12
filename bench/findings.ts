import type { Size } from "#dist/core/model/problem.js";
import { type Measure, YARDSTICKS, type Yardstick } from "./targets.js";

/** What a measuring process sends back. All times are in milliseconds. */
export type Finding = Solves | Build | Figure | Note;

/** One instance's solvers, side by side. */
export interface Solves {
  readonly kind: "solves";
  readonly subject: string;
  readonly size: Size;
  readonly unknowns: number;
  readonly draws: readonly Draw[];
}

/** The times for one choice of ends and unknowns. */
export interface Draw {
  readonly full: number;
  /** Null where the problem has no kernel. `solve` is by array; the calls by key may not have been timed. */
  readonly kernel: ({ readonly size: Size } & Readonly<Record<Timed, number>>) | null;
}

type Timed = "build" | "solve" | "byKey" | "lift" | "byList" | "liftByList";

export interface Build {
  readonly kind: "build";
  readonly subject: string;
  readonly milliseconds: number;
}

/** A quantity of ours, beside its peer's from the same run where it has one. */
export interface Figure {
  readonly kind: "figure";
  readonly measure: Measure;
  readonly subject: string;
  readonly ours: number;
  readonly peer?: number;
  /** Where there were several draws: the two quantities of the one with the worst ratio. */
  readonly worst?: { readonly ours: number; readonly peer: number };
}

export interface Note {
  readonly kind: "note";
  readonly text: string;
}

export function figure(measure: Measure, subject: string, ours: number, peer?: number): Figure {
  return { kind: "figure", measure, subject, ours, peer };
}

/** Of several draws of times, the one with the median ratio, or the worst if the measure is judged by that. */
export function drawn(
  measure: Measure,
  subject: string,
  draws: readonly (readonly [ours: number, peer: number])[],
): Figure {
  const { isOfWorst }: Yardstick = YARDSTICKS[measure];
  const sorted = draws.map(([ours, peer]) => ({ ours, peer })).sort((a, b) => a.ours / a.peer - b.ours / b.peer);
  const [middle, worst] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  return { kind: "figure", measure, subject, ...(isOfWorst ? worst : { ...middle, worst }) };
}

export function note(text: string): Note {
  return { kind: "note", text };
}
