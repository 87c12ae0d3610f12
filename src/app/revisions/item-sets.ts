import { itemsNotIn } from "../../core/analysis/compare-items.js";
import { type ChosenItems, type Item, itemAt, tableOf } from "../../core/model/items.js";
import type { Entries } from "../../core/model/presentation.js";
import { carryItems } from "../../core/revisions/lineage.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { Opening } from "../services.js";
import { loadSubjects, loadTables } from "./open-revision.js";

/** Items by their numbers in one revision. */
export interface ItemSet extends ChosenItems {
  readonly revision: Revision;
}

export const NO_ITEMS: Entries<Item> = { length: 0, at: () => undefined as never };

/** The numbers that they have in another revision, and -1 for each that it lacks. */
export async function numbersIn(app: Opening, revision: Revision, set: ItemSet): Promise<Int32Array> {
  if (set.revision.number === revision.number) return set.items;
  return carryItems(await loadSubjects(app, set.revision), await loadSubjects(app, revision), set.kind, set.items);
}

/** The items of one set that another lacks, named as in their own revision. Null stands for an empty set. */
export async function itemsOnlyIn(app: Opening, own: ItemSet | null, other: ItemSet | null): Promise<Entries<Item>> {
  if (!own) return NO_ITEMS;
  const shared = other && (await numbersIn(app, own.revision, other)).filter((item) => item >= 0);
  const items = shared ? itemsNotIn(own.items, shared) : own.items;
  const table = tableOf(await loadTables(app, own.revision), own.kind);
  return { length: items.length, at: (index) => itemAt(table, items[index]) };
}
