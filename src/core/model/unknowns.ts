import type { Groups } from "./groups.js";
import type { UnknownInput } from "./input.js";
import { ITEM_KINDS, type ItemKind } from "./items.js";
import { type Keys, keyAt } from "./keys.js";
import type { Values } from "./values.js";

/** An instance's unknowns, numbered from 0 as they were registered. No two name the same item. */
export interface Unknowns {
  readonly count: number;
  readonly keys: Keys;
  /** A position in `ITEM_KINDS`. */
  readonly kind: Uint8Array;
  /** The item's number among those of its kind. */
  readonly item: Int32Array;
  /** 0 where the item is only available or not. */
  readonly weighted: Uint8Array;
  /** The promises, with those that the problem implies; infinite where there is none. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly canBeUnavailable: Uint8Array;
  /** The listed weight, NaN where there is none, and `AVAILABLE` for an item without weight. */
  readonly defaults: Float64Array;
  /** 1 where only whole numbers are possible. Absent where that holds of none. */
  readonly whole?: Uint8Array;
  /** 1 where a `max` was stated that the listed weight implies anyway, so that it outlasts that. Likewise absent. */
  readonly statedMax?: Uint8Array;
  readonly groups?: Groups;
}

export interface Instance<Data = unknown> {
  readonly data: Data;
  readonly unknowns: Unknowns;
}

export function kindOf(unknowns: Unknowns, unknown: number): ItemKind {
  return ITEM_KINDS[unknowns.kind[unknown]];
}

/** For each of the `itemCount` items of a kind, the number of its unknown, or -1 if it is certain. */
export function unknownOfItem(unknowns: Unknowns, kind: ItemKind, itemCount: number): Int32Array {
  const unknownOf = new Int32Array(itemCount).fill(-1);
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    if (kindOf(unknowns, unknown) === kind) unknownOf[unknowns.item[unknown]] = unknown;
  }
  return unknownOf;
}

const lookups = new WeakMap<Unknowns, Map<number, number>[]>();

/** The same as a map, whose size is only that of the unknowns. It is made once. */
export function unknownsByItem(unknowns: Unknowns, kind: ItemKind): ReadonlyMap<number, number> {
  let byKind = lookups.get(unknowns);
  if (!byKind) {
    byKind = ITEM_KINDS.map(() => new Map());
    for (let unknown = 0; unknown < unknowns.count; unknown++)
      byKind[unknowns.kind[unknown]].set(unknowns.item[unknown], unknown);
    lookups.set(unknowns, byKind);
  }
  return byKind[ITEM_KINDS.indexOf(kind)];
}

/** Writes the values of the unknowns of one kind over their items' weights, and returns `weight`. */
export function fillIn(weight: Float64Array, unknowns: Unknowns, kind: ItemKind, values: Values): Float64Array {
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    if (kindOf(unknowns, unknown) === kind) weight[unknowns.item[unknown]] = values[unknown];
  }
  return weight;
}

/** An unknown's key and all its promises, for a reduced instance to add a selector to. */
export function restated(unknowns: Unknowns, unknown: number): UnknownInput {
  const [min, max] = [unknowns.min[unknown], unknowns.max[unknown]];
  return {
    key: keyAt(unknowns.keys, unknown),
    ...(Number.isFinite(min) && { min }),
    ...(Number.isFinite(max) && { max }),
    canBeUnavailable: unknowns.canBeUnavailable[unknown] === 1,
  };
}

/** The weight that the data lists for an unknown, to spread into a reduced instance's edge or element. */
export function listedWeight(unknowns: Unknowns, unknown: number): { weight?: number } {
  const weight = unknowns.defaults[unknown];
  return unknowns.weighted[unknown] && !Number.isNaN(weight) ? { weight } : {};
}
