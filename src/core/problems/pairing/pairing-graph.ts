import type { Graph } from "../../algorithms/graph/graph.js";
import type { GraphInput } from "../../model/input.js";
import { type Instance, kindOf } from "../../model/unknowns.js";

export interface PairingInput {
  readonly graph: GraphInput;
}

export interface PairingData {
  readonly graph: Graph;
}

export interface PairingListing {
  /** Ascending. */
  readonly edges: Int32Array;
}

/** A pairing in the solvers' terms, as plain data. */
export interface PairingGraph {
  readonly vertexCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** For each unknown its vertex, or -1. */
  readonly vertexOf: Int32Array;
  /** Likewise its edge. An unknown that cannot matter may have neither. */
  readonly edgeOf: Int32Array;
}

export function pairingGraphOf({ data: { graph }, unknowns }: Instance<PairingData>): PairingGraph {
  const [vertexOf, edgeOf] = ["VERTEX", "EDGE"].map((kind) =>
    unknowns.item.map((item, unknown) => (kindOf(unknowns, unknown) === kind ? item : -1)),
  );
  return { vertexCount: graph.vertices.count, tail: graph.tail, head: graph.head, vertexOf, edgeOf };
}
