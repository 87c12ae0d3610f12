import type { InputField } from "../../core/model/input-fields.js";
import type { ProblemName } from "../api/graphql.js";
import type { ItemAddress } from "../model/contents.js";
import { type Update, useKept } from "../shell/use-kept.js";
import type { ColumnRole, ProblemForm } from "./problem-form.js";

export const FILE_HINT =
  "CSV, a workbook, OpenStreetMap, GeoJSON, GraphML, DIMACS, TNTP, STP, Matrix Market, MPS or LP";

/** In place of a header's line. */
export const NO_HEADER = 0;
/** In place of a key column. No header has a cell like it. */
export const ROW_NUMBERS = "\0";
export const NO_COLUMNS: FileChoices["columns"] = { key: "", from: "", to: "", weight: "", capacity: "" };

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
  /** Null, and each text empty, where the server is to tell. */
  readonly header: { readonly line: number; readonly isFirst: boolean } | null;
  readonly columns: Readonly<Record<ColumnRole, string>>;
  readonly decimalMark: string;
  readonly sheet: string;
  readonly profile: "CAR" | "BICYCLE" | "FOOT";
  readonly unitWeights: boolean;
  /** Such as "yes 2, maybe 1". */
  readonly words: string;
}

/** The rest of the form, as typed. */
export interface InstanceDraft {
  readonly key: string;
  /** By the names of the problem's fields. What was typed stays when another problem is chosen. */
  readonly texts: Readonly<Record<string, string>>;
  readonly tables: Readonly<Record<string, File | null>>;
  readonly maximize: boolean;
  readonly unknowns: readonly ChosenUnknown[];
  readonly unknownsFile: File | null;
}

export interface Registration {
  readonly reading: FileChoices;
  readonly draft: InstanceDraft;
}

const AS_THE_FILE_TELLS = {
  header: null,
  columns: NO_COLUMNS,
  decimalMark: "",
  sheet: "",
  profile: "CAR",
  unitWeights: false,
  words: "",
} as const;

export const BLANK_REGISTRATION: Registration = {
  reading: { file: null, coordinates: null, problem: "SHORTEST_PATH", directed: true, ...AS_THE_FILE_TELLS },
  draft: { key: "", texts: {}, tables: {}, maximize: false, unknowns: [], unknownsFile: null },
};

/** The new instance that is being filled in. */
export function useRegistration(): [Registration | null, Update<Registration | null>] {
  return useKept<Registration | null>(["register"], null);
}

/** A corrected file keeps all that was filled in. One of another kind keeps all but the way to read it. */
export function withFile(registration: Registration | null, file: File | null): Registration {
  const { reading, draft } = registration ?? BLANK_REGISTRATION;
  const [[stem, ending], [lastStem, lastEnding]] = [partsOf(file), partsOf(reading.file)];
  const isOtherKind = !!file && !!reading.file && ending !== lastEnding;
  const problem = ending === ".mps" || ending === ".lp" ? "LINEAR_PROGRAM" : reading.problem;
  return {
    reading: { ...reading, ...(isOtherKind && AS_THE_FILE_TELLS), file, problem },
    draft:
      draft.key === "" || (draft.key === lastStem && !registration?.draft.unknowns.length)
        ? { ...draft, key: stem }
        : draft,
  };
}

function partsOf(file: File | null): [stem: string, ending: string] {
  const [, stem, ending = ""] = /^(.*?)(?:\.osm)?(\.\w+)??(?:\.gz)?$/is.exec(file?.name ?? "") ?? [];
  return [stem ?? "", ending.toLowerCase()];
}

/** As its user said, or else as it was recognised. Null while neither is so. */
export function headerLineOf(
  { header }: FileChoices,
  preview: { headerLine: number | null; format: string },
): number | null {
  return header?.line ?? preview.headerLine ?? (preview.format === "TNTP" ? NO_HEADER : null);
}

export function textOf({ texts }: InstanceDraft, name: string, field: InputField): string {
  return texts[name] ?? (field.type === "count" ? String(field.initial) : "");
}

/** A list of vertices is asked for only while none of the problem's single ones is given. */
export function hasNoEnds({ texts }: InstanceDraft, { ends }: ProblemForm): boolean {
  return ends.every(([name]) => (texts[name] ?? "").trim() === "");
}
