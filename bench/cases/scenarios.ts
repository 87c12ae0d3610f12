import { Random } from "#dist/core/algorithms/random.js";
import type { Unknowns } from "#dist/core/model/unknowns.js";
import { AVAILABLE, UNAVAILABLE, type Values } from "#dist/core/model/values.js";

export const CHANCE_UNAVAILABLE = 0.1;

/** From 0 to 4 times the default, within the promises. */
export function drawnRange(unknowns: Unknowns, unknown: number): { min: number; max: number } {
  const far = 4 * unknowns.defaults[unknown];
  return {
    min: Math.max(Math.min(0, far), unknowns.min[unknown]),
    max: Math.min(Math.max(0, far), unknowns.max[unknown]),
  };
}

/** Each draws every value afresh, so that no solver gains from what it did last. */
export function drawScenarios(unknowns: Unknowns): Values[] {
  const random = new Random(1024);
  const draw = (_: number, unknown: number): number => {
    if (unknowns.canBeUnavailable[unknown] && random.fraction() < CHANCE_UNAVAILABLE) return UNAVAILABLE;
    if (!unknowns.weighted[unknown]) return AVAILABLE;
    const { min, max } = drawnRange(unknowns, unknown);
    return min + (max - min) * random.fraction();
  };
  return Array.from({ length: 1024 }, () => unknowns.defaults.map(draw));
}
