import { tableOf } from "../../core/model/items.js";
import { type Givens, nothingGiven, outcomesOf } from "../../core/model/news/givens.js";
import { impossibility } from "../../core/model/news/read-news.js";
import { NeedsItems } from "../../core/model/news/value-targets.js";
import { badInput } from "../../core/model/refusal.js";
import { keepsPromises, type Scenario, type Surprise } from "../../core/model/scenario.js";
import { kindOf, type Unknowns } from "../../core/model/unknowns.js";
import { AS_LISTED, UNAVAILABLE } from "../../core/model/values.js";
import type { RevisionItems } from "../../core/revisions/difference.js";
import { itemOfSubject, type Lineage } from "../../core/revisions/lineage.js";
import type { InstantiationState } from "./instantiation.js";
import {
  ALL_DEFAULTS,
  availabilityOf,
  defaultOf,
  factorOf,
  indexOfSubject,
  prevails,
  type Readings,
} from "./readings.js";

/** What a revision declares. Its items are null where they are not at hand, and what was foreseen never needs them. */
export interface Declarations {
  readonly number: number;
  readonly unknowns: Unknowns;
  readonly lineage: Lineage;
  readonly items: RevisionItems | null;
}

/** What readings come to on one revision. Its values are the outcomes, and `PENDING` where an unknown has none. */
export interface Resolved extends Scenario {
  readonly unknowns: Unknowns;
  readonly givens: Givens;
  readonly isDefault: Uint8Array;
}

const ascending = new WeakMap<Lineage, Int32Array>();

export function needItems({ items }: Declarations): RevisionItems {
  if (!items) throw new NeedsItems(badInput("the instance's items are not at hand"));
  return items;
}

export function resolveReadings(
  { readings, firstRevision }: Pick<InstantiationState, "readings" | "firstRevision">,
  declarations: Declarations,
): Resolved {
  const { unknowns, lineage } = declarations;
  const { own, groupAvailable, groupFactor } = nothingGiven(unknowns);
  const isDefault = new Uint8Array(unknowns.count);
  const { readingOf, others } = joinUnknowns(readings, lineage);
  const allDefaults = indexOfSubject(readings, ALL_DEFAULTS);
  const fills = (fill: number, at: number): boolean => fill >= 0 && (at < 0 || prevails(readings, fill, readings, at));
  const takesDefault = (unknown: number, at: number): boolean =>
    fills(allDefaults, at) ||
    (at < 0 && firstRevision !== null && firstRevision < lineage.since[unknown]) ||
    fills(indexOfSubject(readings, defaultOf(lineage.unknownSubject[unknown])), at);
  const giveDefault = (unknown: number): void => {
    own[unknown] = unknowns.defaults[unknown];
    isDefault[unknown] = Number.isNaN(own[unknown]) ? 0 : 1;
  };
  for (let unknown = 0; unknown < own.length; unknown++) {
    const at = readingOf[unknown];
    if (at >= 0) own[unknown] = readings.value[at];
    if (own[unknown] === AS_LISTED || (Number.isNaN(own[unknown]) && takesDefault(unknown, at))) giveDefault(unknown);
  }
  if (declarations.number > 1 && !keepsPromises(unknowns, own)) impossibleOf(own, declarations).forEach(giveDefault);
  lineage.groupSubject.forEach((subject, group) => {
    groupAvailable[group] = readings.value[indexOfSubject(readings, availabilityOf(subject))] === UNAVAILABLE ? 0 : 1;
    groupFactor[group] = readings.value[indexOfSubject(readings, factorOf(subject))] ?? 1;
  });
  const surprises = others.flatMap((at) => surpriseOf(readings.subject[at], readings.value[at], declarations));
  const givens = { own, surprises, groupAvailable, groupFactor };
  return { unknowns, givens, isDefault, values: outcomesOf(unknowns, givens), surprises };
}

export function isComplete({ values }: Scenario): boolean {
  for (let unknown = 0; unknown < values.length; unknown++) if (Number.isNaN(values[unknown])) return false;
  return true;
}

/** Where each unknown's reading lies, or -1, and where those of other items lie that are not as listed. */
function joinUnknowns({ subject, value }: Readings, lineage: Lineage): { readingOf: Int32Array; others: number[] } {
  const { unknownSubject } = lineage;
  let order = ascending.get(lineage);
  if (!order) {
    order = unknownSubject.map((_, unknown) => unknown).sort((a, b) => unknownSubject[a] - unknownSubject[b]);
    ascending.set(lineage, order);
  }
  const readingOf = new Int32Array(order.length).fill(-1);
  const others: number[] = [];
  for (let at = 0, next = 0; at < subject.length; at++) {
    while (next < order.length && unknownSubject[order[next]] < subject[at]) next++;
    if (next < order.length && unknownSubject[order[next]] === subject[at]) readingOf[order[next]] = at;
    else if (subject[at] >= 0 && value[at] > AS_LISTED) others.push(at);
  }
  return { readingOf, others };
}

/** None where the item is gone, or can have no such value any more, as a vertex that has become the source. */
function surpriseOf(subject: number, value: number, declarations: Declarations): Surprise[] {
  const { tables, subjects } = needItems(declarations);
  const found = itemOfSubject(subjects, subject);
  return found && !impossibility(tableOf(tables, found.kind), found.item, value) ? [{ ...found, value }] : [];
}

/** The unknowns whose values an earlier revision allowed and this one cannot, as a supply that has become a demand. */
function impossibleOf(own: Float64Array, declarations: Declarations): number[] {
  const { unknowns } = declarations;
  const { tables } = needItems(declarations);
  return [...own.keys()].filter((unknown) => {
    if (Number.isNaN(own[unknown])) return false;
    return impossibility(tableOf(tables, kindOf(unknowns, unknown)), unknowns.item[unknown], own[unknown]) !== null;
  });
}
