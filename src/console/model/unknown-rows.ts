import { nounOf } from "../../core/model/declaring/item-finder.js";
import { shownKind, tableOf } from "../../core/model/items.js";
import { indexOfKey, keyAt } from "../../core/model/keys.js";
import { possibleRange, type Scenario } from "../../core/model/scenario.js";
import { kindOf, type Unknowns } from "../../core/model/unknowns.js";
import { AVAILABLE, NO_LIMIT, UNAVAILABLE, type Values } from "../../core/model/values.js";
import { formatApart, formatNumber } from "../parts/format.js";
import { describeEdge, type ItemAddress, itemId, type Model } from "./contents.js";

/** An item that can be given a value: an unknown, out of the core's arrays, or one that would take it as a surprise. */
export interface UnknownRow extends ItemAddress {
  /** -1 where it has not been declared. */
  readonly index: number;
  readonly key: string;
  /** Its road, its ends or its kind. */
  readonly about: string;
  readonly weighted: boolean;
  readonly isWhole: boolean;
  readonly min: number;
  readonly max: number;
  /** NaN where the data lists no weight. */
  readonly byDefault: number;
  readonly canBeUnavailable: boolean;
}

export interface ShownValue {
  readonly key: string;
  readonly value: number | null;
  readonly available: boolean;
}

const declared = new WeakMap<Model, { rows: UnknownRow[]; byItem: Map<string, UnknownRow> }>();

export function unknownRowsOf(model: Model): readonly UnknownRow[] {
  return declaredIn(model).rows;
}

/** Null where no such item could take a surprise. */
export function rowOfItem(model: Model, { kind, item }: ItemAddress): UnknownRow | null {
  const row = declaredIn(model).byItem.get(itemId({ kind, item }));
  const table = model.tables.find((candidate) => candidate.kind === kind);
  if (row || !table?.unknown || table.unknown.certain?.has(item) || kind !== shownKind(kind)) return row ?? null;
  const [min, max] = possibleRange(table, item);
  return {
    kind,
    item,
    index: -1,
    key: keyAt(table.keys, item),
    about: describeEdge(model, { kind, item }) ?? nounOf(kind),
    weighted: table.weight !== null,
    isWhole: !!table.unknown.whole,
    min,
    max,
    byDefault: table.weight?.[item] ?? AVAILABLE,
    canBeUnavailable: !table.unknown.alwaysAvailable,
  };
}

function declaredIn(model: Model): { rows: UnknownRow[]; byItem: Map<string, UnknownRow> } {
  const known = declared.get(model);
  if (known) return known;
  const { unknowns } = model.instance;
  const rows = Array.from({ length: unknowns.count }, (_, index): UnknownRow => {
    const address = { kind: kindOf(unknowns, index), item: unknowns.item[index] };
    const [min, max, weighted] = [unknowns.min[index], unknowns.max[index], unknowns.weighted[index] === 1];
    return {
      ...address,
      index,
      key: keyAt(unknowns.keys, index),
      about: describeEdge(model, address) ?? nounOf(address.kind),
      weighted,
      isWhole: !!tableOf(model.tables, address.kind).unknown?.whole,
      min,
      max,
      byDefault: unknowns.defaults[index],
      canBeUnavailable: unknowns.canBeUnavailable[index] === 1,
    };
  });
  const found = { rows, byItem: new Map(rows.map((row) => [itemId(row), row])) };
  declared.set(model, found);
  return found;
}

/** As the core takes them, with NaN for each that is pending. Those of other unknowns are passed over. */
export function recordedValues(unknowns: Unknowns, recorded: readonly ShownValue[]): Values {
  const values = new Float64Array(unknowns.count).fill(Number.NaN);
  for (const value of recorded) {
    const unknown = indexOfKey(unknowns.keys, value.key);
    if (unknown >= 0) values[unknown] = numberOf(value);
  }
  return values;
}

export function numberOf({ value, available }: Omit<ShownValue, "key">): number {
  return available ? (value ?? AVAILABLE) : UNAVAILABLE;
}

export function valueIn({ values, surprises }: Scenario, row: UnknownRow): number {
  if (row.index >= 0) return values[row.index];
  return surprises.find(({ kind, item }) => kind === row.kind && item === row.item)?.value ?? row.byDefault;
}

/** A number stays one, for a spreadsheet. */
export function cellOfValue(value: number, weighted: boolean): string | number {
  if (Number.isNaN(value)) return "pending";
  if (value === UNAVAILABLE) return "unavailable";
  return weighted ? (value === NO_LIMIT ? "no limit" : value) : "available";
}

export function cellOfRecorded(recorded: Omit<ShownValue, "key">): string | number {
  return cellOfValue(numberOf(recorded), recorded.value !== null);
}

export function describeValue(value: number, weighted: boolean): string {
  const cell = cellOfValue(value, weighted);
  return typeof cell === "number" ? formatNumber(cell) : cell;
}

/** Two cells as texts, which differ if the cells do. */
export function describeChange(before: string | number, after: string | number): [string, string] {
  if (typeof before === "number" && typeof after === "number") return formatApart(before, after);
  const text = (cell: string | number): string => (typeof cell === "number" ? formatNumber(cell) : cell);
  return [text(before), text(after)];
}

export function describeGroup({ available, factor }: { available: boolean | null; factor: number | null }): string {
  const state = available === false ? "unavailable" : available && (factor ?? 1) === 1 ? "available" : null;
  return [state, factor !== null && (factor !== 1 || !state) && `×${formatNumber(factor)}`].filter(Boolean).join(", ");
}
