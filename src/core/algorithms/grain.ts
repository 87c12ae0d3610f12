/** Quarters, and halves of them, add up without rounding while their sums stay below this. */
const EXACT_BELOW = 2 ** 40;

/** How fine a set of numbers is, as plain data. It tells when doubles are good enough to compute with them. */
export interface Grain {
  /** Whether each is a whole number of quarters. */
  readonly isCoarse: boolean;
  /** The least size above 0. */
  readonly smallest: number;
  readonly largest: number;
}

/** Numbers that are not finite are passed over. */
export function grainOf(
  numbers: Float64Array,
  others: Grain = { isCoarse: true, smallest: Infinity, largest: 0 },
): Grain {
  let { isCoarse, smallest, largest } = others;
  for (let at = 0; at < numbers.length; at++) {
    const size = Math.abs(numbers[at]);
    if (!(size > 0 && size < Infinity)) continue;
    if (size < smallest) smallest = size;
    if (size > largest) largest = size;
    if (Math.floor(4 * size) !== 4 * size) isCoarse = false;
  }
  return { isCoarse, smallest, largest };
}

/** Whether sums of such numbers, none larger in size than `largest`, were computed without any rounding. */
export function addsExactly({ isCoarse }: Grain, largest: number): boolean {
  return isCoarse && largest < EXACT_BELOW;
}
