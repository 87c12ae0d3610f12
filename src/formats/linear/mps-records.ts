import { quote } from "../../core/model/refusal.js";
import { type ModelText, NO_QUADRATICS } from "./model-text.js";

const SECTIONS = ["NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"] as const;
const QUADRATIC_SECTION = /^(?:QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION)$/;
const PULP_SENSE = /^\*SENSE:\s*(\w+)\s*$/i;
const COMMENT_OR_BLANK = /^(?:\*|\s*$)/;
const FIXED_FIELDS = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12})$/;
const FIXED_WIDTH = 61;

type MpsSection = (typeof SECTIONS)[number];

export interface MpsRecord {
  readonly section: MpsSection;
  readonly fields: readonly string[];
  readonly line: number;
}

export function freeFields(line: string): string[] {
  return line.trim().split(/\s+/);
}

/** The filled fields of the punched-card layout, in which a name may hold spaces. */
export function fixedFields(line: string): string[] {
  const card = FIXED_FIELDS.exec(line.trimEnd().padEnd(FIXED_WIDTH));
  if (!card) return freeFields(line);
  return card.slice(1).flatMap((field) => field.trim() || []);
}

/** The lines that hold data, each with the section that it stands in. */
export function* mpsRecords(text: ModelText, fieldsOf: (line: string) => string[]): Generator<MpsRecord> {
  if (!text.lines.some((line) => line.trim().toUpperCase() === "ENDATA")) {
    throw text.refusal(text.lastLine, "the file ends without ENDATA: it may have been cut short");
  }
  const pulpSense = PULP_SENSE.exec(text.lines[0]);
  if (pulpSense) yield { section: "OBJSENSE", fields: [pulpSense[1]], line: 1 };
  let section: MpsSection = "NAME";
  for (let line = 1; line <= text.lines.length; line++) {
    const content = withoutDollarComment(text.lines[line - 1]);
    if (COMMENT_OR_BLANK.test(content)) continue;
    const [first, ...rest] = freeFields(content);
    const word = first.toUpperCase();
    const mayBeHeading: boolean = rest.length === 0 || section === "NAME" || !/^\s/.test(content);
    if (mayBeHeading && QUADRATIC_SECTION.test(word)) throw text.refusal(line, NO_QUADRATICS);
    if (section === "ENDATA") throw text.refusal(line, `${quote(first)} stands after ENDATA`);
    const heading: MpsSection | null = mayBeHeading ? headingOf(word, rest.length, section) : null;
    if (heading) {
      section = heading;
      if (heading === "OBJSENSE" && rest.length > 0) yield { section, fields: rest, line };
    } else if (section === "NAME" || (rest.length === 0 && section !== "OBJSENSE")) {
      throw text.refusal(line, `${quote(first)} is none of the sections ${SECTIONS.join(", ")}`);
    } else {
      yield { section, fields: fieldsOf(content), line };
    }
  }
}

/** Data may start at the margin too, so a line like `RHS wood 4` is no heading. */
function headingOf(word: string, furtherFields: number, current: MpsSection): MpsSection | null {
  if (word === "NAME") return current === "NAME" || current === "OBJSENSE" ? word : null;
  if (word === "OBJSENSE") return furtherFields <= 1 ? word : null;
  return furtherFields === 0 ? (SECTIONS.find((section) => section === word) ?? null) : null;
}

/** A name may start with `$` too, so it opens a comment only at the margin, alone, or where a record is complete. */
function withoutDollarComment(line: string): string {
  if (!line.includes("$")) return line;
  const fields = Array.from(line.matchAll(/\S+/g));
  const isNumber = (at: number): boolean => /^[+-]?\.?\d/.test(fields[at]?.[0] ?? "");
  const comment = fields.find(({ 0: field, index }, at) => {
    if (!field.startsWith("$")) return false;
    const isPair = isNumber(at + 1) && (at + 2 === fields.length || isNumber(at + 3));
    const endsRow = at === 2 && /^[NLGE]$/.test(fields[0][0]);
    return field === "$" || (!isPair && (index === 0 || endsRow || (at > 1 && isNumber(at - 1))));
  });
  return comment ? line.slice(0, comment.index) : line;
}
