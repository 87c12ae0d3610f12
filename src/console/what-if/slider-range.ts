import { NO_LIMIT } from "../../core/model/values.js";
import type { UnknownRow } from "../model/unknown-rows.js";

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** The last is `max` itself, which whole steps may miss. */
  readonly notches: number;
}

/** Where a pending unknown starts: at its default, held to its promises, or failing that in their middle. */
export function usualValue({ min, max, byDefault, weighted }: UnknownRow): number {
  if (!weighted) return byDefault;
  const wanted = [byDefault, (min + max) / 2, 0].find(Number.isFinite) as number;
  return Math.max(min, Math.min(max, wanted));
}

/** The promised range. An open end reaches a few times the usual value, and past each of the `landmarks`. */
export function sliderRange(row: UnknownRow, landmarks: readonly number[]): SliderRange {
  const known = [usualValue(row), ...landmarks].filter((value) => Math.abs(value) < NO_LIMIT);
  const [least, most] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
  const reach = Math.max(3 * Math.abs(known[0] ?? 0), (most - least) / 4) || 10;
  const min = Number.isFinite(row.min) ? row.min : least - reach;
  const max = row.max < NO_LIMIT ? row.max : most + reach;
  const step = Math.max(row.isWhole ? 1 : 0, 10 ** Math.floor(Math.log10((max - min) / 40 || 1)));
  return { min, max, step, notches: Math.ceil((max - min) / step) };
}

export function notchOf({ min, max, step, notches }: SliderRange, value: number): number {
  return value >= max ? notches : Math.round((value - min) / step);
}

export function valueAtNotch({ min, max, step }: SliderRange, notch: number): number {
  const decimals = Math.max(0, Math.min(100, 6 - Math.round(Math.log10(step))));
  return notch === 0 ? min : Math.min(max, Number((min + notch * step).toFixed(decimals)));
}
