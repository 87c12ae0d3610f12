import type { GraphNeeds, GraphReading, VertexNumber } from "../algorithms/graph/graph.js";
import { inlineGraph } from "../algorithms/graph/inline-graph.js";
import type { FileInput, GraphInput } from "./input.js";
import type { Keys } from "./keys.js";
import { badInput } from "./refusal.js";

/** How a problem gets at its data. The core reads no file: whoever calls it supplies the readers. */
export interface Sources {
  graph(input: GraphInput, needs: GraphNeeds): Promise<GraphReading>;
  matrix(file: FileInput): Promise<MatrixEntries>;
  linearModel(file: FileInput): Promise<LinearModel>;
  /** A table beside a graph that gives vertices a number each. Every row names its vertex in one of `keyColumns`. */
  vertexNumbers(file: FileInput, keyColumns: readonly string[], numberColumn: string): Promise<VertexNumber[]>;
}

export type { GraphNeeds, GraphReading, VertexNumber };

/** A sparse matrix, counted from 0, with any mirroring done. Entries at one position add up. */
export interface MatrixEntries {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly row: Int32Array;
  readonly column: Int32Array;
  /** Each a well-formed decimal that means what its digits say, such as "-1.25e-3". */
  readonly value: readonly string[];
}

/** Optimise `constant + cost · x` with `lower ≤ x ≤ upper` and `rightSide - below ≤ A x ≤ rightSide + above`. */
export interface LinearModel {
  readonly maximize: boolean;
  readonly constant: number;
  readonly variables: Keys;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly constraints: Keys;
  readonly rightSide: Float64Array;
  readonly below: Float64Array;
  readonly above: Float64Array;
  /** A by columns: variable `j` has the entries `first[j]` up to `first[j + 1]`. */
  readonly first: Int32Array;
  readonly row: Int32Array;
  readonly coefficient: Float64Array;
}

/** For callers that hold their data as lists. */
export const inlineSources: Sources = {
  graph: async ({ edges, file, coordinates }, needs) =>
    edges && !file && !coordinates ? inlineGraph(edges, needs) : refuseFile(),
  matrix: async () => refuseFile(),
  linearModel: async () => refuseFile(),
  vertexNumbers: async () => refuseFile(),
};

function refuseFile(): never {
  throw badInput("the core reads no files: give the edges or rows as a list");
}
