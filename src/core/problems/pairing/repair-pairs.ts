import { UNAVAILABLE, type Values } from "../../model/values.js";
import { type Blossoms, SINGLE } from "./blossoms.js";
import { afreshPairer } from "./pair-afresh.js";

/**
 * Leaves a largest matching in `blossoms`, and gives its size. It starts from one with everything there, and takes the
 * items away one at a time: only a vertex that one of them frees can then start an augmenting path. Once those searches
 * have cost as much as all others could, it searches from every single vertex instead.
 */
export function pairRepairer(blossoms: Blossoms): (values: Values) => number {
  const { vertexCount, tail, head, vertexOf, edgeOf } = blossoms.graph;
  const { mate, isClosed } = blossoms;
  const basePairs = afreshPairer(blossoms)(new Float64Array(0));
  const base = mate.slice();
  return (values) => {
    let [pairs, isLargest] = [basePairs, true];
    const part = (one: number, other: number, seekers: readonly number[]): void => {
      mate[one] = mate[other] = SINGLE;
      isLargest &&= blossoms.steps <= vertexCount;
      if (!isLargest || !seekers.some((seeker) => blossoms.augment(seeker))) pairs--;
    };
    blossoms.restore();
    mate.set(base);
    for (let unknown = 0; unknown < values.length; unknown++) {
      if (values[unknown] !== UNAVAILABLE) continue;
      const [vertex, edge] = [vertexOf[unknown], edgeOf[unknown]];
      if (vertex >= 0) {
        blossoms.bar(vertex);
        if (mate[vertex] !== SINGLE) part(vertex, mate[vertex], [mate[vertex]]);
      } else if (edge >= 0) {
        isClosed[edge] = 1;
        if (mate[tail[edge]] === head[edge]) part(tail[edge], head[edge], [tail[edge], head[edge]]);
      }
    }
    return isLargest ? pairs : pairs + blossoms.maximise();
  };
}
