import { Random } from "../algorithms/random.js";
import type { Givens } from "../model/news/givens.js";
import { UNAVAILABLE } from "../model/values.js";

// A seed promises the same samples in every release, so which random number serves what can never change:
// sample n takes two numbers a draw from stream n, and its place in history from stream -1 - n.

/** Checked draws. One with neither a range nor choices leaves its members' values as they are. */
export interface Draws {
  /** Where each draw's unknowns and groups start in `member`, and at last where they end. Group g is ~g there. */
  readonly firstMember: Int32Array;
  readonly member: Int32Array;
  readonly chanceUnavailable: Float64Array;
  /** NaN unless the draw is uniform. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly firstChoice: Int32Array;
  readonly choice: Float64Array;
}

/** Writes one sample's draws over `givens`. Changing one draw leaves the outcomes of the others as they were. */
export function drawSample(draws: Draws, seed: number, sample: number, givens: Givens): void {
  const { firstMember, member, chanceUnavailable, min, max, firstChoice, choice } = draws;
  const random = new Random(seed, sample);
  for (let draw = 0; draw < min.length; draw++) {
    const isUnavailable = random.fraction() < chanceUnavailable[draw];
    const fraction = random.fraction();
    const choices = firstChoice[draw + 1] - firstChoice[draw];
    let value: number;
    if (isUnavailable) value = UNAVAILABLE;
    else if (choices > 0) value = choice[firstChoice[draw] + Math.floor(fraction * choices)];
    else if (Number.isNaN(min[draw])) continue;
    else value = min[draw] + fraction * (max[draw] - min[draw]);
    for (let at = firstMember[draw]; at < firstMember[draw + 1]; at++) {
      if (member[at] >= 0) givens.own[member[at]] = value;
      else drawGroup(givens, ~member[at], value);
    }
  }
}

function drawGroup({ groupAvailable, groupFactor }: Givens, group: number, value: number): void {
  groupAvailable[group] = value === UNAVAILABLE ? 0 : 1;
  if (value !== UNAVAILABLE) groupFactor[group] = value;
}

/** The samples in the order of the snapshots that they start from, so that history is read once, front to back. */
export interface HistoryPicks {
  /** The snapshots that were picked, ascending, each by how many solved ones precede it. */
  readonly rank: Uint32Array;
  /** Where each one's samples start in `sample`, and at last where they end. */
  readonly firstSample: Int32Array;
  readonly sample: Int32Array;
}

export function pickFromHistory(seed: number, samples: number, snapshots: number): HistoryPicks {
  const pairs = new BigUint64Array(samples);
  for (let at = 0; at < samples; at++) {
    pairs[at] = (BigInt(new Random(seed, -1 - at).below(snapshots)) << 32n) | BigInt(at);
  }
  pairs.sort();
  const ranks: number[] = [];
  const starts: number[] = [];
  const sample = new Int32Array(samples);
  for (let at = 0; at < samples; at++) {
    const rank = Number(pairs[at] >> 32n);
    sample[at] = Number(pairs[at] & 0xffffffffn);
    if (rank === ranks.at(-1)) continue;
    ranks.push(rank);
    starts.push(at);
  }
  starts.push(samples);
  return { rank: Uint32Array.from(ranks), firstSample: Int32Array.from(starts), sample };
}
