import type { EdgeInput, UnknownInput } from "../../model/input.js";
import type { ReducedInstance } from "../../model/problem.js";
import { listedWeight, restated, type Unknowns } from "../../model/unknowns.js";
import type { Network } from "./route-network.js";
import type { ShortestPathInput } from "./shortest-path-input.js";

/**
 * A network as an instance of its own, in which each toll is an entry and an exit with the unknown edge between them.
 * `names` holds the keys of the vertices that `ends` speaks of; the others get numbers that are not among those keys.
 */
export function exportNetwork(
  { unknownAt, first, head, weight }: Network,
  unknowns: Unknowns,
  names: ReadonlyMap<number, string>,
  ends: Pick<ShortestPathInput, "source" | "target" | "places">,
): ReducedInstance {
  const freshName = namesBesides(new Set(names.values()));
  const entry = Array.from(unknownAt, (_, vertex) => names.get(vertex) ?? freshName());
  const edges: EdgeInput[] = [];
  const unknownInputs: UnknownInput[] = [];
  unknownAt.forEach((unknown, vertex) => {
    const exit = unknown < 0 ? entry[vertex] : freshName();
    if (unknown >= 0) {
      edges.push({ from: entry[vertex], to: exit, ...listedWeight(unknowns, unknown) });
      unknownInputs.push({ ...restated(unknowns, unknown), edge: String(edges.length) });
    }
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      edges.push({ from: exit, to: entry[head[arc]], weight: weight[arc] });
    }
  });
  // A list of edges can name a vertex only by an edge at it.
  const reached = new Set(head);
  for (const [vertex, name] of names) {
    if (first[vertex] === first[vertex + 1] && !reached.has(vertex)) edges.push({ from: name, to: name, weight: 0 });
  }
  return {
    problem: { shortestPath: { graph: { edges }, directed: true, ...ends } },
    unknowns: unknownInputs,
    offset: 0,
  };
}

function namesBesides(taken: ReadonlySet<string>): () => string {
  let last = 0;
  return () => {
    do last++;
    while (taken.has(String(last)));
    return String(last);
  };
}
