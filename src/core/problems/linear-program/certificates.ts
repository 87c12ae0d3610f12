import { Sum } from "../../algorithms/sum.js";
import type { Program } from "./program.js";

const RELATIVE = 1e-9;
const ABSOLUTE = 1e-6;
const ROUNDING = 1e-12;
/** Costs that differ by less than this share are tied, even to the closest look. */
export const TIE = 1e-14;

/** A sum that knows the size of its terms, and so what could be rounding. */
class Terms extends Sum {
  size = 0;
  #least = Infinity;

  override add(term: number): void {
    if (term === 0) return;
    super.add(term);
    this.size += Math.abs(term);
    this.#least = Math.min(this.#least, Math.abs(term));
  }

  /** How far the sum may miss a limit: by little next to its terms, and never so that large ones hide the limit. */
  slackAt(limit: number): number {
    const cap = Math.max(ABSOLUTE, limit === 0 ? ROUNDING * this.#least : RELATIVE * Math.abs(limit));
    return Math.min(RELATIVE * (this.size + Math.abs(limit)), cap);
  }
}

export function costOfPoint({ cost }: Program, point: Float64Array): Terms {
  const total = new Terms();
  for (let j = 0; j < cost.length; j++) total.add(cost[j] * point[j]);
  return total;
}

export function isFeasible(program: Program, point: Float64Array): boolean {
  const { lower, upper, rowLower, rowUpper, first, row, coefficient } = program;
  if (!lower.every((least, j) => Number.isFinite(point[j]) && least <= point[j] && point[j] <= upper[j])) return false;
  const rows = Array.from(rowLower, () => new Terms());
  for (let j = 0; j < lower.length; j++) {
    for (let at = first[j]; at < first[j + 1]; at++) rows[row[at]].add(coefficient[at] * point[j]);
  }
  return rows.every(
    (terms, i) =>
      terms.value >= rowLower[i] - terms.slackAt(rowLower[i]) &&
      terms.value <= rowUpper[i] + terms.slackAt(rowUpper[i]),
  );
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
