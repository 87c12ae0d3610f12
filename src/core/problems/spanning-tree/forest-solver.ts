import { CostSorter } from "../../algorithms/greedy/cost-sorter.js";
import { greedyCost } from "../../algorithms/greedy/ground-set.js";
import { roundingOf, Sum } from "../../algorithms/sum.js";
import { type Optimum, optimal } from "../../model/optimum.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { Forest } from "./forest.js";
import type { SpanningTreeKernel } from "./forest-kernel.js";

/** While the small parts of a sum in two doubles total less than this many times its value, it is good to 1e-15. */
const MOST_DRIFT = 8;

/** Carries out a kernel's plan. */
export class ForestSolver {
  readonly #kernel: SpanningTreeKernel;
  readonly #cells: Float64Array;
  /** The plan's paid cells, with room for those that Kruskal takes. */
  readonly #paid: Int32Array;
  readonly #forest: Forest;
  readonly #sorter: CostSorter;
  readonly #order: Int32Array;

  constructor(kernel: SpanningTreeKernel) {
    const { paid, core, coreCell } = kernel.plan;
    this.#kernel = kernel;
    this.#cells = new Float64Array(kernel.unknownCount + kernel.remainder.certainCost.length);
    this.#paid = new Int32Array(paid.length + coreCell.length);
    this.#paid.set(paid);
    this.#forest = new Forest(core);
    this.#sorter = new CostSorter(coreCell.length);
    this.#order = new Int32Array(coreCell.length);
  }

  solve(values: Values): Optimum {
    const { remainder, plan, unknownCount } = this.#kernel;
    const cells = this.#cells;
    if (remainder.sign > 0) cells.set(values);
    else for (let unknown = 0; unknown < unknownCount; unknown++) cells[unknown] = greedyCost(values[unknown], -1);
    cells.set(remainder.certainCost, unknownCount);
    exchange(cells, plan.exchanges);
    return this.#addUp(this.#spanCore());
  }

  /** Kruskal in each block. Returns how many cells are paid in all. */
  #spanCore(): number {
    const { paid, coreCell, blockStart } = this.#kernel.plan;
    const { cost } = this.#sorter;
    const order = this.#order;
    let paidCount = paid.length;
    this.#forest.clear();
    for (let block = 0; block + 1 < blockStart.length; block++) {
      let count = 0;
      for (let edge = blockStart[block]; edge < blockStart[block + 1]; edge++) {
        cost[edge] = this.#cells[coreCell[edge]];
        order[count++] = edge;
      }
      this.#sorter.sort(order, count);
      for (let at = 0; at < count; at++) if (this.#forest.add(order[at])) this.#paid[paidCount++] = coreCell[order[at]];
    }
    return paidCount;
  }

  /** `Sum` in two doubles and without a branch, which is enough unless nearly everything cancels. */
  #addUp(paidCount: number): Optimum {
    const { remainder, treeCount } = this.#kernel;
    const cells = this.#cells;
    const paid = this.#paid;
    let { high, low } = remainder.forcedCost;
    let drift = 0;
    let components = treeCount - paidCount;
    for (let at = 0; at < paidCount; at++) {
      const cost = cells[paid[at]];
      if (cost === UNAVAILABLE) {
        components++;
        continue;
      }
      low += roundingOf(high, cost);
      high += cost;
      drift += Math.abs(low);
    }
    const isSound = remainder.forcedCost.rest.length === 0 && drift <= MOST_DRIFT * Math.abs(high + low);
    return optimal(remainder.sign * (isSound ? high + low : this.#exactCost(paidCount)), components);
  }

  #exactCost(paidCount: number): number {
    const total = new Sum().startAt(this.#kernel.remainder.forcedCost);
    for (const cell of this.#paid.subarray(0, paidCount)) {
      if (this.#cells[cell] !== UNAVAILABLE) total.add(this.#cells[cell]);
    }
    return total.value;
  }
}

/** Picks cells by arithmetic: a branch on revealed values would be mispredicted half of the time. */
function exchange(cells: Float64Array, pairs: Int32Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    const first = pairs[at];
    const second = pairs[at + 1];
    const a = cells[first];
    const b = cells[second];
    const swap = (first ^ second) & -Number(b < a);
    cells[first ^ swap] = a;
    cells[second ^ swap] = b;
  }
}
