/** One number for each unknown, in the unknowns' order: its weight, `UNAVAILABLE`, or `AVAILABLE` if it has no weight. */
export type Values = Float64Array;

export const UNAVAILABLE = Number.POSITIVE_INFINITY;
export const AVAILABLE = 1;

/** Stands for an unknown that has no value yet. No solver is given it. */
export const PENDING = Number.NaN;

/** Stands in news for the weight that is listed, whatever that comes to be. No solver is given it. */
export const AS_LISTED = Number.NEGATIVE_INFINITY;

/** No weight, promise or revealed value may be larger than this in size, so that no sum of them overflows. */
export const LARGEST_WEIGHT = 1e100;

/**
 * With either sign, stands for a value without limit where an unknown has no `min` or no `max`. Solvers take it
 * as an ordinary number. It dwarfs every sum of real weights, so an objective shows whether it took part.
 */
export const LIMITLESS = 1e200;

/** The capacity of an edge that has none listed. It is a value like any other, which `UNAVAILABLE` is not. */
export const NO_LIMIT = LARGEST_WEIGHT;
