import type { Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Surprise } from "../../model/scenario.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { MaxFlowData, MaxFlowListing } from "./flow-data.js";
import { fullFlowSolver } from "./full-flow-solver.js";

/**
 * The flow at the listed capacities stays a maximum as long as it fits and its cut is untouched. Otherwise the flow is
 * found afresh, on arcs that are built only once: mending it by augmenting paths is slower than that.
 */
export function flowFromBase(
  instance: Instance<MaxFlowData>,
): (values: Values, surprises: readonly Surprise[]) => Solution<MaxFlowListing> {
  const { data, unknowns } = instance;
  const solve = fullFlowSolver(instance);
  const base = solve(unknowns.defaults.map((weight) => weight || 0));
  const { edges, amounts, cut } = base.listing as MaxFlowListing;
  const listed = data.graph.weight;
  // The least capacity that an edge can change to. One without any may cross the cut, though it is not listed in it.
  const needed = listed.map((capacity) => (capacity > 0 ? 0 : Infinity));
  for (let at = 0; at < edges.length; at++) needed[edges[at]] = Math.abs(amounts[at]);
  for (const edge of cut) needed[edge] = Infinity;

  function keepsBase(edge: number, value: number): boolean {
    const capacity = value === UNAVAILABLE ? 0 : value;
    return capacity === (listed[edge] || 0) || capacity >= needed[edge];
  }

  return (values, surprises) =>
    values.every((value, unknown) => keepsBase(unknowns.item[unknown], value)) &&
    surprises.every(({ item, value }) => keepsBase(item, value))
      ? base
      : solve(values, surprises);
}
