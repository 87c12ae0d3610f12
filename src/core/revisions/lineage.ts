import { ITEM_KINDS, type ItemKind, type ItemTable } from "../model/items.js";
import { indexOfKey, keyAt } from "../model/keys.js";
import { kindOf, type Unknowns } from "../model/unknowns.js";
import type { ItemMap } from "./match-items.js";

// An item's number changes from one revision to the next, so the log names it by its subject: a number that it keeps
// for as long as it lasts, and that no other item ever gets. Groups are numbered apart, in the same way.

/** The subjects of a revision's unknowns and groups. It is stored for ever. */
export interface Lineage {
  readonly unknownSubject: Int32Array;
  /** The revision since which each unknown's item has been one. */
  readonly since: Int32Array;
  readonly groupSubject: Int32Array;
  readonly nextGroup: number;
}

/** The subjects of all of a revision's items. */
export interface ItemSubjects {
  readonly ofKind: ItemMap;
  readonly nextSubject: number;
}

/** The form in which they are stored for ever. Most rise by 1, so each kind has pairs of a first subject and a count. */
export interface SubjectRuns {
  readonly runs: ItemMap;
  readonly nextSubject: number;
}

export function asRuns({ ofKind, nextSubject }: ItemSubjects): SubjectRuns {
  const runs: ItemMap = {};
  for (const [kind, subjects] of Object.entries(ofKind) as [ItemKind, Int32Array][]) {
    const pairs: number[] = [];
    for (let item = 0; item < subjects.length; item++) {
      if (item > 0 && subjects[item] === subjects[item - 1] + 1) pairs[pairs.length - 1]++;
      else pairs.push(subjects[item], 1);
    }
    runs[kind] = new Int32Array(pairs);
  }
  return { runs, nextSubject };
}

export function fromRuns({ runs, nextSubject }: SubjectRuns): ItemSubjects {
  const ofKind: ItemMap = {};
  for (const [kind, pairs] of Object.entries(runs) as [ItemKind, Int32Array][]) {
    const subjects = new Int32Array(pairs.reduce((count, entry, at) => count + (at % 2) * entry, 0));
    for (let at = 0, item = 0; at < pairs.length; at += 2) {
      for (let step = 0; step < pairs[at + 1]; step++) subjects[item++] = pairs[at] + step;
    }
    ofKind[kind] = subjects;
  }
  return { ofKind, nextSubject };
}

/** In a first revision an unknown's subject is its own number, which is how release 0.1.0 named it. */
export function firstLineage({ count, groups }: Unknowns): Lineage {
  const groupCount = groups?.keys.count ?? 0;
  return {
    unknownSubject: new Int32Array(count).map((_, unknown) => unknown),
    since: new Int32Array(count).fill(1),
    groupSubject: new Int32Array(groupCount).map((_, group) => group),
    nextGroup: groupCount,
  };
}

/** The other items follow the unknowns, kind by kind. This is not stored, so it can never change. */
export function firstItemSubjects(unknowns: Unknowns, tables: readonly ItemTable[]): ItemSubjects {
  const ofKind: ItemMap = {};
  let nextSubject = unknowns.count;
  for (const kind of ITEM_KINDS) {
    const table = tables.find((candidate) => candidate.kind === kind);
    if (!table) continue;
    const subjects = new Int32Array(table.keys.count);
    for (let item = 0; item < subjects.length; item++) subjects[item] = nextSubject++;
    ofKind[kind] = subjects;
  }
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    (ofKind[kindOf(unknowns, unknown)] as Int32Array)[unknowns.item[unknown]] = unknown;
  }
  return { ofKind, nextSubject };
}

export function nextItemSubjects(before: ItemSubjects, origins: ItemMap): ItemSubjects {
  const ofKind: ItemMap = {};
  let { nextSubject } = before;
  for (const kind of ITEM_KINDS) {
    const earlier = before.ofKind[kind] as Int32Array;
    if (origins[kind]) ofKind[kind] = origins[kind].map((item) => (item < 0 ? nextSubject++ : earlier[item]));
  }
  return { ofKind, nextSubject };
}

export function nextLineage(
  before: { readonly lineage: Lineage; readonly unknowns: Unknowns },
  unknowns: Unknowns,
  subjects: ItemSubjects,
  revision: number,
): Lineage {
  const { lineage } = before;
  const sinceOf = new Map(Array.from(lineage.unknownSubject, (subject, unknown) => [subject, lineage.since[unknown]]));
  const unknownSubject = unknowns.item.map((item, unknown) => subjectAt(subjects, kindOf(unknowns, unknown), item));
  const [old, now] = [before.unknowns.groups?.keys, unknowns.groups?.keys];
  let { nextGroup } = lineage;
  const groupSubject = new Int32Array(now?.count ?? 0).map((_, group) => {
    const earlier = old && now ? indexOfKey(old, keyAt(now, group)) : -1;
    return earlier < 0 ? nextGroup++ : lineage.groupSubject[earlier];
  });
  const since = unknownSubject.map((subject) => sinceOf.get(subject) ?? revision);
  return { unknownSubject, since, groupSubject, nextGroup };
}

export function subjectAt({ ofKind }: ItemSubjects, kind: ItemKind, item: number): number {
  return (ofKind[kind] as Int32Array)[item];
}

const inverses = new WeakMap<ItemSubjects, { kind: Uint8Array; item: Int32Array }>();

/** Null where the revision has no such item. */
export function itemOfSubject(subjects: ItemSubjects, subject: number): { kind: ItemKind; item: number } | null {
  let inverse = inverses.get(subjects);
  if (!inverse) {
    inverse = { kind: new Uint8Array(subjects.nextSubject), item: new Int32Array(subjects.nextSubject).fill(-1) };
    for (const [position, kind] of ITEM_KINDS.entries()) {
      const ofKind = subjects.ofKind[kind] ?? [];
      for (let item = 0; item < ofKind.length; item++) {
        inverse.kind[ofKind[item]] = position;
        inverse.item[ofKind[item]] = item;
      }
    }
    inverses.set(subjects, inverse);
  }
  const item = inverse.item[subject] ?? -1;
  return item < 0 ? null : { kind: ITEM_KINDS[inverse.kind[subject]], item };
}

/** The numbers that some items of one revision have in another, and -1 for each that it lacks. */
export function carryItems(from: ItemSubjects, to: ItemSubjects, kind: ItemKind, items: Int32Array): Int32Array {
  return from === to ? items : items.map((item) => itemOfSubject(to, subjectAt(from, kind, item))?.item ?? -1);
}
