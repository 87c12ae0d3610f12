import type { ItemKind } from "./items.js";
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
  "NODE_LINK",
  "XLSX",
  "OSM",
] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export const PROFILES = ["CAR", "BICYCLE", "FOOT"] as const;
export type Profile = (typeof PROFILES)[number];

export interface FileInput {
  /** Only for messages: the content tells the format. */
  readonly name: string;
  /** As saved: perhaps gzipped, and in any encoding. */
  readonly bytes: Uint8Array;
  readonly format?: FileFormat | null;
  readonly columns?: ColumnsInput | null;
  readonly decimalComma?: boolean | null;
  /** A workbook's sheet. It is needed where more than one holds a table. */
  readonly sheet?: string | null;
  /** Whether a table's first row names its columns. By default the content tells. */
  readonly header?: boolean | null;
  /** Every edge weighs 1. */
  readonly unitWeights?: boolean | null;
  /** Who travels an OpenStreetMap file's roads; by default a car. */
  readonly profile?: Profile | null;
  /** The weights that words in the weight column stand for. */
  readonly weights?: readonly WordWeightInput[] | null;
}

export interface WordWeightInput {
  readonly word: string;
  readonly weight: number;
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
  /** Says that `key` is an item's, of this kind. */
  readonly kind?: ItemKind | null;
  readonly value?: number | null;
  /** In place of `value`: this many times the listed weight, or for a group its members' own values. */
  readonly factor?: number | null;
  /** In place of `value`, on a map from OpenStreetMap: the edge's length at this speed, or each member's of a group. */
  readonly speedKmh?: number | null;
  readonly available?: boolean | null;
  readonly pending?: boolean | null;
  /** Set where it came from a file. */
  readonly place?: Place;
}

/** One key for many unknowns. Its members are all that its fields name. */
export interface GroupInput {
  readonly key: string;
  readonly unknowns?: readonly string[] | null;
  readonly edges?: readonly string[] | null;
  /** All edges at these vertices. */
  readonly edgesAt?: readonly string[] | null;
  /** All edges of these OpenStreetMap ways or GeoJSON features, both ways. */
  readonly ways?: readonly string[] | null;
  /** All edges with this name. */
  readonly road?: string | null;
  /** The promises of the members that it declares, as multiples of their listed weights. */
  readonly minFactor?: number | null;
  readonly maxFactor?: number | null;
  readonly canBeUnavailable?: boolean | null;
  /** Set where it came from a file. */
  readonly place?: Place;
}

/** One field, named after the problem: `{ shortestPath: { graph, source, target } }`. */
export type ProblemInput = Readonly<Record<string, unknown>>;
