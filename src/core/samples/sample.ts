import type { UnknownInput, ValueInput } from "../model/input.js";

/** A made-up instance, the same on every run, for the demo, the examples and the console. */
export interface Sample<Input = Readonly<Record<string, object>>> {
  readonly problem: Input;
  readonly unknowns: readonly UnknownInput[];
  /** Where its vertices lie, as a table; null where they lie nowhere. */
  readonly coordinates: string | null;
  /** Plausible values for all its unknowns, on the occasion with this number. */
  values(occasion: number): ValueInput[];
}

/** The `RegisterInstanceInput` of a sample. */
export function registrationOf({ problem, unknowns, coordinates }: Sample, key: string): object {
  const [[field, input]] = Object.entries(problem as Record<string, { graph: object }>);
  const graph = { ...input.graph, ...(coordinates !== null && { coordinates: { text: coordinates } }) };
  return { key, problem: { [field]: { ...input, graph } }, unknowns };
}

export interface SamplePoint {
  readonly key: string;
  readonly x: number;
  readonly y: number;
}

export function coordinatesOf(sites: readonly SamplePoint[]): string {
  return `id,x,y\n${sites.map(({ key, x, y }) => `${key},${Math.round(x)},${Math.round(y)}\n`).join("")}`;
}

export function distanceBetween(a: SamplePoint, b: SamplePoint): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}
