import { basisTraits } from "../../algorithms/greedy/ground-set.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import { badInput } from "../../model/refusal.js";
import type { Sources } from "../../model/sources.js";
import type { Matroid, MatroidBasisData, MatroidBasisInput, MatroidBasisListing, MatroidInput } from "./basis-data.js";
import { type MatroidBasisKernel, reducedMatroid, reduceMatroid } from "./basis-kernel.js";
import { type Basis, basisPresentation } from "./basis-presentation.js";
import { basisSolver, matroidLifter } from "./basis-solver.js";
import { defineMatrix } from "./define-matrix.js";
import { type Elements, elementTables, placeOfElement, readElements } from "./elements.js";
import { appraiseBasis, basisOf, fullBasis } from "./full-basis.js";
import type { IndependenceOracle } from "./oracle-basis.js";
import { readQuotas } from "./quotas.js";
import { readTransversal } from "./transversal.js";
import { slowerThanFullBasis } from "./weigh-kernel.js";

export { slotKey } from "./basis-data.js";
export type { MatroidBasisData, MatroidBasisInput, MatroidBasisKernel, MatroidBasisListing };

/** The library also takes a matroid as a function. */
type OracleInput = Omit<MatroidBasisInput, "matroid"> & { readonly matroid: { readonly oracle: IndependenceOracle } };

/** The lightest or heaviest basis of the available elements (Theorem 2). */
export const matroidBasis: Problem<MatroidBasisInput, MatroidBasisData, MatroidBasisKernel, MatroidBasisListing> &
  Typed<{ matroidBasis: MatroidBasisInput | OracleInput }, Basis> = {
  name: "matroid-basis",
  field: "matroidBasis",
  presentation: basisPresentation,
  async define(input, sources) {
    const elements = readElements(input.elements);
    const matroid = await readMatroid(input.matroid, elements, sources);
    return { data: { elements, matroid, goal: input.goal ?? "MINIMIZE" }, placeOf: placeOfElement };
  },
  items: elementTables,
  size: ({ elements }) => ({ vertices: null, items: elements.keys.count }),
  traits: basisTraits,
  reduction: {
    version: 2,
    reduce: reduceMatroid,
    size: ({ draws }) => ({
      vertices: null,
      items: Math.max(...draws.map(({ remainder }) => remainder.element.length)),
    }),
    errorBound: ({ errorBound }) => errorBound,
    slowerThanFull: slowerThanFullBasis,
    solver: basisSolver,
    lifter: matroidLifter,
    export: reducedMatroid,
  },
  fullSolver: fullBasis,
  appraise: appraiseBasis,
  chosen: ({ elements }) => ({ kind: "ELEMENT", items: elements }),
  listingOf: basisOf,
};

async function readMatroid(input: MatroidInput, elements: Elements, sources: Sources): Promise<Matroid> {
  const { matrix, transversal, quotas } = input;
  if (matrix && !transversal && !quotas) return defineMatrix(matrix, elements.keys.count, sources);
  if (transversal && !matrix && !quotas) return readTransversal(transversal, elements, sources);
  if (quotas && !matrix && !transversal) return readQuotas(quotas, elements);
  throw badInput("a matroid is exactly one of `matrix`, `transversal` and `quotas`");
}
