import { adjacency } from "../../algorithms/graph/adjacency.js";
import type { GraphInput } from "../../model/input.js";
import { type Keys, keyAt } from "../../model/keys.js";
import type { Sources } from "../../model/sources.js";
import { type Elements, findElement } from "./elements.js";

/** Element `e` can take the distinct slots from `slot[first[e]]` up to `slot[first[e + 1]]`. */
export interface Transversal {
  readonly type: "transversal";
  readonly slots: Keys;
  readonly first: Int32Array;
  readonly slot: Int32Array;
}

export async function readTransversal(input: GraphInput, elements: Elements, sources: Sources): Promise<Transversal> {
  const { graph, placeOf } = await sources.graph(input, { weights: "none", direction: "bipartite" });
  const heads = graph.rightVertices ?? graph.vertices;
  const elementOf = graph.head.map((head, edge) => findElement(elements, keyAt(heads, head), () => placeOf(edge)));
  const listed = adjacency(elements.keys.count, elementOf, graph.tail);

  const first = new Int32Array(listed.first.length);
  const slot = new Int32Array(listed.head.length);
  const lastTaker = new Int32Array(graph.vertices.count).fill(-1);
  let count = 0;
  for (let element = 0; element < elements.keys.count; element++) {
    for (let at = listed.first[element]; at < listed.first[element + 1]; at++) {
      if (lastTaker[listed.head[at]] !== element) slot[count++] = listed.head[at];
      lastTaker[listed.head[at]] = element;
    }
    first[element + 1] = count;
  }
  return { type: "transversal", slots: graph.vertices, first, slot: slot.slice(0, count) };
}

/** Whether each element has a slot of its own, of those that it can take. */
export function slotsFit({ first, slot }: Transversal, elements: Int32Array, slots: Int32Array): boolean {
  if (slots.length !== elements.length || new Set(slots).size !== slots.length) return false;
  return elements.every((element, at) => slot.subarray(first[element], first[element + 1]).includes(slots[at]));
}
