import { nounOf } from "../../core/model/item-finder.js";
import { itemAt, tableOf } from "../../core/model/items.js";
import { indexOfKey, keyAt } from "../../core/model/keys.js";
import { kindOf, type Unknowns } from "../../core/model/unknowns.js";
import { AVAILABLE, UNAVAILABLE, type Values } from "../../core/model/values.js";
import { formatNumber, formatRange } from "../parts/format.js";
import type { Model } from "./contents.js";

/** One unknown, out of the core's arrays. */
export interface UnknownRow {
  readonly index: number;
  readonly key: string;
  /** Its item and its promises, in a few words. */
  readonly about: string;
  readonly weighted: boolean;
  readonly min: number;
  readonly max: number;
  /** NaN where the data lists no weight. */
  readonly byDefault: number;
  readonly canBeUnavailable: boolean;
}

export interface RecordedValue {
  readonly key: string;
  readonly value: number | null;
  readonly available: boolean;
}

export function unknownRowsOf({ instance: { unknowns }, tables, graph }: Model): UnknownRow[] {
  return Array.from({ length: unknowns.count }, (_, index) => {
    const { kind, from, to } = itemAt(tableOf(tables, kindOf(unknowns, index)), unknowns.item[index]);
    const [min, max, weighted] = [unknowns.min[index], unknowns.max[index], unknowns.weighted[index] === 1];
    const item = from === null ? nounOf(kind) : `${from} ${graph?.directed ? "→" : "–"} ${to}`;
    return {
      index,
      key: keyAt(unknowns.keys, index),
      about: weighted ? `${formatRange(min, max)} · ${item}` : item,
      weighted,
      min,
      max,
      byDefault: unknowns.defaults[index],
      canBeUnavailable: unknowns.canBeUnavailable[index] === 1,
    };
  });
}

/** As the core takes them, with NaN for each that is pending. */
export function denseValues(unknowns: Unknowns, recorded: readonly RecordedValue[]): Values {
  const values = new Float64Array(unknowns.count).fill(Number.NaN);
  for (const { key, value, available } of recorded) {
    values[indexOfKey(unknowns.keys, key)] = available ? (value ?? AVAILABLE) : UNAVAILABLE;
  }
  return values;
}

export function valueInputOf(row: UnknownRow, value: number): { key: string; value?: number; available?: boolean } {
  const { key, weighted } = row;
  return weighted && value !== UNAVAILABLE ? { key, value } : { key, available: value !== UNAVAILABLE };
}

export function describeValue({ value, available }: RecordedValue): string {
  if (!available) return "unavailable";
  return value === null ? "available" : formatNumber(value);
}
