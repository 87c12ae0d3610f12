import { LONG_ROUNDING, Sum } from "../../algorithms/sum.js";
import type { Program } from "./program.js";

const RELATIVE = 1e-9;
const ABSOLUTE = 1e-6;
const ROUNDING = 1e-12;
/** Costs that differ by less than this share are tied, even to the closest look. */
export const TIE = 1e-14;

/** A sum that knows the size of its terms, and so what could be rounding. */
export class Terms extends Sum {
  size = 0;
  #least = Infinity;
  isWhole = true;

  override add(term: number): void {
    if (term === 0) return;
    super.add(term);
    this.size += Math.abs(term);
    this.isWhole &&= Number.isSafeInteger(term);
    this.#least = Math.min(this.#least, Math.abs(term));
  }

  /** How far the sum may miss a limit: by little next to its terms, and never so that large ones hide the limit. */
  slackAt(limit: number): number {
    const cap = Math.max(ABSOLUTE, limit === 0 ? ROUNDING * this.#least : RELATIVE * Math.abs(limit));
    return Math.min(RELATIVE * (this.size + Math.abs(limit)), cap);
  }

  /** A miss this small is rounding, and hides no term. */
  get harmless(): number {
    return Math.min(TIE * this.size, RELATIVE * this.#least);
  }

  /** A miss this small is rounding, or hides no term. */
  get excusable(): number {
    return this.size === 0 ? 0 : Math.max(TIE * this.size, RELATIVE * this.#least);
  }

  /** A miss this small may be the rounding of a solver, which whole numbers are free of. */
  lastDigitsAt(limit: number): number {
    return this.isWhole && Number.isSafeInteger(limit) ? 0 : LONG_ROUNDING * this.size;
  }

  /** By how much the sum lies outside its limits; negative inside. */
  missOf(lower: number, upper: number): number {
    return Math.max(lower - this.value, this.value - upper);
  }
}

export function costOfPoint({ cost }: Program, point: Float64Array): Terms {
  const total = new Terms();
  for (let j = 0; j < cost.length; j++) total.add(cost[j] * point[j]);
  return total;
}

export function rowsAt({ lower, rowLower, first, row, coefficient }: Program, point: Float64Array): Terms[] {
  const rows = Array.from(rowLower, () => new Terms());
  for (let j = 0; j < lower.length; j++) {
    for (let at = first[j]; at < first[j + 1]; at++) rows[row[at]].add(coefficient[at] * point[j]);
  }
  return rows;
}

/** The `strictRows` may miss their limits by their last digits only. */
export function isFeasible(program: Program, point: Float64Array, strictRows: readonly number[] = []): boolean {
  const { lower, upper, rowLower, rowUpper } = program;
  if (!lower.every((least, j) => Number.isFinite(point[j]) && least <= point[j] && point[j] <= upper[j])) return false;
  const rows = rowsAt(program, point);
  const holds = (i: number, slack: "slackAt" | "lastDigitsAt"): boolean =>
    rows[i].value >= rowLower[i] - rows[i][slack](rowLower[i]) &&
    rows[i].value <= rowUpper[i] + rows[i][slack](rowUpper[i]);
  return rows.every((_, i) => holds(i, "slackAt")) && strictRows.every((i) => holds(i, "lastDigitsAt"));
}

/**
 * How far a point's cost may lie from what the prices prove, or 0 where that is far within what is promised. The
 * `noise` is the part of it that comes of writing the limits in binary.
 */
export function doubtOfCost(
  program: Program,
  point: Float64Array,
  prices: Float64Array,
): { gap: number; noise: number } {
  const cost = costOfPoint(program, point).value;
  const bound = lowerBound(program, prices) as Terms;
  const noise = bound.isWhole ? 0 : Number.EPSILON * bound.size;
  const gap = Math.abs(cost - bound.value) + noise;
  return { gap: gap <= ROUNDING * Math.abs(cost) ? 0 : gap, noise };
}

/** Whether the rows' prices show that no feasible point costs less than this one, if no cost is off by more than `tie`. */
export function provesOptimal(program: Program, point: Float64Array, prices: Float64Array, tie = RELATIVE): boolean {
  const bound = lowerBound(program, prices, tie);
  if (!bound) return false;
  const cost = costOfPoint(program, point);
  return Math.abs(cost.value - bound.value) <= Math.max(RELATIVE * bound.size, bound.size > 0 ? 0 : cost.slackAt(0));
}

/** Whether one point costs less than another, by more than is promised and than rounding explains. */
export function undercuts(program: Program, point: Float64Array, other: Float64Array): boolean {
  const [own, others] = [costOfPoint(program, point), costOfPoint(program, other)];
  return others.value - own.value > RELATIVE * Math.abs(others.value) + TIE * (own.size + others.size);
}

/** Farkas's lemma: if nothing costs anything, a lower bound above 0 leaves no feasible point. */
export function provesInfeasible(program: Program, prices: Float64Array): boolean {
  const bound = lowerBound({ ...program, cost: new Float64Array(program.cost.length) }, prices);
  return bound !== null && bound.value > bound.slackAt(0);
}

export function lowersCost(program: Program, direction: Float64Array): boolean {
  const change = costOfPoint(program, direction);
  return change.value < -change.slackAt(0);
}

/** Weak duality: what every feasible point costs at least, given any prices. Null where they give no bound. */
function lowerBound(program: Program, given: Float64Array, tie = RELATIVE): Terms | null {
  const { cost, lower, upper, rowLower, rowUpper, first, row, coefficient } = program;
  const limitOf = (price: number, i: number): number => (price > 0 ? rowLower[i] : rowUpper[i]);
  const prices = given.map((price, i) => (Number.isFinite(limitOf(price, i)) ? price : 0));
  const bound = new Terms();
  for (let i = 0; i < prices.length; i++) if (prices[i] !== 0) bound.add(prices[i] * limitOf(prices[i], i));
  for (let j = 0; j < cost.length; j++) {
    const paid = new Terms();
    for (let at = first[j]; at < first[j + 1]; at++) paid.add(coefficient[at] * prices[row[at]]);
    const reduced = cost[j] - paid.value;
    if (Math.abs(reduced) <= Math.min(paid.slackAt(cost[j]), tie * (paid.size + Math.abs(cost[j])))) continue;
    bound.add(reduced * (reduced > 0 ? lower[j] : upper[j]));
  }
  return Number.isFinite(bound.value) ? bound : null;
}
