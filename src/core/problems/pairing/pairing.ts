import { edgeTable } from "../../model/items.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Typed } from "../../model/presentation.js";
import type { Instance, Problem } from "../../model/problem.js";
import { fillIn } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { Blossoms } from "./blossoms.js";
import { afreshPairer } from "./pair-afresh.js";
import { type PairingData, type PairingInput, type PairingListing, pairingGraphOf } from "./pairing-graph.js";
import {
  kernelCounter,
  type PairingKernel,
  pairingKernelSize,
  reducedPairing,
  reducePairing,
} from "./pairing-kernel.js";
import { type Pairing, pairingPresentation } from "./pairing-presentation.js";
import { pairRepairer } from "./repair-pairs.js";

export type { PairingData, PairingInput, PairingKernel, PairingListing };

/** A maximum matching in any graph, where vertices and edges may be missing. */
export const pairing: Problem<PairingInput, PairingData, PairingKernel, PairingListing> &
  Typed<{ pairing: PairingInput }, Pairing> = {
  name: "pairing",
  field: "pairing",
  presentation: pairingPresentation,
  async define(input, sources) {
    const { graph } = await sources.graph(input.graph, { weights: "none", direction: "undirected" });
    return { data: { graph } };
  },
  items: ({ graph }) => [{ kind: "VERTEX", keys: graph.vertices, weight: null, unknown: {} }, edgeTable(graph, {})],
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  traits: () => ({ goal: "MAXIMIZE", favourable: "high", objective: "count" }),

  reduction: {
    version: 1,
    reduce: reducePairing,
    size: pairingKernelSize,
    errorBound: (kernel) => ("draws" in kernel ? kernel.errorBound : 0),
    solver(kernel) {
      const count = kernelCounter(kernel);
      return (values) => optimal(count(values));
    },
    lifter: (_, instance) => lister(instance, pairRepairer),
    export: (_, instance) => reducedPairing(instance),
  },

  fullSolver: (instance) => lister(instance, afreshPairer),
  appraise,
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
  listingOf: (_, edges) => ({ edges: edges.toSorted() }),
};

function lister(
  instance: Instance<PairingData>,
  method: (blossoms: Blossoms) => (values: Values) => number,
): (values: Values) => Solution<PairingListing> {
  const blossoms = new Blossoms(pairingGraphOf(instance));
  const pair = method(blossoms);
  return (values) => {
    pair(values);
    const edges = blossoms.edges();
    return { optimum: optimal(edges.length), listing: { edges } };
  };
}

function appraise(
  { data: { graph }, unknowns }: Instance<PairingData>,
  values: Values,
  { edges }: PairingListing,
): number | null {
  const vertex = fillIn(new Float64Array(graph.vertices.count), unknowns, "VERTEX", values);
  const edge = fillIn(new Float64Array(graph.edges.count), unknowns, "EDGE", values);
  for (const pair of edges) {
    for (const end of [graph.tail[pair], graph.head[pair]]) {
      if (edge[pair] === UNAVAILABLE || vertex[end] === UNAVAILABLE) return null;
      vertex[end] = UNAVAILABLE;
    }
  }
  return edges.length;
}
