import { nearlyTriangular } from "../../algorithms/algebra/nearly-triangular.js";
import { drawsNeeded, LARGEST_PRIME, PRIMES_OF_31_BITS } from "../../algorithms/algebra/primes.js";
import { SparseEchelon } from "../../algorithms/algebra/sparse-echelon.js";
import type { GroundSet } from "../../algorithms/greedy/ground-set.js";
import { type Remainder, restatedRemainder } from "../../algorithms/greedy/remainder.js";
import { settle } from "../../algorithms/greedy/settle.js";
import { Random } from "../../algorithms/random.js";
import type { Instance, ReducedInstance } from "../../model/problem.js";
import { groundSetOf, type MatroidBasisData, type MatroidInput } from "./basis-data.js";
import { denseRows, eliminated, type LinearMinor, linearMinor } from "./linear-minor.js";
import { type Matrix, matrixModulo, primesFor } from "./matrix.js";
import { reduceQuotas, restatedQuotas } from "./quota-minor.js";
import type { Quotas } from "./quotas.js";
import { Seating } from "./seating.js";
import type { Transversal } from "./transversal.js";

const LARGEST_ERROR = 1e-9;

/** A kernel in its own right, of at most two elements for each unknown. By chance it may miss some independence. */
export interface Draw {
  readonly remainder: Remainder;
  /** The matroid on the remainder once the forced elements are contracted. */
  readonly minor: LinearMinor | Quotas;
}

export interface MatroidBasisKernel {
  /** At least one. The largest of their bases counts, and of those the best. */
  readonly draws: readonly Draw[];
  readonly errorBound: number;
}

export function reduceMatroid(instance: Instance<MatroidBasisData>, seed: number): MatroidBasisKernel {
  const { matroid } = instance.data;
  const ground = groundSetOf(instance);
  switch (matroid.type) {
    case "matrix":
      return reduceMatrix(matroid, ground, new Random(seed));
    case "transversal":
      return reduceTransversal(matroid, ground, new Random(seed));
    case "quotas":
      return { draws: [reduceQuotas(matroid, ground)], errorBound: 0 };
  }
}

/** Each draw is an exact kernel of the matrix modulo its prime, so `primesFor` proves the bound. */
function reduceMatrix(matrix: Matrix, ground: GroundSet, random: Random): MatroidBasisKernel {
  const { primes, errorBound } = primesFor(matrix, PRIMES_OF_31_BITS, random, LARGEST_ERROR);
  const draws = primes.map((prime) => {
    const echelon = new SparseEchelon(matrixModulo(matrix, prime));
    const settlement = settle(ground, echelon);
    echelon.clear();
    for (const column of settlement.forced) echelon.add(column);
    return linearMinor(echelon, ground, settlement);
  });
  return { draws, errorBound };
}

/**
 * The elements are settled exactly. But a contraction need not be transversal, so it is kept as a matrix, from one
 * with a random residue wherever an element can take a slot.
 *
 * Independent columns have a determinant with a term that is not 0, which seats them: no draw gives too much. An
 * optimum's seating makes its determinant a polynomial in the residues that is not 0, of degree at most the rank. By
 * the Schwartz–Zippel lemma it vanishes with a chance of at most rank / prime. Drawing again where the forced columns
 * are dependent only discards failures, and the answer is wrong only if all the independent draws fail.
 */
function reduceTransversal(transversal: Transversal, ground: GroundSet, random: Random): MatroidBasisKernel {
  const seating = new Seating(transversal);
  const settlement = settle(ground, seating);
  seating.clear();
  // The other forced elements keep their slots whatever is added, so their columns can be left out.
  const movable = seating.addAll(settlement.forced).movableBy([...settlement.open, ...ground.unknowns.item]);
  const prime = LARGEST_PRIME;
  const chance = (movable.length + ground.unknowns.count) / prime;
  const drawCount = drawsNeeded(chance, LARGEST_ERROR);
  const { slots, first, slot } = transversal;
  const { pattern, columns } = nearlyTriangular({ rowCount: slots.count, first, row: slot }, movable);
  const draws: Draw[] = [];
  while (draws.length < drawCount) {
    const echelon = eliminated({ ...pattern, prime, value: pattern.row.map(() => random.below(prime)) }, columns);
    if (echelon) draws.push(linearMinor(echelon, ground, settlement));
  }
  return { draws, errorBound: chance ** drawCount };
}

/** One matrix has one prime, so this is the first draw alone. */
export function reducedMatroid({ draws }: MatroidBasisKernel, instance: Instance<MatroidBasisData>): ReducedInstance {
  const [{ remainder, minor }] = draws;
  const { items, unknowns, offset } = restatedRemainder(remainder, groundSetOf(instance));
  const matroid: MatroidInput =
    minor.type === "matrix"
      ? { matrix: { rows: denseRows(minor), prime: minor.prime } }
      : { quotas: restatedQuotas(minor, (element) => items[element].key) };
  // A matroid needs an element, and one of weight 0 changes no objective.
  const elements = items.length > 0 ? items : [{ key: "1", weight: 0 }];
  return { problem: { matroidBasis: { matroid, elements, goal: instance.data.goal } }, unknowns, offset };
}
