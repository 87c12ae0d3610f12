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

/** The promised range. An open end reaches a few times the usual value beyond the value at hand. */
export function sliderRange(row: UnknownRow, value: number): SliderRange {
  const usual = usualValue(row);
  const known = Number.isFinite(value) ? [usual, value] : [usual];
  const reach = 3 * Math.abs(usual) || 10;
  const min = Number.isFinite(row.min) ? row.min : Math.min(...known) - reach;
  const max = Number.isFinite(row.max) ? row.max : Math.max(...known) + reach;
  const step = 10 ** Math.floor(Math.log10((max - min) / 40 || 1));
  return { min, max, step, notches: Math.ceil((max - min) / step) };
}

export function notchOf({ min, max, step, notches }: SliderRange, value: number): number {
  return value >= max ? notches : Math.round((value - min) / step);
}

export function valueAtNotch({ min, max, step }: SliderRange, notch: number): number {
  const decimals = Math.max(0, Math.min(100, 6 - Math.round(Math.log10(step))));
  return notch === 0 ? min : Math.min(max, Number((min + notch * step).toFixed(decimals)));
}
