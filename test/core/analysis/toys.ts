import fc from "fast-check";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { brokenPromise } from "../../../src/core/model/news/resolve-values.js";
import { reductionOf } from "../../../src/core/model/problem.js";
import { problemFor } from "../../../src/core/problems/problems.js";
import { fileSources } from "../../../src/formats/file-sources.js";

// Toys have a few items, numbered as they are listed, and are solved by trying every set of them.

const VERTICES = [0, 1, 2, 3];
export const GONE = Infinity;

/** They count their calls, and throw at a value that breaks a promise. */
export async function solversFor(input, unknowns, onKernel = true) {
  const problem = problemFor(input);
  await problem.load?.();
  const instance = await defineInstance(problem, input[problem.field], unknowns, fileSources());
  const reduction = onKernel ? reductionOf(problem) : null;
  const kernel = reduction?.reduce(instance, 1);
  const list = reduction ? reduction.lifter(kernel, instance) : problem.fullSolver(instance);
  const solve = reduction ? reduction.solver(kernel) : (values) => list(values).optimum;
  const guarded = (solver) => (values) => {
    values.forEach((value, unknown) => {
      const fault = Number.isNaN(value) ? "is pending" : brokenPromise(instance.unknowns, unknown, value);
      if (fault) throw new Error(`unknown ${unknown} ${fault}`);
    });
    solvers.calls++;
    return solver(values);
  };
  const solvers = { problem, instance, calls: 0, solve: guarded(solve), list: guarded(list) };
  return solvers;
}

function subsets(items) {
  return items.reduce((sets, item) => sets.concat(sets.map((set) => [...set, item])), [[]]);
}

export const weigh = (set, weights) => set.reduce((total, item) => total + weights[item], 0);

function paths(items, from = 0, seen = [0]) {
  if (from === 3) return [[]];
  return items.flatMap(({ tail, head }, item) =>
    tail === from && !seen.includes(head) ? paths(items, head, [...seen, head]).map((rest) => [item, ...rest]) : [],
  );
}

function isForest(items, set) {
  let tree = VERTICES;
  return set.every((item) => {
    const [a, b] = [tree[items[item].tail], tree[items[item].head]];
    tree = tree.map((label) => (label === a ? b : label));
    return a !== b;
  });
}

const cuts = (items) =>
  subsets([1, 2]).map((side) => {
    const isNear = (vertex) => vertex === 0 || side.includes(vertex);
    return [...items.keys()].filter((item) => isNear(items[item].tail) && !isNear(items[item].head));
  });

const graphOf = (items) => ({
  edges: items.map(({ tail, head, weight }, item) => ({ key: `i${item}`, from: `${tail}`, to: `${head}`, weight })),
});
const isEarly = ({ tail }) => tail === 0;

const KINDS = {
  route: {
    input: (items) => ({ shortestPath: { graph: graphOf(items), source: "0", target: "3" } }),
    sets: (items) => paths(items),
  },
  flow: { input: (items) => ({ maxFlow: { graph: graphOf(items), source: "0", target: "3" } }), sets: cuts },
  forest: {
    input: (items, goal) => ({ spanningTree: { graph: graphOf(items), goal } }),
    sets: (items) => subsets([...items.keys()]).filter((set) => isForest(items, set)),
  },
  basis: {
    input: (items, goal) => {
      const elements = items.map(({ weight }, item) => ({ key: `i${item}`, weight }));
      const keys = elements.map(({ key }) => key);
      const quotas = [
        { elements: keys, max: 3 },
        { elements: keys.filter((_, item) => isEarly(items[item])), max: 1 },
      ];
      return { matroidBasis: { elements, matroid: { quotas }, goal } };
    },
    sets: (items) =>
      subsets([...items.keys()]).filter(
        (set) => set.length <= 3 && set.filter((item) => isEarly(items[item])).length <= 1,
      ),
  },
};

class Toy {
  constructor(kind, { items: drawn, maximize, onKernel }) {
    this.kind = kind;
    this.isBasis = kind === "forest" || kind === "basis";
    this.sign = this.isBasis && maximize ? -1 : 1;
    this.onKernel = onKernel;
    // The first two make sure that both ends exist.
    this.items = drawn.map((item, at) => ({
      ...item,
      ...[{ tail: 0 }, { head: 3 }][at],
      weight: this.isBasis ? item.weight - 3 : item.weight,
    }));
    this.unknownItems = [...this.items.keys()].filter((item) => this.items[item].open);
    this.sets = KINDS[kind].sets(this.items);
  }

  solvers() {
    const unknowns = this.unknownItems.map((item) => {
      const { weight, open } = this.items[item];
      const min = open.below === null ? null : Math.max(weight - open.below, this.isBasis ? -Infinity : 0);
      const max = open.above === null ? null : weight + open.above;
      return { [this.kind === "basis" ? "element" : "edge"]: `i${item}`, min, max, canBeUnavailable: open.canGo };
    });
    const input = KINDS[this.kind].input(this.items, this.sign > 0 ? "MINIMIZE" : "MAXIMIZE");
    return solversFor(input, unknowns, this.onKernel);
  }

  /** Complete values: as listed, or unavailable for some of those that may be. */
  values() {
    return Float64Array.from(this.unknownItems, (item) => {
      const { weight, open } = this.items[item];
      return open.canGo && open.isGone ? GONE : weight;
    });
  }

  weights(values) {
    const weights = this.items.map(({ weight }) => weight);
    for (const [unknown, item] of this.unknownItems.entries()) weights[item] = values[unknown];
    return weights;
  }

  /** Every route, or every largest independent set, of the available items. */
  solutions(values) {
    const weights = this.weights(values);
    const usable = this.sets.filter((set) => weigh(set, weights) !== GONE);
    const most = Math.max(...usable.map((set) => set.length));
    return this.isBasis ? usable.filter((set) => set.length === most) : usable;
  }

  best(values, sets = this.solutions(values)) {
    const weights = this.weights(values);
    if (this.kind === "flow") {
      const capacities = weights.map((weight) => (weight === GONE ? 0 : weight));
      return Math.min(...this.sets.map((cut) => weigh(cut, capacities)));
    }
    const least = Math.min(...sets.map((set) => this.sign * weigh(set, weights)));
    return least === Infinity ? null : this.sign * least + 0;
  }
}

export function toys(kind, { bounded = false } = {}) {
  const reach = bounded ? fc.nat(6) : fc.option(fc.nat(8), { freq: 3 });
  const open = fc.record({
    below: reach,
    above: reach,
    canGo: fc.boolean(),
    isGone: fc.constantFrom(false, false, true),
    isPending: fc.constantFrom(true, true, false),
  });
  const item = fc.record({
    tail: fc.nat(2),
    head: fc.integer({ min: 1, max: 3 }),
    weight: fc.nat(7),
    open: fc.option(open, { freq: 3 }),
  });
  return fc
    .record({ items: fc.array(item, { minLength: 4, maxLength: 7 }), maximize: fc.boolean(), onKernel: fc.boolean() })
    .map((drawn) => new Toy(kind, drawn));
}

/** `"a b 2"` is the edge from a to b with the weight 2. Keys count from 1. */
export function graph(...edges) {
  return {
    edges: edges.map((edge) => {
      const [from, to, weight] = edge.split(" ");
      return { from, to, weight: Number(weight) };
    }),
  };
}

export const ENDS = { source: "s", target: "t" };
export const route = (...edges) => ({ shortestPath: { graph: graph(...edges), ...ENDS } });
export const forest = (goal, ...edges) => ({ spanningTree: { graph: graph(...edges), goal } });
export const flow = (...edges) => ({ maxFlow: { graph: graph(...edges), ...ENDS } });
