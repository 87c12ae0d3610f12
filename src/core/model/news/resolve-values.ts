import { type Groups, membersOf } from "../groups.js";
import type { ValueInput } from "../input.js";
import { tableOf } from "../items.js";
import { keyAt } from "../keys.js";
import { quote } from "../refusal.js";
import { kindOf, type Unknowns } from "../unknowns.js";
import { AS_LISTED, UNAVAILABLE, type Values } from "../values.js";
import { type Givens, groupsAfter, nothingGiven, outcomesOf, suppose, underGroups } from "./givens.js";
import { checkSize, impossibility, type NewsRules, type ReadNews, readNews } from "./read-news.js";
import { NeedsItems, valueRefusal } from "./value-targets.js";

/**
 * Holds the unknowns that news names, itself or by a group, to their promises, as they come out on top of `base`.
 * Where surprises are allowed, only what no item of the problem can be is refused. Says whether a promise is broken.
 * `base` bears on that only through groups, so an instance without any needs none.
 */
export function checkPromises(news: ReadNews, base: Givens | null, rules: NewsRules): boolean {
  const { unknowns } = rules;
  const groups = base && unknowns.groups && groupsAfter(base, news);
  let isBroken = false;
  const check = (input: ValueInput, unknown: number, own: number): void => {
    if (Number.isNaN(own)) return;
    const outcome = groups ? underGroups(unknowns, groups, unknown, own) : own;
    const broken = brokenPromise(unknowns, unknown, outcome);
    if (broken && !rules.allowSurprises) throw valueRefusal(input, broken);
    if (broken) isBroken = true;
    if (outcome !== own && outcome !== UNAVAILABLE) checkSize(input, outcome);
    if (broken || unknowns.whole) checkPossible(input, unknown, outcome, rules);
    if (outcome !== own) checkPossible(input, unknown, own, rules);
  };
  const ownAt = (at: number): number =>
    news.values[at] === AS_LISTED ? unknowns.defaults[news.unknowns[at]] : news.values[at];
  for (let at = 0; at < news.unknowns.length; at++) check(news.inputOfUnknown[at], news.unknowns[at], ownAt(at));
  if (!base || news.groups.length === 0) return isBroken;
  const named = new Set(news.unknowns);
  news.groups.forEach(({ group }, at) => {
    const { key, place } = news.inputOfGroup[at];
    const label = `${place ? `${place.label}: ` : ""}by the group ${quote(key)}`;
    for (const member of membersOf(unknowns.groups as Groups, group)) {
      if (named.has(member)) continue;
      const own = Number.isNaN(base.own[member]) ? unknowns.defaults[member] : base.own[member];
      check({ key: keyAt(unknowns.keys, member), place: { ...place, label } }, member, own);
    }
  });
  return isBroken;
}

/** How a value, or `UNAVAILABLE`, breaks an unknown's promise; null where it keeps it. */
export function brokenPromise(unknowns: Unknowns, unknown: number, value: number): string | null {
  if (value === UNAVAILABLE) return unknowns.canBeUnavailable[unknown] ? null : "cannot be unavailable";
  if (value < unknowns.min[unknown]) return `cannot be ${value}, which is below its min of ${unknowns.min[unknown]}`;
  if (value > unknowns.max[unknown]) return `cannot be ${value}, which is above its max of ${unknowns.max[unknown]}`;
  return null;
}

/** A what-if: the values given, else those of `base`, and for what is still pending the default. */
export function supposeValues(inputs: readonly ValueInput[], rules: NewsRules, base?: Givens): Givens {
  const start = base ?? nothingGiven(rules.unknowns);
  const news = readNews(inputs, rules);
  checkPromises(news, start, rules);
  return suppose(rules.unknowns, start, news);
}

/** Likewise for one without surprises. */
export function scenarioValues(inputs: readonly ValueInput[], unknowns: Unknowns, own?: Values): Values {
  const base = own && { ...nothingGiven(unknowns), own };
  return outcomesOf(unknowns, supposeValues(inputs, { unknowns, tables: null, allowSurprises: false }, base));
}

/** A value that keeps its promises is possible, unless it should be whole. */
function checkPossible(input: ValueInput, unknown: number, value: number, { unknowns, tables }: NewsRules): void {
  if (unknowns.whole?.[unknown] && value !== UNAVAILABLE && !Number.isInteger(value)) {
    throw valueRefusal(input, `cannot be ${value}, which is not a whole number`);
  }
  const broken = brokenPromise(unknowns, unknown, value);
  if (!broken) return;
  if (!tables) throw new NeedsItems(valueRefusal(input, broken));
  const fault = impossibility(tableOf(tables, kindOf(unknowns, unknown)), unknowns.item[unknown], value);
  if (fault) throw valueRefusal(input, fault);
}
