import { keyAt } from "../model/keys.js";
import type { Unknowns } from "../model/unknowns.js";

/** An unknown's promises, with those that the problem implies. */
export interface Unknown {
  key: string;
  /** False where the item is only available or not. */
  weighted: boolean;
  min: number | null;
  max: number | null;
  default: number | null;
  canBeUnavailable: boolean;
}

export function describeUnknowns(unknowns: Unknowns): Unknown[] {
  return Array.from({ length: unknowns.count }, (_, unknown) => {
    const weighted = unknowns.weighted[unknown] === 1;
    const weight = (part: Float64Array): number | null =>
      weighted && Number.isFinite(part[unknown]) ? part[unknown] : null;
    return {
      key: keyAt(unknowns.keys, unknown),
      weighted,
      min: weight(unknowns.min),
      max: weight(unknowns.max),
      default: weight(unknowns.defaults),
      canBeUnavailable: unknowns.canBeUnavailable[unknown] === 1,
    };
  });
}
