import type { Keys } from "../../model/keys.js";
import type { Place } from "../../model/refusal.js";

/** A graph as registered: edge `e` runs from `tail[e]` to `head[e]`. Loops and parallel edges are allowed. */
export interface Graph {
  /** In a bipartite graph, the left side, which `tail` counts. */
  readonly vertices: Keys;
  /** The side that `head` counts in a bipartite graph; else null. */
  readonly rightVertices: Keys | null;
  readonly edges: Keys;
  /** Whether the edges' keys are only their rows' numbers: for all alike, or for each. Read it by `numberedEdges`. */
  readonly numbered?: boolean | Uint8Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** NaN where none is listed, which only an unknown may be. Null where the problem has no weights. */
  readonly weight: Float64Array | null;
  /** Only in a transport, where the weights are costs. `NO_LIMIT` where none is listed. */
  readonly capacity?: Float64Array;
  readonly directed: boolean;
  /** 1 for each vertex that may be an end of a route, flow or path but never inside one. Null where there is none. */
  readonly zone: Uint8Array | null;
  /** For maps only: x and y of each vertex in turn, NaN where not known. Null where none is. */
  readonly position: Float64Array | null;
  /** Further names of vertices: the name at an index stands for the key at the same. Absent where there is none. */
  readonly aliases?: { readonly names: Keys; readonly keys: Keys };
  /** Only where the graph was read from a map, and never in what release 0.1.0 stored. */
  readonly roads?: Roads;
  /** They bind routes and tables of routes. Absent where there is none. */
  readonly turns?: TurnRestrictions;
}

/** What a map says of each edge, in arrays as long as `tail`. An edge that was added later has -1, 0 or NaN. */
export interface Roads {
  /** An index into `names`, or -1. */
  readonly name: Int32Array;
  readonly names: Keys;
  /** An index into `ways`, the ids of OpenStreetMap's ways or GeoJSON's features, or -1. */
  readonly way: Int32Array;
  readonly ways: Keys;
  /** An index into `ROAD_CLASSES`. */
  readonly class: Uint8Array;
  /** The edge's line among the map's `RoadLines`, from 1. It is negative where the edge runs against it, and 0 for none. */
  readonly line: Int32Array;
  /** Null unless weights are seconds, so that a speed can stand for one. */
  readonly metres: Float64Array | null;
  /** The credit that every view of the map must show. */
  readonly attribution: string | null;
}

/** After the edge `from[r]`, a route may not take `onto[r]`; where `only[r]` is 1, it may take no other. */
export interface TurnRestrictions {
  readonly from: Int32Array;
  /** -1 where that edge has been removed. */
  readonly onto: Int32Array;
  readonly only: Uint8Array;
}

export interface WeightedGraph extends Graph {
  readonly weight: Float64Array;
}

/** What a problem asks of a list or a file of edges. */
export interface GraphNeeds {
  /** A length and a capacity are at least 0; they differ in the column that a file gives for them. */
  readonly weights: "none" | "length" | "capacity" | "signed";
  /** A file that marks every edge as two-way overrules "directed". */
  readonly direction: "directed" | "undirected" | "bipartite";
  /** The problem is undirected unless it is told otherwise, so a file's one-way edges draw a warning. */
  readonly mayBeDirected?: boolean;
  /** Edges have a capacity beside their weight, which is a cost. */
  readonly capacities?: boolean;
}

export interface GraphReading {
  readonly graph: Graph;
  placeOf(edge: number): Place;
  /** Whether a file gave some capacities as infinite. They are `NO_LIMIT`. */
  readonly hasUnlimited?: boolean;
  /** Those that the file itself lists, as DIMACS `min` does. */
  readonly supplies?: readonly VertexNumber[];
}

/** A number that a list or a file gives to a vertex. */
export interface VertexNumber {
  /** The column or field that named the vertex, such as "left". */
  readonly column: string;
  readonly key: string;
  readonly number: number;
  readonly place: Place;
}
