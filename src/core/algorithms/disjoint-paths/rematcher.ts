import { AlternatingSearch } from "./alternating-search.js";
import { type Absences, type Bipartite, noAbsences, type PartnerArrays } from "./matching.js";
import { maximumMatching } from "./maximum-matching.js";

/** Mends one base matching after absences, on the whole graph and without chance. */
export class Rematcher {
  /** For the caller to set before `rematch`. */
  readonly absent: Absences;
  readonly matching: PartnerArrays;
  readonly #base: Int32Array;
  readonly #fromLeft: AlternatingSearch;
  readonly #fromRight: AlternatingSearch;

  constructor(graph: Bipartite) {
    this.absent = noAbsences(graph);
    this.matching = maximumMatching(graph);
    const { left, right, state } = this.matching;
    this.#base = state.slice();
    this.#fromLeft = new AlternatingSearch(left, right, this.absent.edge);
    this.#fromRight = new AlternatingSearch(right, left, this.absent.edge);
  }

  /** Makes `matching` a maximum one of what is available: the base, less its broken pairs, plus augmenting paths. */
  rematch(): void {
    this.matching.state.set(this.#base);
    this.#fromLeft.barred.set(this.absent.right);
    this.#fromRight.barred.set(this.absent.left);
    for (const [left, right] of this.#breakPairs()) this.#mend(left, right);
    // Mending several pairs can open a path between two vertices that never had a partner.
    const { partner } = this.matching.left;
    for (let left = 0; left < partner.length; left++) {
      if (partner[left] < 0 && !this.absent.left[left]) this.#fromLeft.match(left);
    }
  }

  /** Whether an alternating path from an unmatched left vertex reaches this available right vertex. */
  isReached(right: number): boolean {
    return this.#fromLeft.barred[right] === 1;
  }

  #breakPairs(): [number, number][] {
    const { absent } = this;
    const { partner, edge } = this.matching.left;
    const broken: [number, number][] = [];
    for (let left = 0; left < partner.length; left++) {
      const right = partner[left];
      if (right < 0 || !(absent.left[left] | absent.right[right] | absent.edge[edge[left]])) continue;
      partner[left] = this.matching.right.partner[right] = -1;
      broken.push([left, right]);
    }
    return broken;
  }

  /** After one absence every augmenting path ends at the broken pair, so the shorter of these moves the fewest. */
  #mend(left: number, right: number): void {
    const { absent, matching } = this;
    const forward = absent.left[left] || matching.left.partner[left] >= 0 ? -1 : this.#fromLeft.find(left);
    const backward = absent.right[right] || matching.right.partner[right] >= 0 ? -1 : this.#fromRight.find(right);
    if (this.#fromRight.pairsTo(backward) < this.#fromLeft.pairsTo(forward)) this.#fromRight.augmentTo(backward);
    else if (forward >= 0) this.#fromLeft.augmentTo(forward);
  }
}
