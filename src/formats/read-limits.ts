import { badInput, type Place, Refusal } from "../core/model/refusal.js";

/** The most that one file may hold. A matrix's entries and a side table's rows count as edges. */
export interface ReadLimits {
  readonly unpackedBytes: number;
  readonly edges: number;
  readonly vertices: number;
}

export const DEFAULT_READ_LIMITS: ReadLimits = { unpackedBytes: 2 ** 31, edges: 20_000_000, vertices: 20_000_000 };

/** `units` completes "the limit of 100 …". */
export function overLimit(place: Place, limit: number, units: string): Refusal {
  const { label, line } = place;
  const details = line === undefined ? {} : { line };
  return new Refusal("LIMIT_EXCEEDED", `${label}: the input is over the limit of ${limit} ${units}`, details);
}

/** A count that a file declares catches one that was cut short. */
export function refuseMiscount(declared: number, listed: number, units: string, place: Place): void {
  if (declared !== listed) throw badInput(`the file declares ${declared} ${units}, but lists ${listed}`, { place });
}
