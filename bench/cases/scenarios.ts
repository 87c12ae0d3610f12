import { Random } from "#dist/core/algorithms/random.js";
import { keyAt } from "#dist/core/model/keys.js";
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
export function drawScenarios(unknowns: Unknowns, count = 1024): Values[] {
  const random = new Random(1024);
  const draw = (_: number, unknown: number): number => {
    if (unknowns.canBeUnavailable[unknown] && random.fraction() < CHANCE_UNAVAILABLE) return UNAVAILABLE;
    if (!unknowns.weighted[unknown]) return AVAILABLE;
    const { min, max } = drawnRange(unknowns, unknown);
    const value = min + (max - min) * random.fraction();
    return unknowns.whole?.[unknown] ? Math.round(value) : value;
  };
  return Array.from({ length: count }, () => unknowns.defaults.map(draw));
}

/** Likewise for a surprise, which keeps no promise. */
export function busyWeight(listed: number, random: Random): number {
  return random.fraction() < CHANCE_UNAVAILABLE ? UNAVAILABLE : 4 * listed * random.fraction();
}

export function byKeys({ keys, weighted }: Unknowns, values: Values): Record<string, number | boolean> {
  const given = (value: number, unknown: number): number | boolean =>
    value < UNAVAILABLE && (!weighted[unknown] || value);
  return Object.fromEntries(Array.from(values, (value, unknown) => [keyAt(keys, unknown), given(value, unknown)]));
}
