import { SparseEchelon } from "../../algorithms/algebra/sparse-echelon.js";
import { basisLifter } from "../../algorithms/greedy/basis-lifter.js";
import type { IndependentSet } from "../../algorithms/greedy/ground-set.js";
import { RemainderGreedy } from "../../algorithms/greedy/remainder-greedy.js";
import { settle } from "../../algorithms/greedy/settle.js";
import { type Optimum, optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import { groundSetOf, type Matroid, type MatroidBasisData, type MatroidBasisListing } from "./basis-data.js";
import type { Draw, MatroidBasisKernel } from "./basis-kernel.js";
import type { LinearMinor } from "./linear-minor.js";
import { matrixModulo } from "./matrix.js";
import { QuotaTally } from "./quota-minor.js";
import { Seating } from "./seating.js";
import type { Transversal } from "./transversal.js";

type Lift = (greedy: RemainderGreedy, values: Values) => Solution<MatroidBasisListing>;

export function basisSolver({ draws }: MatroidBasisKernel): (values: Values) => Optimum {
  const greedies = draws.map(greedyOn);
  return (values) => {
    const best = greedies[bestDraw(greedies, values)];
    return optimal(best.objective, best.basisSize);
  };
}

/** A draw's forced elements are found again when it first wins, which all but the first hardly ever do. */
export function matroidLifter(
  { draws }: MatroidBasisKernel,
  instance: Instance<MatroidBasisData>,
): (values: Values) => Solution<MatroidBasisListing> {
  const greedies = draws.map(greedyOn);
  const lifts: (Lift | undefined)[] = [];
  return (values) => {
    const draw = bestDraw(greedies, values);
    lifts[draw] ??= liftOf(draws[draw], instance);
    return lifts[draw](greedies[draw], values);
  };
}

function greedyOn({ remainder, minor }: Draw): RemainderGreedy {
  return minor.type === "matrix"
    ? new RemainderGreedy(remainder, new SparseEchelon(minor), minor.rowCount)
    : new RemainderGreedy(remainder, new QuotaTally(minor));
}

/** Runs them all, and gives the first whose basis is the largest and then the cheapest. */
function bestDraw(greedies: readonly RemainderGreedy[], values: Values): number {
  let best = 0;
  for (let draw = 0; draw < greedies.length; draw++) {
    const { basisSize, cost } = greedies[draw].run(values);
    const { basisSize: bestSize, cost: bestCost } = greedies[best];
    if (basisSize > bestSize || (basisSize === bestSize && cost.isBelow(bestCost))) best = draw;
  }
  return best;
}

function liftOf(draw: Draw, instance: Instance<MatroidBasisData>): Lift {
  const { matroid } = instance.data;
  const ground = groundSetOf(instance);
  const { forced } = settle(ground, emptySetIn(matroid, draw));
  const lift = basisLifter(ground, forced);
  const seat = matroid.type === "transversal" ? seater(matroid, forced) : null;
  return (greedy, values) => {
    const { elements, choices, weight } = lift(greedy, values);
    return {
      optimum: optimal(weight, elements.length),
      listing: { elements, slots: seat?.(elements, choices) ?? null },
    };
  };
}

function emptySetIn(matroid: Matroid, { minor }: Draw): IndependentSet {
  switch (matroid.type) {
    case "matrix":
      return new SparseEchelon(matrixModulo(matroid, (minor as LinearMinor).prime));
    case "transversal":
      return new Seating(matroid);
    case "quotas":
      return new QuotaTally(matroid);
  }
}

/** Every lift starts from the same seating of the forced elements, and augments it by the choices. */
function seater(
  transversal: Transversal,
  forced: Int32Array,
): (elements: Int32Array, choices: Int32Array) => Int32Array {
  const base = new Seating(transversal).addAll(forced);
  const seating = new Seating(transversal);
  return (elements, choices) => {
    seating.copy(base);
    const { slotOf } = seating.addAll(choices);
    return elements.map((element) => slotOf[element]);
  };
}
