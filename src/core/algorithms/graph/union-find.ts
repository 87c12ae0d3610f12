/** Disjoint sets of the numbers from 0, joined by size, with path halving. */
export class UnionFind {
  /** A member's parent, or minus the set's size at its root. */
  readonly #parent: Int32Array;

  constructor(count: number) {
    this.#parent = new Int32Array(count).fill(-1);
  }

  find(member: number): number {
    const parent = this.#parent;
    let at = member;
    while (parent[at] >= 0) {
      const above = parent[at];
      if (parent[above] < 0) return above;
      at = parent[at] = parent[above];
    }
    return at;
  }

  /** False where the two were in one set already. */
  union(a: number, b: number): boolean {
    const parent = this.#parent;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const larger = parent[rootA] <= parent[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }

  /** Makes each number a set of its own again. */
  reset(): void {
    this.#parent.fill(-1);
  }
}
