import { groupsHolding } from "../model/groups.js";
import { keyAt } from "../model/keys.js";
import { fillDefaults, type Givens, nothingGiven, times } from "../model/news/givens.js";
import { brokenPromise } from "../model/news/resolve-values.js";
import { badInput, quote } from "../model/refusal.js";
import type { Unknowns } from "../model/unknowns.js";
import { LARGEST_WEIGHT, UNAVAILABLE } from "../model/values.js";
import type { Draws } from "./draws.js";
import { nameUnknowns, refusalOfKey, unknownsBehind } from "./name-unknowns.js";

export interface DrawInput {
  readonly keys: readonly string[];
  readonly chanceUnavailable?: number | null;
  readonly value?: DistributionInput | null;
}

export interface DistributionInput {
  readonly uniform?: { readonly min: number; readonly max: number } | null;
  readonly among?: readonly number[] | null;
}

/** Refuses any draw that could break a promise, on top of what is known. */
export function planDraws(inputs: readonly DrawInput[], unknowns: Unknowns, known = nothingGiven(unknowns)): Draws {
  const extremes = new Map<number, readonly number[]>();
  const named = new Set<number>();
  const members = inputs.map((input, draw) => {
    if (input.keys.length === 0) throw badInput("a draw needs a key", { place: { label: `draws[${draw}]` } });
    const drawn = nameUnknowns(input.keys, unknowns, named);
    const range = checkDraw(input, drawn, unknowns);
    if (range.length > 0) for (const one of drawn) extremes.set(one, range);
    return drawn;
  });
  checkOutcomes(extremes, unknowns, known);
  const choices = inputs.map(({ value }) => value?.among ?? []);
  return {
    firstMember: startsOf(members),
    member: Int32Array.from(members.flat()),
    chanceUnavailable: Float64Array.from(inputs, (input) => input.chanceUnavailable ?? 0),
    min: Float64Array.from(inputs, ({ value }) => value?.uniform?.min ?? Number.NaN),
    max: Float64Array.from(inputs, ({ value }) => value?.uniform?.max ?? Number.NaN),
    firstChoice: startsOf(choices),
    choice: Float64Array.from(choices.flat()),
  };
}

/** What each sample starts from: as in a what-if, except that an unknown which is always drawn needs no default. */
export function givensBeforeDraws(draws: Draws, unknowns: Unknowns, known: Givens): Givens {
  const { firstMember, member, chanceUnavailable, min, firstChoice } = draws;
  const own = known.own.slice();
  for (let draw = 0; draw < min.length; draw++) {
    const hasValue = !Number.isNaN(min[draw]) || firstChoice[draw] < firstChoice[draw + 1];
    if (!hasValue && chanceUnavailable[draw] < 1) continue;
    for (const drawn of member.subarray(firstMember[draw], firstMember[draw + 1])) {
      if (drawn >= 0) own[drawn] = UNAVAILABLE;
    }
  }
  return { ...known, own: fillDefaults(unknowns, own) };
}

/** Gives the least and the most that it can draw, or none. */
function checkDraw(input: DrawInput, drawn: readonly number[], unknowns: Unknowns): number[] {
  const { keys, value } = input;
  const chance = input.chanceUnavailable ?? 0;
  if (!(chance >= 0 && chance <= 1)) {
    throw refusalOfKey(keys[0], `cannot be unavailable with the chance ${chance}: a chance is from 0 to 1`);
  }
  const extremes = value ? extremesOf(value, keys[0]) : [];
  const isFractional = Boolean(value?.uniform) || value?.among?.some((choice) => !Number.isInteger(choice));
  drawn.forEach((named, at) => {
    const behind = unknownsBehind(unknowns, named);
    if (value && !behind.some((unknown) => unknowns.weighted[unknown])) {
      throw refusalOfKey(keys[at], "has no weight to draw: give it only a `chanceUnavailable`");
    }
    if (isFractional && behind.some((unknown) => unknowns.whole?.[unknown])) {
      throw refusalOfKey(keys[at], "takes only whole numbers: draw them by `among`");
    }
    if (named < 0 && extremes[0] < 0)
      throw refusalOfKey(keys[at], `cannot have the factor ${extremes[0]}, which is below 0`);
    if (chance > 0) for (const unknown of behind) checkOutcome(unknowns, unknown, UNAVAILABLE, keys[at]);
  });
  return extremes;
}

/** An unknown comes out at its extremes where its own value and its groups' factors are each at one of theirs. */
function checkOutcomes(extremes: ReadonlyMap<number, readonly number[]>, unknowns: Unknowns, known: Givens): void {
  for (const unknown of new Set([...extremes.keys()].flatMap((named) => [...unknownsBehind(unknowns, named)]))) {
    const own = Number.isNaN(known.own[unknown]) ? unknowns.defaults[unknown] : known.own[unknown];
    let outcomes = extremes.get(unknown) ?? [own];
    if (!unknowns.weighted[unknown] || outcomes[0] === UNAVAILABLE) continue;
    const groups = groupsHolding(unknowns.groups, unknown);
    if (groups.length > 0 && outcomes[0] < 0 && unknowns.min[unknown] >= 0)
      checkOutcome(unknowns, unknown, outcomes[0]);
    for (const group of groups) {
      const factors = extremes.get(~group) ?? [known.groupFactor[group]];
      const products = outcomes.flatMap((outcome) => factors.map((factor) => times(outcome, factor)));
      outcomes = [Math.min(...products), Math.max(...products)];
    }
    for (const outcome of outcomes) checkOutcome(unknowns, unknown, outcome);
  }
}

function checkOutcome(unknowns: Unknowns, unknown: number, outcome: number, drawnKey?: string): void {
  const fault = brokenPromise(unknowns, unknown, outcome);
  if (!fault) return;
  const key = keyAt(unknowns.keys, unknown);
  const isByGroup = drawnKey !== undefined && drawnKey.normalize() !== key;
  throw isByGroup ? refusalOfKey(drawnKey, `holds ${quote(key)}, which ${fault}`) : refusalOfKey(key, fault);
}

/** The least and the most that a distribution can give. */
function extremesOf({ uniform, among }: DistributionInput, key: string): number[] {
  if (!uniform === !among) throw refusalOfKey(key, "needs exactly one of `uniform` and `among`");
  if (among?.length === 0) throw refusalOfKey(key, "cannot be drawn from an empty `among`");
  const choices = among ?? [];
  const least = uniform?.min ?? choices.reduce((a, b) => Math.min(a, b));
  const most = uniform?.max ?? choices.reduce((a, b) => Math.max(a, b));
  if (least > most) throw refusalOfKey(key, `cannot be drawn from ${least} up to ${most}, which is lower`);
  const tooLarge = [least, most].find((extreme) => !(Math.abs(extreme) <= LARGEST_WEIGHT));
  if (tooLarge === undefined) return [least, most];
  throw refusalOfKey(key, `cannot be ${tooLarge}, which is beyond the largest size of ${LARGEST_WEIGHT}`);
}

function startsOf(lists: readonly (readonly number[])[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  for (let at = 0; at < lists.length; at++) starts[at + 1] = starts[at] + lists[at].length;
  return starts;
}
