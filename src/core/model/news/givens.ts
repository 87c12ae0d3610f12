import { groupsHolding, membersOf } from "../groups.js";
import { keyAt } from "../keys.js";
import { badInput, quote } from "../refusal.js";
import { NO_SURPRISES, type Scenario, type Surprise } from "../scenario.js";
import type { Unknowns } from "../unknowns.js";
import { AS_LISTED, LARGEST_WEIGHT, NO_LIMIT, PENDING, UNAVAILABLE, type Values } from "../values.js";

/** All that has been said, before groups have had their effect on their members. */
export interface Givens {
  /** Each unknown's own value, or `PENDING`. */
  readonly own: Values;
  readonly surprises: readonly Surprise[];
  readonly groupAvailable: Uint8Array;
  readonly groupFactor: Float64Array;
}

/** What one reveal or what-if says, checked, by the numbers of one revision. */
export interface News {
  readonly unknowns: Int32Array;
  /** For each of them as in `Values`, or `PENDING`, or `AS_LISTED`. */
  readonly values: Float64Array;
  /** One that is `AS_LISTED` ends a surprise. */
  readonly surprises: readonly Surprise[];
  readonly groups: readonly GroupNews[];
}

/** What is null stays as it was. */
export interface GroupNews {
  readonly group: number;
  readonly available: boolean | null;
  readonly factor: number | null;
}

export function nothingGiven({ count, groups }: Unknowns): Givens {
  const groupCount = groups?.keys.count ?? 0;
  return {
    own: new Float64Array(count).fill(PENDING),
    surprises: NO_SURPRISES,
    groupAvailable: new Uint8Array(groupCount).fill(1),
    groupFactor: new Float64Array(groupCount).fill(1),
  };
}

/** What each unknown comes to. It is `own` itself where there are no groups. */
export function outcomesOf(unknowns: Unknowns, givens: Givens): Values {
  const { groups } = unknowns;
  if (!groups) return givens.own;
  const values = givens.own.slice();
  for (let group = 0; group < groups.keys.count; group++) {
    if (givens.groupAvailable[group] && givens.groupFactor[group] === 1) continue;
    for (const member of membersOf(groups, group)) {
      const value = underGroups(unknowns, givens, member, givens.own[member]);
      // A retraction can leave a factor beside a value that it was never checked with.
      const possible = Math.max(-LARGEST_WEIGHT, Math.min(LARGEST_WEIGHT, value));
      values[member] = value === UNAVAILABLE ? value : unknowns.whole?.[member] ? Math.floor(possible) : possible;
    }
  }
  return values;
}

/** A member is available only if it and all its groups are, and weighs its own value times all their factors. */
export function underGroups(
  unknowns: Unknowns,
  { groupAvailable, groupFactor }: Pick<Givens, "groupAvailable" | "groupFactor">,
  unknown: number,
  own: number,
): number {
  if (own === UNAVAILABLE || Number.isNaN(own)) return own;
  let value = own;
  for (const group of groupsHolding(unknowns.groups, unknown)) {
    if (!groupAvailable[group]) return UNAVAILABLE;
    if (unknowns.weighted[unknown]) value = times(value, groupFactor[group]);
  }
  return value;
}

/** A share of no limit is still none. */
export function times(value: number, factor: number): number {
  if (value === NO_LIMIT && factor > 0) return value;
  return Math.min(value * factor, Number.MAX_VALUE) + 0; // adding 0 turns -0 into 0
}

export function scenarioOf(unknowns: Unknowns, givens: Givens): Scenario {
  return { values: outcomesOf(unknowns, givens), surprises: givens.surprises };
}

/** The groups' settings after some news. */
export function groupsAfter(givens: Givens, news: News): Pick<Givens, "groupAvailable" | "groupFactor"> {
  if (news.groups.length === 0) return { groupAvailable: givens.groupAvailable, groupFactor: givens.groupFactor };
  const [groupAvailable, groupFactor] = [givens.groupAvailable.slice(), givens.groupFactor.slice()];
  for (const { group, available, factor } of news.groups) {
    if (available !== null) groupAvailable[group] = available ? 1 : 0;
    if (factor !== null) groupFactor[group] = factor;
  }
  return { groupAvailable, groupFactor };
}

/** A what-if: the news goes before `base`, and what is then pending takes its default. */
export function suppose(unknowns: Unknowns, base: Givens, news: News): Givens {
  const own = base.own.slice();
  for (let at = 0; at < news.unknowns.length; at++) {
    own[news.unknowns[at]] = news.values[at] === AS_LISTED ? PENDING : news.values[at];
  }
  return { own: fillDefaults(unknowns, own), surprises: surprisesAfter(base, news), ...groupsAfter(base, news) };
}

/** Writes its default over each value that is pending, or refuses the first that has none. */
export function fillDefaults({ defaults, keys }: Unknowns, own: Values): Values {
  for (let unknown = 0; unknown < own.length; unknown++) {
    if (!Number.isNaN(own[unknown])) continue;
    own[unknown] = defaults[unknown];
    if (!Number.isNaN(own[unknown])) continue;
    const key = keyAt(keys, unknown);
    throw badInput(`${quote(key)} needs a value: the data lists no weight to be its default`, { key });
  }
  return own;
}

function surprisesAfter({ surprises }: Givens, news: News): readonly Surprise[] {
  if (news.surprises.length === 0) return surprises;
  const byItem = new Map([...surprises, ...news.surprises].map((one) => [`${one.kind} ${one.item}`, one]));
  return [...byItem.values()].filter(({ value }) => value !== AS_LISTED);
}
