import { optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import { NO_SURPRISES, type Surprise } from "../../model/scenario.js";
import type { Values } from "../../model/values.js";
import { canCarry, type MaxFlowData, type MaxFlowListing } from "./flow-data.js";
import { MinimumCut } from "./minimum-cut.js";
import { settlePreflow } from "./settle-preflow.js";

export function fullFlowSolver({
  data,
  unknowns,
}: Instance<MaxFlowData>): (values: Values, surprises?: readonly Surprise[]) => Solution<MaxFlowListing> {
  const { graph, source, target } = data;
  const minimumCut = new MinimumCut(graph.vertices.count, graph.tail, graph.head, source, target);
  const setCapacity = (edge: number, capacity: number): void => {
    if (canCarry(data, edge)) minimumCut.setCapacity(edge, capacity, graph.directed ? 0 : capacity);
  };
  for (let edge = 0; edge < graph.weight.length; edge++) setCapacity(edge, graph.weight[edge]);
  return (values, surprises = NO_SURPRISES) => {
    for (let unknown = 0; unknown < unknowns.count; unknown++) setCapacity(unknowns.item[unknown], values[unknown]);
    for (const { item, value } of surprises) setCapacity(item, value);
    const solution = { optimum: optimal(minimumCut.solve()), listing: listFlow(data, minimumCut) };
    for (const { item } of surprises) setCapacity(item, graph.weight[item]);
    return solution;
  };
}

function listFlow({ graph, source, target }: MaxFlowData, minimumCut: MinimumCut): MaxFlowListing {
  const used: number[] = [];
  for (let edge = 0; edge < graph.tail.length; edge++) {
    if (minimumCut.preflowOn(edge) !== 0 || minimumCut.isCut(edge)) used.push(edge);
  }
  const edges = Int32Array.from(used);
  const signed = Float64Array.from(used, (edge) => minimumCut.preflowOn(edge));
  const preflow = {
    from: edges.map((edge, at) => (signed[at] > 0 ? graph.tail : graph.head)[edge]),
    to: edges.map((edge, at) => (signed[at] > 0 ? graph.head : graph.tail)[edge]),
    amount: signed.map(Math.abs),
  };
  const settled = settlePreflow(preflow, graph.vertices.count, source, target);
  return {
    edges: edges.filter((_, at) => settled[at] > 0),
    amounts: settled.map((amount, at) => Math.sign(signed[at]) * amount).filter((amount) => amount !== 0),
    cut: edges.filter((edge) => minimumCut.isCut(edge)),
  };
}
