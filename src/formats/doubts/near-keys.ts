import type { GraphReading } from "../../core/algorithms/graph/graph.js";
import { indexOfKey, type Keys, keyAt } from "../../core/model/keys.js";
import { type Place, quote } from "../../core/model/refusal.js";
import type { ReadingReport } from "../reading-report.js";
import { Alike } from "./alike.js";

const WORDS_FOR_NOTHING = ["NA", "N/A", "n/a", "#N/A", "<NA>", "\\N", "null", "NULL", "None", "nan", "NaN", "-", "?"];
/** A spreadsheet shows a long number so, or keeps 15 of its digits. */
const ROUNDED = /^\d(?:[.,]\d+)?E\+(?:1[1-9]|[2-9]\d)$/;
const MOST_KEPT_DIGITS = 15;
const [ZERO, NINE] = Buffer.from("09");

/** Warns of vertices that are likely one, or none, or several. They stay as they are. */
export function warnOfNearKeys(reading: GraphReading, report: ReadingReport): void {
  const { vertices, rightVertices, tail, head } = reading.graph;
  const [near, nothing, rounded] = [new Alike(), new Alike(), new Alike()];
  for (const keys of rightVertices ? [vertices, rightVertices] : [vertices]) {
    if (!keys.spelled) continue;
    const sides = rightVertices ? [keys === vertices ? tail : head] : [tail, head];
    // Only the first finding of a kind shows its place, which takes a search of the edges.
    const note = (findings: Alike, vertex: number, example = quote(keyAt(keys, vertex))): void =>
      findings.add(
        example,
        findings.count === 0 ? placeOfVertex(reading, sides, vertex) : undefined,
        keyAt(keys, vertex),
      );
    for (const vertex of WORDS_FOR_NOTHING.map((word) => indexOfKey(keys, word)))
      if (vertex >= 0) note(nothing, vertex);
    for (const vertex of cutToFifteenDigits(keys)) note(rounded, vertex);
    const folds = new Map<string, number>();
    for (let vertex = 0; vertex < keys.count; vertex++) {
      if (isPlainCount(keys, vertex)) continue;
      const key = keyAt(keys, vertex);
      if (ROUNDED.test(key)) note(rounded, vertex);
      const fold = folded(key);
      if (fold === key) continue;
      const twin = folds.get(fold) ?? indexOfKey(keys, fold);
      if (twin < 0) folds.set(fold, vertex);
      else note(near, Math.max(vertex, twin), `${quote(keyAt(keys, twin))} beside ${quote(key)}`);
    }
  }
  const stay = "they stay apart, so spell them alike if they are one";
  near.warn(report, `${near.counted("pair")} of vertices nearly share a key (${near.examples}): ${stay}`);
  const joins = "is read as a vertex, which joins all its edges: fill in the end, or remove those rows";
  nothing.warn(report, `an end such as ${nothing.examples} ${joins}`);
  const merged = "several vertices may have become one, so save the ids as text";
  rounded.warn(report, `a spreadsheet seems to have rounded ${rounded.counted("id")} (${rounded.examples}): ${merged}`);
}

function placeOfVertex(reading: GraphReading, sides: readonly Int32Array[], vertex: number): Place | undefined {
  const edges = sides.map((ends) => ends.indexOf(vertex)).filter((edge) => edge >= 0);
  return edges.length > 0 ? reading.placeOf(Math.min(...edges)) : undefined;
}

/** Most large files have only such keys, which are their own folds and need not be made into strings. */
function isPlainCount({ spelled }: Keys, index: number): boolean {
  const { text, start } = spelled as NonNullable<Keys["spelled"]>;
  for (let at = start[index]; at < start[index + 1]; at++) if (text[at] < ZERO || text[at] > NINE) return false;
  return text[start[index]] !== ZERO;
}

/** The numbers of more than 15 digits, if every one of them ends in zeros from there on. */
function cutToFifteenDigits(keys: Keys): number[] {
  const { start } = keys.spelled as NonNullable<Keys["spelled"]>;
  const long: number[] = [];
  for (let index = 0; index < keys.count; index++) {
    if (start[index + 1] - start[index] <= MOST_KEPT_DIGITS || !isPlainCount(keys, index)) continue;
    if (/[1-9]/.test(keyAt(keys, index).slice(MOST_KEPT_DIGITS))) return [];
    long.push(index);
  }
  return long;
}

/** A key without its case, width, invisible characters and closing stop; or a number in its plainest form. */
function folded(key: string): string {
  const plain = /[^ -~]/.test(key) ? key.normalize("NFKC").replace(/\p{Cf}/gu, "") : key;
  const text = plain
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(?<=.)[.。]$/, "");
  if (/^\d+(\.\d+)?e[+-]\d+$/.test(text) && Number.isSafeInteger(Number(text))) return String(Number(text));
  const [, whole, fraction = ""] = /^\+?0*(\d+?)(?:\.(?=\d)(\d*?)0*)?$/.exec(text) ?? [];
  if (whole === undefined) return text;
  return fraction === "" ? whole : `${whole}.${fraction}`;
}
