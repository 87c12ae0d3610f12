import { DecimalUnits } from "../../algorithms/decimal-units.js";
import { signOf } from "../../algorithms/greedy/ground-set.js";
import { Hungarian } from "../../algorithms/weighted-matching/hungarian.js";
import { CLOSED, costOfEdges, degreesOf, type Market } from "../../algorithms/weighted-matching/market.js";
import { optimal, type Solution } from "../../model/optimum.js";
import { type Instance, kindOf } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { AssignmentData, AssignmentListing } from "./assignment-data.js";

/** A total below this share of one of its terms is added up again, digit by digit. */
export const CANCELLED = 2 ** -12;

/** An assignment in the solvers' terms, as plain data. The market has the defaults; an edge without one is closed. */
export interface AssignmentMarket extends Market {
  /** A cost is this times the weight. */
  readonly sign: number;
  readonly degree: Int32Array;
  /** For each unknown its edge, or -1. */
  readonly edgeOf: Int32Array;
  /** Likewise its vertex. */
  readonly vertexOf: Int32Array;
}

export function marketOf({ data, unknowns }: Instance<AssignmentData>): AssignmentMarket {
  const { graph, goal, left, right } = data;
  const [lefts, sign] = [graph.vertices.count, signOf(goal)];
  const head = graph.head.map((vertex) => lefts + vertex);
  const degree = degreesOf(lefts + graph.rightVertices.count, graph.tail, head);
  const offsets: Partial<Record<string, number>> = { LEFT: 0, RIGHT: lefts };
  return {
    lefts,
    tail: graph.tail,
    head,
    cost: graph.weight.map((weight) => (Number.isNaN(weight) ? CLOSED : sign * weight)),
    capacity: degree.map((most, vertex) =>
      Math.min(most, vertex < lefts ? left.capacity[vertex] : right.capacity[vertex - lefts]),
    ),
    sign,
    degree,
    edgeOf: unknowns.item.map((item, unknown) => (kindOf(unknowns, unknown) === "EDGE" ? item : -1)),
    vertexOf: unknowns.item.map((item, unknown) => item + (offsets[kindOf(unknowns, unknown)] ?? -1 - item)),
  };
}

export function revealedCost({ sign }: AssignmentMarket, value: number): number {
  return value === UNAVAILABLE ? CLOSED : sign * value;
}

export function revealedCapacity({ degree }: AssignmentMarket, vertex: number, value: number): number {
  return value === UNAVAILABLE ? 0 : Math.min(value, degree[vertex]);
}

/** A copy that `fillMarket` may write to. */
export function ownCopy(market: AssignmentMarket): AssignmentMarket {
  return { ...market, cost: market.cost.slice(), capacity: market.capacity.slice() };
}

/** Writes the values over the market's costs and capacities, and returns it. */
export function fillMarket(market: AssignmentMarket, values: Values): AssignmentMarket {
  for (let unknown = 0; unknown < values.length; unknown++) {
    const [edge, vertex] = [market.edgeOf[unknown], market.vertexOf[unknown]];
    if (edge >= 0) market.cost[edge] = revealedCost(market, values[unknown]);
    else market.capacity[vertex] = revealedCapacity(market, vertex, values[unknown]);
  }
  return market;
}

export function assignmentOf(
  market: Pick<AssignmentMarket, "sign" | "cost">,
  edges: Int32Array,
): Solution<AssignmentListing> {
  return { optimum: optimal(market.sign * costAsWritten(market.cost, edges), edges.length), listing: { edges } };
}

/** Where weights cancel, their rounding is all that would be left, and equally good solutions would seem to differ. */
function costAsWritten(cost: Float64Array, edges: Int32Array): number {
  const total = costOfEdges(cost, edges).value;
  if (!edges.some((edge) => Math.abs(total) < CANCELLED * Math.abs(cost[edge]))) return total;
  const terms = Array.from(edges, (edge) => cost[edge]);
  const units = new DecimalUnits([terms]);
  return units.number(terms.reduce((sum, term) => sum + units.count(term), 0n));
}

export function scratchSolver(usual: AssignmentMarket): (values: Values) => Solution<AssignmentListing> {
  const market = ownCopy(usual);
  const hungarian = new Hungarian(market);
  return (values) => assignmentOf(fillMarket(market, values), hungarian.solve());
}
