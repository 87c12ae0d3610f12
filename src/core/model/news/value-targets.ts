import { nounOf } from "../declaring/item-finder.js";
import type { ValueInput } from "../input.js";
import { type ItemKind, type ItemTable, shownKind } from "../items.js";
import { asKey } from "../key.js";
import { indexOfKey } from "../keys.js";
import { badInput, quote, Refusal } from "../refusal.js";
import { type Unknowns, unknownsByItem } from "../unknowns.js";

/** What a value's key names. */
export type Target =
  { readonly unknown: number } | { readonly group: number } | { readonly table: ItemTable; readonly item: number };

/** Stands only where the instance's items were not at hand. Whoever can load them does so, and asks again. */
export class NeedsItems extends Refusal {
  constructor({ code, message, details }: Refusal) {
    super(code, message, details);
  }
}

export function valueRefusal({ key, place }: Pick<ValueInput, "key" | "place">, fault: string): Refusal {
  return badInput(`${quote(key)} ${fault}`, { key: key.slice(0, 200), place });
}

/** A key is an unknown's, else a group's, else an item's. An item that is an unknown means that unknown. */
export function targetOf(input: ValueInput, unknowns: Unknowns, tables: readonly ItemTable[] | null): Target {
  const key = asKey(input.key) ?? "";
  if (input.kind == null) {
    const unknown = indexOfKey(unknowns.keys, key);
    if (unknown >= 0) return { unknown };
    const group = unknowns.groups ? indexOfKey(unknowns.groups.keys, key) : -1;
    if (group >= 0) return { group };
  }
  if (!tables) throw new NeedsItems(valueRefusal(input, "is not an unknown of this instance"));
  const items = itemsWithKey(tables, key, input.kind);
  const kinds = [...new Set(items.map(({ table }) => shownKind(table.kind)))];
  if (kinds.length > 1)
    throw valueRefusal(input, `is the key of several items: give its \`kind\`, ${kinds.join(" or ")}`);
  if (kinds.length === 0) {
    const wanted = input.kind
      ? `is no ${nounOf(input.kind)} that can have a value`
      : "is not an unknown of this instance, nor a group or an item that can have a value";
    throw valueRefusal(input, wanted);
  }
  const unknown = items.map(({ table, item }) => unknownAt(unknowns, table.kind, item)).find((found) => found >= 0);
  return unknown === undefined ? items[0] : { unknown };
}

/** Of the items that could be unknowns. */
export function itemsWithKey(
  tables: readonly ItemTable[],
  key: string,
  kind?: ItemKind | null,
): { table: ItemTable; item: number }[] {
  return tables
    .filter((table) => table.unknown && (kind == null || shownKind(table.kind) === kind))
    .map((table) => ({ table, item: indexOfKey(table.keys, key) }))
    .filter(({ item }) => item >= 0);
}

/** -1 where the item is certain. */
export function unknownAt(unknowns: Unknowns, kind: ItemKind, item: number): number {
  return unknownsByItem(unknowns, kind).get(item) ?? -1;
}
