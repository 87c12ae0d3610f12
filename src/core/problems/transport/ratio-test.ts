import type { PreorderTree } from "./preorder-tree.js";
import { TreeCuts } from "./tree-cuts.js";

/** Above the tier of every reduced cost. */
const NO_TIER = 2 ** 20;
/** About this share of the arcs is kept on the shortlist. */
const SHORTLISTED = 0.06;
/** The shortlist is drawn up anew only after so many wide cuts, and once this share of its margin is left. */
const [WIDE_CUTS, LEAST_MARGIN] = [4, 0.1];

/** Arcs with a spanning tree and its prices. All but the ends and the tiers of the arcs change in place. */
export interface PricedTree extends PreorderTree {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** -1 for a demand, which puts serving it before any cost. */
  readonly arcTier: Int8Array;
  /** 1 for an empty arc, -1 for a full one, and 0 for one that is in the tree or has no capacity. */
  readonly mayMove: Int8Array;
  /** What a unit costs on its way up to the root: a whole tier, and then a double. */
  readonly tier: Int32Array;
  readonly price: Float64Array;
}

export function reducedTier({ tail, head, arcTier, tier }: PricedTree, arc: number): number {
  return arcTier[arc] + tier[head[arc]] - tier[tail[arc]];
}

export function reducedCost({ tail, head, cost, price }: PricedTree, arc: number): number {
  return cost[arc] + price[head[arc]] - price[tail[arc]];
}

/**
 * Picks the arc that enters the tree: the cheapest across a cut. Among the many across a wide cut one is nearly free, so
 * there a shortlist is tried first. Every arc that is not on it costs at least the margin, or a tier.
 */
export class RatioTest {
  readonly #tree: PricedTree;
  readonly #cuts: TreeCuts;
  readonly #shortlist: Int32Array;
  readonly #isListed: Uint8Array;
  readonly #fullMargin: number;
  #listed = 0;
  #margin = 0;
  #wideCuts = 0;
  /** How many arcs cross the last cut; 0 where the shortlist served. */
  #crossing = 0;

  constructor(tree: PricedTree) {
    this.#tree = tree;
    this.#cuts = new TreeCuts(tree.order.length, tree.tail, tree.head, tree.link);
    this.#shortlist = new Int32Array(tree.tail.length);
    this.#isListed = new Uint8Array(tree.tail.length);
    const costs = tree.cost.map((_, arc) => tree.mayMove[arc] * reducedCost(tree, arc)).filter((cost) => cost > 0);
    this.#fullMargin = costs.sort()[Math.floor(SHORTLISTED * costs.length)] ?? 0;
  }

  /** For the tree that it was made for. */
  reset(): void {
    this.#cuts.reset();
    this.#margin = this.#wideCuts = 0;
  }

  /** The cheapest arc that can carry more out of the subtree below `cut`, or into it; -1 where there is none. */
  entering(cut: number, isOutward: boolean): number {
    const tree = this.#tree;
    if (this.#cuts.isWide(tree, cut) && this.#fullMargin > 0) {
      if (++this.#wideCuts >= WIDE_CUTS && this.#margin < LEAST_MARGIN * this.#fullMargin) this.#drawUp();
      const arc = this.#margin > 0 ? this.#cheapest(this.#shortlist, this.#listed, cut, isOutward) : -1;
      if (arc >= 0 && reducedTier(tree, arc) === 0 && Math.abs(reducedCost(tree, arc)) < this.#margin) {
        this.#margin -= Math.abs(reducedCost(tree, arc));
        this.#crossing = 0;
        return arc;
      }
    }
    this.#crossing = this.#cuts.find(tree, cut);
    return this.#cheapest(this.#cuts.arcs, this.#crossing, cut, isOutward);
  }

  /** Once the prices have moved, which changes the reduced costs across the cut and no others. */
  exchange(leaving: number, entering: number): void {
    this.#cuts.exchange(leaving, entering);
    if (this.#margin === 0) return;
    this.#consider(leaving);
    for (let at = 0; at < this.#crossing; at++) this.#consider(this.#cuts.arcs[at]);
  }

  #drawUp(): void {
    const { tail, head, cost, price, mayMove } = this.#tree;
    const margin = this.#fullMargin;
    this.#isListed.fill(0);
    this.#listed = this.#wideCuts = 0;
    this.#margin = margin;
    for (let arc = 0; arc < tail.length; arc++) {
      // An arc that cannot move is put out of reach by arithmetic, as a branch on that would be unpredictable.
      const reduced = Math.abs(cost[arc] + price[head[arc]] - price[tail[arc]]) + margin * (~mayMove[arc] & 1);
      if (reduced < margin) this.#consider(arc);
    }
  }

  #consider(arc: number): void {
    const tree = this.#tree;
    if (tree.mayMove[arc] === 0 || Math.abs(reducedCost(tree, arc)) >= this.#margin) return;
    if (this.#isListed[arc] || reducedTier(tree, arc) !== 0) return;
    this.#isListed[arc] = 1;
    this.#shortlist[this.#listed++] = arc;
  }

  #cheapest(arcs: Int32Array, count: number, cut: number, isOutward: boolean): number {
    const { tail, head, cost, arcTier, mayMove, position, size, tier, price } = this.#tree;
    const start = position[cut];
    const last = start + size[cut] - 1;
    const wanted = isOutward ? 1 : -1;
    let best = -1;
    let bestTier = NO_TIER;
    let bestCost = 0;
    for (let at = 0; at < count; at++) {
      const arc = arcs[at];
      const from = tail[arc];
      const to = head[arc];
      // Each is -1 for an end outside the subtree, and else 0.
      const fromOutside = ((position[from] - start) | (last - position[from])) >> 31;
      const toOutside = ((position[to] - start) | (last - position[to])) >> 31;
      const sign = mayMove[arc];
      if (Math.imul(sign, fromOutside - toOutside) !== wanted) continue;
      const tiers = Math.imul(sign, arcTier[arc] + tier[to] - tier[from]);
      const reduced = sign * (cost[arc] + price[to] - price[from]);
      if (tiers > bestTier || (tiers === bestTier && reduced >= bestCost)) continue;
      best = arc;
      bestTier = tiers;
      bestCost = reduced;
    }
    return best;
  }
}
