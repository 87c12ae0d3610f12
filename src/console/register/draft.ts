import type { InputField } from "../../core/model/input-fields.js";
import { Cell } from "../api/cell.js";
import type { ProblemName } from "../api/graphql.js";
import type { ItemAddress } from "../model/contents.js";
import type { ProblemForm } from "./problem-form.js";

export const FILE_HINT = "CSV, DIMACS, TNTP, STP, GraphML, GeoJSON, Matrix Market, MPS or LP; plain or gzip";

/** Carries a file from the start page to the form. */
export const droppedFile = new Cell<File | null>(null);

export interface ChosenUnknown extends ItemAddress {
  readonly key: string;
  /** An edge's, by which it is found in another reading. Null where its key alone is to tell. */
  readonly ends: string | null;
  readonly min: string;
  readonly max: string;
  readonly canBeUnavailable: boolean;
}

/** All that decides what is read from the file. */
export interface FileChoices {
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
  /** By the names of the problem's fields. What was typed stays when another problem is chosen. */
  readonly texts: Readonly<Record<string, string>>;
  readonly tables: Readonly<Record<string, File | null>>;
  readonly maximize: boolean;
  readonly unknowns: readonly ChosenUnknown[];
  readonly unknownsFile: File | null;
}

export function choicesFor(file: File | null): FileChoices {
  const problem = /\.(mps|lp)(\.gz)?$/i.test(file?.name ?? "") ? "LINEAR_PROGRAM" : "SHORTEST_PATH";
  const columns = { key: "", from: "", to: "", weight: "" };
  return { file, coordinates: null, problem, directed: true, columns, decimalMark: "" };
}

export function draftOf(file: File | null): Draft {
  const key = file?.name.replace(/(\.\w+)?(\.gz)?$/i, "") ?? "";
  return { key, texts: {}, tables: {}, maximize: false, unknowns: [], unknownsFile: null };
}

export function textOf({ texts }: Draft, name: string, field: InputField): string {
  return texts[name] ?? (field.type === "count" ? String(field.initial) : "");
}

/** A list of vertices is asked for only while none of the problem's single ones is given. */
export function hasNoEnds({ texts }: Draft, { ends }: ProblemForm): boolean {
  return ends.every(([name]) => (texts[name] ?? "").trim() === "");
}
