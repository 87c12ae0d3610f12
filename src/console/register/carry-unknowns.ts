import { type ItemTable, itemAt } from "../../core/model/items.js";
import { indexOfKey, keyAt } from "../../core/model/keys.js";
import type { ItemAddress, ShownContents } from "../model/contents.js";
import type { ChosenUnknown } from "./draft.js";

/** The picks that a new reading of the file still has, under the numbers and keys that it gives them. */
export function carryUnknowns(unknowns: readonly ChosenUnknown[], contents: ShownContents): ChosenUnknown[] {
  return unknowns.flatMap((unknown) => {
    const table = contents.tables.find(({ kind }) => kind === unknown.kind);
    const item = table?.unknown ? itemOf(unknown, table, contents) : -1;
    if (!table || item < 0) return [];
    const ends = endsOf(contents, { kind: unknown.kind, item });
    const carried = { ...unknown, item, key: keyAt(table.keys, item), ends };
    return contents.quantities[table.kind] ? carried : { ...carried, min: "", max: "", canBeUnavailable: true };
  });
}

/** Null for all but edges. */
export function endsOf({ tables }: ShownContents, { kind, item }: ItemAddress): string | null {
  const table = tables.find((candidate) => candidate.kind === kind);
  if (!table?.graph || item < 0 || item >= table.keys.count) return null;
  const { from, to } = itemAt(table, item);
  return JSON.stringify([from, to]);
}

/** An edge is known by its ends too: another key column renames it, and may give its old key to another. */
function itemOf({ kind, item, key, ends }: ChosenUnknown, { keys }: ItemTable, contents: ShownContents): number {
  const namesake = indexOfKey(keys, key);
  if (ends === null) return namesake;
  return [item, namesake].find((candidate) => endsOf(contents, { kind, item: candidate }) === ends) ?? -1;
}
