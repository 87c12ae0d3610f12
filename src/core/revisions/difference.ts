import { type ItemKind, type ItemTable, shownKind } from "../model/items.js";
import { type ItemSubjects, itemOfSubject } from "./lineage.js";

export interface RevisionItems {
  readonly tables: readonly ItemTable[];
  readonly subjects: ItemSubjects;
}

/** Items of several kinds. */
export type ItemLists = readonly { readonly kind: ItemKind; readonly items: Int32Array }[];

export interface Difference {
  /** By their numbers in the later revision, as are `reweighed`. */
  readonly added: ItemLists;
  /** By their numbers in the earlier one. */
  readonly removed: ItemLists;
  readonly reweighed: ItemLists;
}

/** An edge counts once, whether its weight, its capacity or both have changed. */
export function differenceOf(before: RevisionItems, after: RevisionItems): Difference {
  const isReweighed = new Map(after.tables.map(({ kind, keys }) => [shownKind(kind), new Uint8Array(keys.count)]));
  for (const { kind, weight } of after.tables) {
    const earlier = before.tables.find((table) => table.kind === kind)?.weight;
    const flags = isReweighed.get(shownKind(kind)) as Uint8Array;
    after.subjects.ofKind[kind]?.forEach((subject, item) => {
      const old = weight && earlier && itemOfSubject(before.subjects, subject);
      if (old && !Object.is(earlier[old.item], weight[item])) flags[item] = 1;
    });
  }
  return {
    added: itemsWhere(after, (subject) => !itemOfSubject(before.subjects, subject)),
    removed: itemsWhere(before, (subject) => !itemOfSubject(after.subjects, subject)),
    reweighed: itemsWhere(after, (_, kind, item) => isReweighed.get(shownKind(kind))?.[item] === 1),
  };
}

function itemsWhere(
  { tables, subjects }: RevisionItems,
  holds: (subject: number, kind: ItemKind, item: number) => boolean,
): ItemLists {
  return tables
    .filter(({ kind }) => kind === shownKind(kind))
    .map(({ kind }) => {
      const ofKind = subjects.ofKind[kind] as Int32Array;
      return { kind, items: ofKind.map((_, item) => item).filter((item) => holds(ofKind[item], kind, item)) };
    });
}
