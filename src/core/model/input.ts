import type { Place } from "./refusal.js";

/** What users write, in the API's own shape. As in GraphQL, null means the same as leaving a field out. */

export type Goal = "MINIMIZE" | "MAXIMIZE";

export interface EdgeInput {
  readonly key?: string | null;
  readonly from: string;
  readonly to: string;
  readonly weight?: number | null;
  /** For a transport. Without one there is no limit. */
  readonly capacity?: number | null;
}

export interface GraphInput {
  readonly edges?: readonly EdgeInput[] | null;
  readonly file?: FileInput | null;
  readonly coordinates?: FileInput | null;
}

export const FILE_FORMATS = [
  "CSV",
  "DIMACS",
  "TNTP",
  "STP",
  "GRAPHML",
  "GEOJSON",
  "MATRIX_MARKET",
  "MPS",
  "LP",
] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export interface FileInput {
  /** Only for messages: the content tells the format. */
  readonly name: string;
  /** As saved: perhaps gzipped, and in any encoding. */
  readonly bytes: Uint8Array;
  readonly format?: FileFormat | null;
  readonly columns?: ColumnsInput | null;
  readonly decimalComma?: boolean | null;
}

export interface ColumnsInput {
  readonly key?: string | null;
  readonly from?: string | null;
  readonly to?: string | null;
  readonly weight?: string | null;
  readonly capacity?: string | null;
}

export type Quantity = "WEIGHT" | "CAPACITY";

export interface UnknownInput {
  readonly key?: string | null;
  readonly edge?: string | null;
  readonly from?: string | null;
  readonly to?: string | null;
  readonly vertex?: string | null;
  readonly left?: string | null;
  readonly right?: string | null;
  readonly element?: string | null;
  readonly constraint?: string | null;
  readonly variable?: string | null;
  /** Which number of an edge in a transport; by default its weight. */
  readonly of?: Quantity | null;
  readonly min?: number | null;
  readonly max?: number | null;
  readonly canBeUnavailable?: boolean | null;
  /** Set where it came from a file. */
  readonly place?: Place;
}

export interface ValueInput {
  readonly key: string;
  readonly value?: number | null;
  readonly available?: boolean | null;
  readonly pending?: boolean | null;
  /** Set where it came from a file. */
  readonly place?: Place;
}

/** One field, named after the problem: `{ shortestPath: { graph, source, target } }`. */
export type ProblemInput = Readonly<Record<string, unknown>>;
