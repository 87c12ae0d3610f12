import { addsExactly, type Grain, grainOf } from "../../algorithms/grain.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { Sum, type SumParts } from "../../algorithms/sum.js";
import { Balancer } from "../../algorithms/weighted-matching/balancer.js";
import { baseOptimum } from "../../algorithms/weighted-matching/base-optimum.js";
import { costOfEdges, degreesOf, isBeyondRounding, withEdges } from "../../algorithms/weighted-matching/market.js";
import { type PricedChoice, PricedMatching } from "../../algorithms/weighted-matching/priced-matching.js";
import { TiedPaths } from "../../algorithms/weighted-matching/tied-paths.js";
import { type Optimum, optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import type { AssignmentData, AssignmentListing } from "./assignment-data.js";
import {
  type AssignmentMarket,
  assignmentOf,
  CANCELLED,
  marketOf,
  revealedCapacity,
  revealedCost,
  scratchSolver,
} from "./assignment-market.js";
import { usefulEdges } from "./useful-edges.js";

/** A warm start, whose size has no bound in the number of unknowns: the edges that can matter, with an optimum. */
export interface AssignmentKernel {
  readonly market: AssignmentMarket;
  /** Each of the market's edges as it was registered. */
  readonly registered: Int32Array;
  /** Optimal under the defaults. */
  readonly base: PricedChoice;
  readonly baseCost: SumParts;
  readonly basePairs: number;
  readonly grain: Grain;
}

export function reduceAssignment(instance: Instance<AssignmentData>): AssignmentKernel {
  const whole = marketOf(instance);
  const registered = usefulEdges(whole, baseOptimum(whole), instance.unknowns);
  const kept = withEdges(whole, registered);
  const degree = degreesOf(whole.degree.length, kept.tail, kept.head);
  const position = new Int32Array(whole.tail.length);
  registered.forEach((edge, at) => {
    position[edge] = at;
  });
  const market = {
    ...whole,
    ...kept,
    degree,
    capacity: whole.capacity.map((capacity, vertex) => Math.min(capacity, degree[vertex])),
    edgeOf: whole.edgeOf.map((edge) => (edge < 0 ? edge : position[edge])),
  };
  const base = baseOptimum(market);
  const edges = indicesWhere(registered.length, (edge) => base.used[edge] === 1);
  const baseCost = { ...costOfEdges(market.cost, edges) };
  return { market, registered, base, baseCost, basePairs: edges.length, grain: grainOf(market.cost) };
}

/** Repairs the base optimum where the values differ from the defaults. Each solve starts from the base again. */
export class AssignmentSolver {
  readonly #kernel: AssignmentKernel;
  readonly #matching: PricedMatching;
  readonly #balancer: Balancer;
  readonly #tiedPaths: TiedPaths;
  readonly #total = new Sum();
  #afresh?: (values: Values) => Solution<AssignmentListing>;

  constructor(kernel: AssignmentKernel) {
    this.#kernel = kernel;
    this.#matching = new PricedMatching(kernel.market, kernel.base);
    this.#balancer = new Balancer(this.#matching);
    this.#tiedPaths = new TiedPaths(this.#matching);
  }

  solve(values: Values): Optimum {
    return this.#repair(values) ?? this.#solveAfresh(values).optimum;
  }

  list(values: Values): Solution<AssignmentListing> {
    const { registered } = this.#kernel;
    const { optimum, listing } = this.#repair(values) ? this.#repaired() : this.#solveAfresh(values);
    return { optimum, listing: listing && { edges: listing.edges.map((edge) => registered[edge]) } };
  }

  /** Null where the prices dwarf the objective, as when a weight of 10¹² is revealed to be 0. */
  #repair(values: Values): Optimum | null {
    const { market, baseCost, basePairs, grain } = this.#kernel;
    const { edgeOf, vertexOf } = market;
    const matching = this.#matching;
    matching.reset();
    for (let unknown = 0; unknown < values.length; unknown++) {
      const edge = edgeOf[unknown];
      if (edge >= 0) {
        const cost = revealedCost(market, values[unknown]);
        if (cost !== market.cost[edge]) matching.setCost(edge, cost);
      } else {
        const capacity = revealedCapacity(market, vertexOf[unknown], values[unknown]);
        if (capacity !== market.capacity[vertexOf[unknown]]) matching.setCapacity(vertexOf[unknown], capacity);
      }
    }
    this.#tiedPaths.follow();
    this.#balancer.balance();
    const pairs = basePairs + matching.addChanges(this.#total.startAt(baseCost));
    const cost = this.#total.value;
    const revealed = grainOf(values, grain);
    if (!isBeyondRounding(cost, matching.largestPrice, revealed)) return null;
    const mayCancel = Math.abs(cost) < CANCELLED * revealed.largest && !addsExactly(revealed, revealed.largest);
    return mayCancel ? this.#repaired().optimum : optimal(market.sign * cost, pairs);
  }

  #repaired(): Solution<AssignmentListing> {
    return assignmentOf({ sign: this.#kernel.market.sign, cost: this.#matching.cost }, this.#matching.edges());
  }

  #solveAfresh(values: Values): Solution<AssignmentListing> {
    this.#afresh ??= scratchSolver(this.#kernel.market);
    return this.#afresh(values);
  }
}
