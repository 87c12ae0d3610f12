import type { Size } from "#dist/core/model/problem.js";
import type { Measure } from "./targets.js";

/** What a measuring process sends back. All times are in milliseconds. */
export type Finding = Solves | Build | Figure | Note;

/** One instance's solvers, side by side. */
export interface Solves {
  readonly kind: "solves";
  readonly subject: string;
  readonly size: Size;
  readonly unknowns: number;
  readonly full: number;
  /** Null where the problem has no kernel. */
  readonly kernel: { readonly size: Size; readonly build: number; readonly solve: number } | null;
}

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
}

export interface Note {
  readonly kind: "note";
  readonly text: string;
}

export function figure(measure: Measure, subject: string, ours: number, peer?: number): Figure {
  return { kind: "figure", measure, subject, ours, peer };
}

export function note(text: string): Note {
  return { kind: "note", text };
}
