import type { UnknownInput } from "../../model/input.js";
import { keyAt } from "../../model/keys.js";
import type { Instance, ReducedInstance } from "../../model/problem.js";
import { restated } from "../../model/unknowns.js";
import type { AssignmentData, CapacityInput } from "./assignment-data.js";
import type { AssignmentKernel } from "./assignment-kernel.js";

/** The kept edges under their own keys, with the capacities and unknowns of the vertices that they touch. */
export function reducedAssignment(
  { market, registered }: AssignmentKernel,
  { data, unknowns }: Instance<AssignmentData>,
): ReducedInstance {
  const { graph, goal, left, right } = data;
  const { lefts, degree, edgeOf, vertexOf } = market;
  const selectorOf = (vertex: number): { left: string } | { right: string } =>
    vertex < lefts ? { left: keyAt(graph.vertices, vertex) } : { right: keyAt(graph.rightVertices, vertex - lefts) };
  const edges = Array.from(registered, (edge) => ({
    key: keyAt(graph.edges, edge),
    from: keyAt(graph.vertices, graph.tail[edge]),
    to: keyAt(graph.rightVertices, graph.head[edge]),
    ...(!Number.isNaN(graph.weight[edge]) && { weight: graph.weight[edge] }),
  }));
  const capacities = Array.from(degree).flatMap((edgeCount, vertex): CapacityInput[] => {
    const [side, at] = vertex < lefts ? [left, vertex] : [right, vertex - lefts];
    return edgeCount > 0 && side.capacity[at] !== side.usual
      ? [{ ...selectorOf(vertex), capacity: side.capacity[at] }]
      : [];
  });
  const kept = Array.from(edgeOf).flatMap((edge, unknown): UnknownInput[] => {
    if (edge >= 0) return [{ ...restated(unknowns, unknown), edge: edges[edge].key }];
    return degree[vertexOf[unknown]] > 0 ? [{ ...restated(unknowns, unknown), ...selectorOf(vertexOf[unknown]) }] : [];
  });
  // No graph may be empty.
  if (edges.length === 0) edges.push({ key: "1", from: "1", to: "1", weight: 0 });
  const assignment = { graph: { edges }, goal, leftCapacity: left.usual, rightCapacity: right.usual, capacities };
  return { problem: { assignment }, unknowns: kept, offset: 0 };
}
