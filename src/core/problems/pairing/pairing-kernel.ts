import { PRIME } from "../../algorithms/algebra/float-field.js";
import { Random } from "../../algorithms/random.js";
import type { UnknownInput } from "../../model/input.js";
import { keyAt } from "../../model/keys.js";
import type { Instance, ReducedInstance, Size } from "../../model/problem.js";
import { restated } from "../../model/unknowns.js";
import type { Values } from "../../model/values.js";
import { Blossoms } from "./blossoms.js";
import { fold } from "./fold.js";
import { type PairingData, type PairingGraph, pairingGraphOf } from "./pairing-graph.js";
import { type PortBlocks, pairCounter, portBlocksOf } from "./port-blocks.js";
import { pairRepairer } from "./repair-pairs.js";
import { eliminateCertain, tutteMatrix } from "./tutte-matrix.js";

const PROMISED_ERROR = 1e-9;
/** A larger folded graph is not tried as a matrix. */
const MOST_EDGES = 1e6;
/** A rank is worth so many products, and further ones for each edge that a search could scan instead. */
const [FEW_PRODUCTS, PRODUCTS_FOR_AN_EDGE] = [1e5, 20];
/** The share of the unknowns that is taken to be absent in judging that. */
const USUAL_ABSENCE = 0.1;

/** Independent draws of a matrix of O(k²) numbers, or where those cannot be had in time, the folded graph. */
export type PairingKernel =
  | { readonly draws: readonly PortBlocks[]; readonly errorBound: number }
  | { readonly graph: PairingGraph; readonly pairs: number };

/**
 * No draw errs high. One errs low only if a Pfaffian vanishes, whose degree is at most half the rows, or if the mixes
 * lose rank, by a determinant whose degree is at most the ports. By Schwartz and Zippel that bounds the chance.
 */
export function reducePairing(instance: Instance<PairingData>, seed: number): PairingKernel {
  const { pairs, formerVertex, formerEdge, ...graph } = fold(pairingGraphOf(instance));
  const random = new Random(seed);
  const draws: PortBlocks[] = [];
  let errorBound = 1;
  while (errorBound > PROMISED_ERROR) {
    const matrix = graph.tail.length <= MOST_EDGES ? tutteMatrix(graph, random) : null;
    const blocks = matrix && eliminateCertain(matrix) && portBlocksOf(matrix, random);
    if (!blocks || productsFor(blocks) > FEW_PRODUCTS + PRODUCTS_FOR_AN_EDGE * graph.tail.length)
      return { graph, pairs };
    draws.push({ ...blocks, pairs: pairs + blocks.pairs });
    errorBound *= (matrix.rows.length / 2 + matrix.ports.length) / PRIME;
  }
  return { draws, errorBound };
}

export function kernelCounter(kernel: PairingKernel): (values: Values) => number {
  if ("draws" in kernel) return pairCounter(kernel.draws);
  const repair = pairRepairer(new Blossoms(kernel.graph));
  return (values) => kernel.pairs + repair(values);
}

/** A matrix counts its ports and free columns, and the entries above its diagonal that are not 0. */
export function pairingKernelSize(kernel: PairingKernel): Size {
  if ("graph" in kernel) return { vertices: kernel.graph.vertexCount, items: kernel.graph.tail.length };
  const [{ firstPort, firstEntry, freeColumns, entries, unknown }] = kernel.draws;
  let [vertices, items] = [unknown.length, 0];
  freeColumns.forEach((free, block) => {
    const width = firstPort[block + 1] - firstPort[block] + free;
    const own = entries.subarray(firstEntry[block], firstEntry[block + 1]);
    vertices += free;
    items += own.filter((entry, at) => entry !== 0 && at % width > at / width).length;
  });
  return { vertices, items };
}

/** The folded graph, which has no bound in the number of unknowns. A merged vertex has the key of one of its parts. */
export function reducedPairing(instance: Instance<PairingData>): ReducedInstance {
  const { vertices, edges: edgeKeys } = instance.data.graph;
  const { tail, head, vertexOf, edgeOf, formerVertex, formerEdge, pairs } = fold(pairingGraphOf(instance));
  const keyOf = (vertex: number): string => keyAt(vertices, formerVertex[vertex]);
  const edges = Array.from(formerEdge, (edge, at) => ({
    key: keyAt(edgeKeys, edge),
    from: keyOf(tail[at]),
    to: keyOf(head[at]),
  }));
  const unknowns = Array.from(vertexOf).flatMap((vertex, unknown): UnknownInput[] => {
    if (vertex >= 0) return [{ ...restated(instance.unknowns, unknown), vertex: keyOf(vertex) }];
    return edgeOf[unknown] < 0 ? [] : [{ ...restated(instance.unknowns, unknown), edge: edges[edgeOf[unknown]].key }];
  });
  // No graph may be empty.
  if (edges.length === 0) edges.push({ key: "1", from: "1", to: "1" });
  return { problem: { pairing: { graph: { edges } } }, unknowns, offset: pairs };
}

function productsFor({ firstPort, freeColumns }: PortBlocks): number {
  return freeColumns.reduce(
    (total, _, block) => total + (USUAL_ABSENCE * (firstPort[block + 1] - firstPort[block])) ** 3,
    0,
  );
}
