import { badInput } from "../model/refusal.js";
import { brokenPromise, scenarioValues } from "../model/resolve-values.js";
import type { Unknowns } from "../model/unknowns.js";
import { LARGEST_WEIGHT, UNAVAILABLE, type Values } from "../model/values.js";
import type { Draws } from "./draws.js";
import { nameUnknowns, refusalOfKey } from "./name-unknowns.js";

export interface DrawInput {
  readonly keys: readonly string[];
  readonly chanceUnavailable?: number | null;
  readonly value?: DistributionInput | null;
}

export interface DistributionInput {
  readonly uniform?: { readonly min: number; readonly max: number } | null;
  readonly among?: readonly number[] | null;
}

/** Refuses any draw that could break a promise, so that no sample needs checking. */
export function planDraws(inputs: readonly DrawInput[], unknowns: Unknowns): Draws {
  const named = new Set<number>();
  const members = inputs.map((input, draw) => {
    if (input.keys.length === 0) throw badInput("a draw needs a key", { place: { label: `draws[${draw}]` } });
    const drawn = nameUnknowns(input.keys, unknowns, named);
    checkDraw(input, drawn, unknowns);
    return drawn;
  });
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
export function valuesBeforeDraws(draws: Draws, unknowns: Unknowns, known: Values): Values {
  const { firstMember, member, chanceUnavailable, min, firstChoice } = draws;
  const values = known.slice();
  for (let draw = 0; draw < min.length; draw++) {
    const hasValue = !Number.isNaN(min[draw]) || firstChoice[draw] < firstChoice[draw + 1];
    if (!hasValue && chanceUnavailable[draw] < 1) continue;
    for (let at = firstMember[draw]; at < firstMember[draw + 1]; at++) values[member[at]] = UNAVAILABLE;
  }
  return scenarioValues([], unknowns, values);
}

function checkDraw({ keys, chanceUnavailable, value }: DrawInput, drawn: readonly number[], unknowns: Unknowns): void {
  const chance = chanceUnavailable ?? 0;
  if (!(chance >= 0 && chance <= 1)) {
    throw refusalOfKey(keys[0], `cannot be unavailable with the chance ${chance}: a chance is from 0 to 1`);
  }
  const extremes = value ? extremesOf(value, keys[0]) : [];
  const possible = chance > 0 ? [...extremes, UNAVAILABLE] : extremes;
  drawn.forEach((unknown, at) => {
    if (value && !unknowns.weighted[unknown]) {
      throw refusalOfKey(keys[at], "has no weight to draw: give it only a `chanceUnavailable`");
    }
    for (const outcome of possible) {
      const fault = brokenPromise(unknowns, unknown, outcome);
      if (fault) throw refusalOfKey(keys[at], fault);
    }
  });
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
