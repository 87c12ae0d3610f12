import { UNAVAILABLE, type Values } from "../../model/values.js";
import { type Blossoms, SINGLE } from "./blossoms.js";

/** Leaves a largest matching in `blossoms`, and gives its size. Karp and Sipser's greedy start leaves few to search for. */
export function afreshPairer(blossoms: Blossoms): (values: Values) => number {
  const { vertexCount, tail, head: end, vertexOf, edgeOf } = blossoms.graph;
  const { mate, isClosed } = blossoms;
  const { first, head, edge } = blossoms.arcs;
  /** The open edges to other single vertices; 0 once a vertex is paired or gone. */
  const degree = new Int32Array(vertexCount);
  const listedDegree = degree.map((_, vertex) =>
    head.subarray(first[vertex], first[vertex + 1]).reduce((count, other) => count + +(other !== vertex), 0),
  );
  const leaves = new Int32Array(2 * vertexCount);
  let leafCount = 0;

  const withdraw = (vertex: number): void => {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const other = head[arc];
      if (degree[other] > 0 && !isClosed[edge[arc]] && --degree[other] === 1) leaves[leafCount++] = other;
    }
  };

  /** With its neighbour of least degree. */
  const pair = (vertex: number): void => {
    let partner = SINGLE;
    degree[vertex] = 0;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const other = head[arc];
      if (degree[other] > 0 && !isClosed[edge[arc]] && (partner === SINGLE || degree[other] < degree[partner]))
        partner = other;
    }
    mate[vertex] = partner;
    mate[partner] = vertex;
    degree[partner] = 0;
    withdraw(vertex);
    withdraw(partner);
  };

  return (values) => {
    blossoms.startWithout(values);
    degree.set(listedDegree);
    const gone = [...values.keys()].filter((unknown) => values[unknown] === UNAVAILABLE);
    for (const closed of gone.map((unknown) => edgeOf[unknown])) {
      if (closed < 0 || tail[closed] === end[closed]) continue;
      degree[tail[closed]]--;
      degree[end[closed]]--;
    }
    leafCount = 0;
    for (const vertex of gone.map((unknown) => vertexOf[unknown])) {
      if (vertex < 0) continue;
      degree[vertex] = 0;
      withdraw(vertex);
    }
    leafCount = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) if (degree[vertex] === 1) leaves[leafCount++] = vertex;

    let pairs = 0;
    for (let next = 0; leafCount > 0 || next < vertexCount; ) {
      const vertex = leafCount > 0 ? leaves[--leafCount] : next++;
      if (degree[vertex] === 0) continue;
      pair(vertex);
      pairs++;
    }
    return pairs + blossoms.maximise();
  };
}
