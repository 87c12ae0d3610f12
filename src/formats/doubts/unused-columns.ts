import { quote } from "../../core/model/refusal.js";
import { isTelling, PACKED_NAMES, type Topic } from "../table/column-names.js";
import { wordsOf } from "../table/header.js";
import { looksPacked, unpackTags } from "../table/packed-tags.js";
import { cellOf, type Row, type Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";
import { Alike } from "./alike.js";
import { warnOfCommentedRows } from "./commented-rows.js";

/** A reader's reason to mind an unused column. */
export interface Concern {
  readonly topic: Topic;
  /** What was done instead, and what would do otherwise. */
  readonly advice: string;
  /** Whether the cell adds nothing to what was read of its row. */
  isCovered?(cell: string, row: Row, name: string): boolean;
}

interface Finding {
  readonly subject: string;
  readonly concern: Concern;
  readonly cells: Alike;
}

const MOST_WARNINGS = 12;
const LONGEST_EXAMPLE = 40;

/**
 * Every reader of a table ends with this. It reports which column filled which role, and warns of each other one
 * whose name raises a concern and whose cells bear that out.
 */
export function reportColumns(file: TextFile, table: Table, concerns: readonly Concern[] = []): void {
  const { used, ignored, unexplained } = table.header.account();
  Object.assign(file.reading, { used, ignored });
  warnOfCommentedRows(file, table);
  if (concerns.length === 0 || unexplained.length === 0) return;
  const findings = [...findingsIn(table, unexplained, concerns).values()];
  for (const { subject, concern, cells } of findings.slice(0, MOST_WARNINGS)) {
    const held = `holds ${cells.examples} in ${cells.counted("row")}`;
    cells.warn(file.report, `${subject} is not read, yet ${held}: ${concern.advice}`);
  }
  const rest = new Alike();
  for (const { subject } of findings.slice(MOST_WARNINGS)) rest.add(subject, table.header.place);
  rest.warn(file.report, `likewise ${rest.count} more: ${rest.examples}`);
}

function findingsIn(table: Table, unused: readonly number[], concerns: readonly Concern[]): Map<string, Finding> {
  const { names } = table.header;
  const findings = new Map<string, Finding>();
  const raised = new Map<string, { words: string; concerns: Concern[] }>();
  const raisedBy = (name: string): { words: string; concerns: Concern[] } => {
    let known = raised.get(name);
    if (known) return known;
    const words = wordsOf(name);
    known = { words, concerns: concerns.filter(({ topic }) => topic.names.test(words)) };
    raised.set(name, known);
    return known;
  };
  const judge = (name: string, cell: string, row: Row, within?: string): void => {
    const { words, concerns: candidates } = raisedBy(name);
    const concern = candidates.find(
      (candidate) => isTelling(candidate.topic, words, cell) && !candidate.isCovered?.(cell, row, name),
    );
    if (!concern) return;
    const subject = within ? `the tag ${quote(name)} in ${quote(within)}` : `the column ${quote(name)}`;
    const finding = findings.get(subject) ?? { subject, concern, cells: new Alike() };
    findings.set(subject, finding);
    const example = cell.length > LONGEST_EXAMPLE ? `${cell.slice(0, LONGEST_EXAMPLE).toWellFormed()}…` : cell;
    finding.cells.add(quote(example), table.placeAt(row.at));
  };
  const plain = unused.filter((column) => raisedBy(names[column]).concerns.length > 0);
  const packed = packedColumns(table, unused).filter((column) => !plain.includes(column));
  if (plain.length + packed.length === 0) return findings;
  for (const row of table.rows()) {
    for (const column of plain) judge(names[column], cellOf(row, column), row);
    for (const column of packed) {
      for (const [tag, cell] of unpackTags(cellOf(row, column))) judge(tag, cell, row, names[column]);
    }
  }
  return findings;
}

/** Those that hold many tags in a cell, by the format's word, by their names or by the first row. */
export function packedColumns(table: Table, columns: readonly number[]): number[] {
  const [first] = table.nested ? [] : table.rows();
  return columns.filter(
    (column) =>
      table.nested?.has(column) ||
      PACKED_NAMES.test(wordsOf(table.header.names[column])) ||
      (first !== undefined && looksPacked(cellOf(first, column))),
  );
}
