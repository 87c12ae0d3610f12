import { addMultiple, randomElement, residue } from "../algebra/float-field.js";
import type { Random } from "../random.js";
import { drawGammoids, type NodeVectors } from "./gammoids.js";
import { nodesOf, type PathNetwork, SINK_NODE, SOURCE_NODE, walkedBackwards } from "./path-network.js";
import type { StepBudget } from "./step-budget.js";
import { forEachReach, torso } from "./torso.js";

const STEPS_TO_DRAW = 16;

/** The length of a node's tensor, and so the most nodes that a basis can have. */
export function tensorLength(network: PathNetwork): number {
  const [sources, sinks] = [nodesOf(network, SOURCE_NODE).length, nodesOf(network, SINK_NODE).length];
  return sources * sinks * largestInnerCut(sources, sinks);
}

/**
 * Gives each inner node the tensor product of three vectors: that of a copy of it with only its entries, in the
 * gammoid from the sources; that of a copy with only its exits, in the gammoid to the sinks; and a fresh one, in a
 * uniform matroid. If a node lies in every minimum cut between some sources and sinks, it alone extends that cut in all
 * three, so the other nodes' tensors do not span its own (Kratsch and Wahlström).
 *
 * The gammoids are those of the torso without the `bypassed` nodes. The function that is returned reuses its result.
 */
export function drawTensors(
  network: PathNetwork,
  bypassed: Uint8Array,
  random: Random,
  budget: StepBudget,
): ((node: number) => Float64Array) | null {
  const rest = torso(network, bypassed, budget);
  const gammoids = rest && drawGammoids(rest, random, budget);
  const entries = gammoids && mixPredecessors(network, bypassed, gammoids.fromSources, random, budget);
  const exits = gammoids && mixPredecessors(walkedBackwards(network), bypassed, gammoids.toSinks, random, budget);
  if (!entries || !exits) return null;
  const tensor = new Float64Array(tensorLength(network));
  return (node) => {
    tensor.fill(0);
    for (let start = 0; start < tensor.length; ) {
      const fresh = randomElement(random);
      for (let i = 0; i < entries.length; i++, start += exits.length) {
        const factor = residue(fresh * entries.elements[node * entries.length + i]);
        addMultiple(tensor, start, factor, exits.elements, node * exits.length, exits.length);
      }
    }
    return tensor;
  };
}

/** A cut that is as large as the sources or the sinks can be swapped for them, and so needs no inner node. */
function largestInnerCut(sources: number, sinks: number): number {
  return Math.max(Math.min(sources, sinks) - 1, 0);
}

function mixPredecessors(
  network: PathNetwork,
  bypassed: Uint8Array,
  { length, elements }: NodeVectors,
  random: Random,
  budget: StepBudget,
): NodeVectors | null {
  const mixed = new Float64Array(elements.length);
  const finished = forEachReach(network, bypassed, budget, (from, to) => {
    addMultiple(mixed, to * length, randomElement(random), elements, from * length, length);
    return length + STEPS_TO_DRAW;
  });
  return finished ? { length, elements: mixed } : null;
}
