import type { UnknownInput } from "../input.js";
import { ITEM_KINDS, type ItemTable } from "../items.js";
import { checkKey } from "../key.js";
import { KeysBuilder } from "../keys.js";
import { badInput, quote } from "../refusal.js";
import type { Unknowns } from "../unknowns.js";
import { AVAILABLE, LARGEST_WEIGHT, NO_LIMIT, UNAVAILABLE } from "../values.js";
import { type FoundItem, ItemFinder, nounOf } from "./item-finder.js";

type Refuse = (fault: string) => never;

/** Ties each unknown to its item, and checks its promises against the data. */
export function resolveUnknowns(inputs: readonly UnknownInput[], tables: readonly ItemTable[]): Unknowns {
  const finder = new ItemFinder(tables);
  const keys = new KeysBuilder();
  const keyOfItem = new Map<string, string>();
  const rows = inputs.map((input, unknown) => {
    const place = input.place ?? { label: `unknowns[${unknown}]` };
    const found = finder.find(input, place);
    const { table, index } = found;
    const key = checkKey(input.key ?? found.name, "the unknown's key", place);
    const refuse: Refuse = (fault) => {
      throw badInput(`unknown ${quote(key)} ${fault}`, { key, place });
    };
    const role = table.unknown?.certain?.get(index);
    if (role) refuse(`is the ${role}, which must be certain`);
    const item = `${table.kind} ${index}`;
    const earlier = keyOfItem.get(item);
    if (earlier !== undefined) refuse(`names its ${nounOf(table.kind)} twice: it is unknown ${quote(earlier)} already`);
    if (keys.intern(key) !== unknown) refuse("has a key that is used twice: give each unknown a `key` of its own");
    keyOfItem.set(item, key);
    const canBeUnavailable = (input.canBeUnavailable ?? true) && !table.unknown?.alwaysAvailable;
    return { table, index, canBeUnavailable, ...rangeOf(input, found, refuse) };
  });
  const whole = Uint8Array.from(rows, ({ table }) => (table.unknown?.whole ? 1 : 0));
  const statedMax = Uint8Array.from(rows, ({ table, listed }, unknown) =>
    table.unknown?.maxIsListed && inputs[unknown].max === listed ? 1 : 0,
  );
  return {
    count: rows.length,
    keys: keys.finish(),
    kind: Uint8Array.from(rows, (row) => ITEM_KINDS.indexOf(row.table.kind)),
    item: Int32Array.from(rows, (row) => row.index),
    weighted: Uint8Array.from(rows, (row) => (row.table.weight ? 1 : 0)),
    min: Float64Array.from(rows, (row) => row.min),
    max: Float64Array.from(rows, (row) => row.max),
    canBeUnavailable: Uint8Array.from(rows, (row) => (row.canBeUnavailable ? 1 : 0)),
    defaults: Float64Array.from(rows, (row) => row.listed),
    ...(whole.includes(1) && { whole }),
    ...(statedMax.includes(1) && { statedMax }),
  };
}

function rangeOf(input: UnknownInput, found: FoundItem, refuse: Refuse): { min: number; max: number; listed: number } {
  const { weight, unknown: rules } = found.table;
  if (!weight) {
    if (input.min != null || input.max != null) refuse("is only available or not, so it takes no `min` or `max`");
    return { min: -Infinity, max: Infinity, listed: AVAILABLE };
  }
  const never = rules?.fault?.(found.index, UNAVAILABLE);
  if (never) refuse(never);
  // An edge that is listed without a limit and is promised one has no default.
  const isOverruled = found.table.kind === "CAPACITY" && weight[found.index] === NO_LIMIT && input.max != null;
  const listed = isOverruled ? Number.NaN : weight[found.index];
  const [least, most] = rules?.range?.(found.index) ?? [rules?.min ?? -Infinity, Infinity];
  for (const bound of ["min", "max"] as const) {
    const given = input[bound];
    if (given == null) continue;
    if (!(Math.abs(given) <= LARGEST_WEIGHT))
      refuse(`has the ${bound} ${given}, beyond the largest size of ${LARGEST_WEIGHT}`);
    const fault = rules?.fault?.(found.index, given);
    if (fault) refuse(`has the ${bound} ${given}, but ${fault}`);
    if (given < least) refuse(`has the ${bound} ${given}, but weights in this problem are at least ${least}`);
  }
  const min = input.min ?? least;
  const max = input.max ?? (rules?.maxIsListed && !Number.isNaN(listed) ? listed : most);
  if (listed < min) refuse(`is listed with the weight ${listed}, below its min of ${min}`);
  if (listed > max) refuse(`is listed with the weight ${listed}, above its max of ${max}`);
  if (min > max) refuse(`has the min ${min}, above its max of ${max}`);
  return { min: min + 0, max: max + 0, listed };
}
