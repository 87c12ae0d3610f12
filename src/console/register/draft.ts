import type { ProblemName } from "../api/graphql.js";
import { Store } from "../api/store.js";
import type { ItemAddress } from "../model/contents.js";

export const FILE_HINT = "CSV, DIMACS, TNTP, STP, GraphML, GeoJSON, Matrix Market, MPS or LP; plain or gzip";

/** Carries a file from the start page to the form. */
export const droppedFile = new Store<File | null>(null);

export interface ChosenUnknown extends ItemAddress {
  readonly key: string;
  /** An edge's, by which it is found in another reading. Null where its key alone is to tell. */
  readonly ends: string | null;
  readonly min: string;
  readonly max: string;
  readonly canBeUnavailable: boolean;
}

/** All that decides what is read from the file. */
export interface Reading {
  readonly file: File | null;
  readonly coordinates: File | null;
  readonly problem: ProblemName;
  readonly directed: boolean;
  /** Each is empty where the server is to tell. */
  readonly columns: Readonly<Record<"key" | "from" | "to" | "weight", string>>;
  readonly decimalMark: string;
}

/** The rest of the form, as typed. */
export interface Draft {
  readonly key: string;
  readonly source: string;
  readonly target: string;
  readonly places: string;
  readonly maximize: boolean;
  readonly maxSize: string;
  readonly weights: string;
  readonly unknowns: readonly ChosenUnknown[];
  readonly unknownsFile: File | null;
}

export function readingOf(file: File | null): Reading {
  const problem = /\.(mps|lp)(\.gz)?$/i.test(file?.name ?? "") ? "LINEAR_PROGRAM" : "SHORTEST_PATH";
  const columns = { key: "", from: "", to: "", weight: "" };
  return { file, coordinates: null, problem, directed: true, columns, decimalMark: "" };
}

export function draftOf(file: File | null): Draft {
  const key = file?.name.replace(/(\.\w+)?(\.gz)?$/i, "") ?? "";
  return {
    key,
    source: "",
    target: "",
    places: "",
    maximize: false,
    maxSize: "10",
    weights: "",
    unknowns: [],
    unknownsFile: null,
  };
}
