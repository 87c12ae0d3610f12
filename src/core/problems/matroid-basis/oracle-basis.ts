import { basisLifter } from "../../algorithms/greedy/basis-lifter.js";
import { FullGreedy, type Scan, takeEach } from "../../algorithms/greedy/full-greedy.js";
import { basisTraits, type IndependentSet } from "../../algorithms/greedy/ground-set.js";
import { type Remainder, remainderOf } from "../../algorithms/greedy/remainder.js";
import { RemainderGreedy } from "../../algorithms/greedy/remainder-greedy.js";
import { settle } from "../../algorithms/greedy/settle.js";
import { keyAt } from "../../model/keys.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Instance, Problem, Reduction } from "../../model/problem.js";
import { groundSetOf, type MatroidBasisInput, type MatroidBasisListing, type WeightedElements } from "./basis-data.js";
import { basisPresentation } from "./basis-presentation.js";
import { elementTables, placeOfElement, readElements } from "./elements.js";

/** Whether the elements with these keys are independent. It is trusted to describe a matroid. */
export type IndependenceOracle = (keys: string[]) => boolean;

export type OracleBasisInput = Omit<MatroidBasisInput, "matroid">;

/** It holds the forced elements, as every question to the oracle includes them. */
export interface OracleBasisKernel {
  readonly remainder: Remainder;
  readonly remainderKeys: readonly string[];
  readonly forced: Int32Array;
  readonly forcedKeys: readonly string[];
}

export interface OracleBasis
  extends Problem<OracleBasisInput, WeightedElements, OracleBasisKernel, MatroidBasisListing> {
  readonly reduction: Reduction<WeightedElements, OracleBasisKernel, MatroidBasisListing>;
}

/**
 * The matroid basis problem for a matroid that is given as a function. With n elements and k unknowns, reducing asks
 * it at most 2n + k times, and each solve or lift at most 2k times. A function cannot be written down, so there is no
 * reduced instance.
 */
export function oracleBasis(isIndependent: IndependenceOracle): OracleBasis {
  const greedyOn = ({ remainder, remainderKeys, forcedKeys }: OracleBasisKernel): RemainderGreedy =>
    new RemainderGreedy(remainder, askedSet(isIndependent, remainderKeys, forcedKeys));
  return {
    name: "oracle-basis",
    field: "oracleBasis",
    presentation: basisPresentation,
    define: async ({ elements, goal }) => ({
      data: { elements: readElements(elements), goal: goal ?? "MINIMIZE" },
      placeOf: placeOfElement,
    }),
    items: elementTables,
    size: ({ elements }) => ({ vertices: null, items: elements.keys.count }),
    traits: basisTraits,
    reduction: {
      version: 2,
      reduce: (instance) => reduceByOracle(isIndependent, instance),
      size: ({ remainder }) => ({ vertices: null, items: remainder.element.length }),
      errorBound: () => 0,
      solver(kernel) {
        const greedy = greedyOn(kernel);
        return (values) => optimal(greedy.run(values).objective, greedy.basisSize);
      },
      lifter(kernel, instance) {
        const [greedy, lift] = [greedyOn(kernel), basisLifter(groundSetOf(instance), kernel.forced)];
        return (values) => solutionOf(lift(greedy.run(values), values));
      },
      export: () => null,
    },
    fullSolver(instance) {
      const [greedy, scans] = [new FullGreedy(groundSetOf(instance)), [askingScan(isIndependent, keysOf(instance))]];
      return (values) => solutionOf(greedy.solve(values, scans));
    },
    appraise: (instance, values, { elements }) =>
      new FullGreedy(groundSetOf(instance)).appraise(values, [askingScan(isIndependent, keysOf(instance))], elements),
    chosen: ({ elements }) => ({ kind: "ELEMENT", items: elements }),
  };
}

function reduceByOracle(isIndependent: IndependenceOracle, instance: Instance<WeightedElements>): OracleBasisKernel {
  const ground = groundSetOf(instance);
  const keys = keysOf(instance);
  const settlement = settle(ground, askedSet(isIndependent, keys));
  const { forced } = settlement;
  const forcedKeys = Array.from(forced, (element) => keys[element]);
  const remainder = remainderOf(ground, settlement, (element) => !isIndependent([...forcedKeys, keys[element]]));
  return { remainder, remainderKeys: Array.from(remainder.element, (element) => keys[element]), forced, forcedKeys };
}

function askedSet(
  isIndependent: IndependenceOracle,
  keys: readonly string[],
  contracted: readonly string[] = [],
): IndependentSet {
  const members = [...contracted];
  return {
    clear() {
      members.length = contracted.length;
    },
    add(element) {
      if (!isIndependent([...members, keys[element]])) return false;
      members.push(keys[element]);
      return true;
    },
  };
}

function askingScan(isIndependent: IndependenceOracle, keys: readonly string[]): Scan {
  return (order, taken) => takeEach(order, taken, order.length, askedSet(isIndependent, keys).add);
}

function keysOf({ data }: Instance<WeightedElements>): string[] {
  return Array.from(data.elements.weight, (_, element) => keyAt(data.elements.keys, element));
}

function solutionOf({ elements, weight }: { elements: Int32Array; weight: number }): Solution<MatroidBasisListing> {
  return { optimum: optimal(weight, elements.length), listing: { elements, slots: null } };
}
