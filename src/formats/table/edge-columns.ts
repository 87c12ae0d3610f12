import type { ColumnsInput } from "../../core/model/input.js";
import { quote } from "../../core/model/refusal.js";
import type { GraphNeeds } from "../../core/model/sources.js";
import { END_NAMES, LESSER_END_NAMES, NAMES } from "./column-names.js";
import { type Header, isPosition, NO_COLUMN } from "./header.js";

export interface EndColumns {
  readonly from: number;
  readonly to: number;
}

/** Whether a row names both ends, in the usual words or in the user's. With positions, any names chosen must show. */
export function namesEnds(header: Header, columns: ColumnsInput): boolean {
  const { from, to } = columns;
  const named = (choice: string | null | undefined): choice is string => !!choice && !isPosition(choice);
  const names = Object.values(columns).filter(named);
  if ((isPosition(from) || isPosition(to)) && names.length > 0) return names.every((name) => header.has(name));
  return [...END_NAMES, ...LESSER_END_NAMES].some(
    (pair) => header.has(named(from) ? from : pair[0]) && header.has(named(to) ? to : pair[1]),
  );
}

/** Whether a row names two ends in the usual words, whatever the user chose. */
export function namesUsualEnds(header: Header): boolean {
  return namesEnds(header, {});
}

/** Null where the header names no pair. */
export function findEnds(header: Header, { from, to }: ColumnsInput): EndColumns | null {
  const fits = (pair: readonly string[]): unknown => (from || header.has(pair[0])) && (to || header.has(pair[1]));
  // OSMnx adds `from` and `to` where `u` and `v` have lost their order.
  const yields = ([first]: readonly string[]): boolean => first === "u" && header.has("from") && header.has("to");
  const usual = END_NAMES.filter((pair) => fits(pair) && !yields(pair));
  const pairs = usual.length > 0 ? usual : LESSER_END_NAMES.filter(fits);
  if (pairs.length > 1 && !(from && to)) {
    const listed = pairs.map((pair) => pair.map(quote).join(" and ")).join(", or ");
    throw header.refusal(`the ends may be ${listed}: choose with columns.from and columns.to`);
  }
  if (pairs.length === 0 && !from && !to) return null;
  if (pairs.length === 0) throw header.refusal("only one end has a column: give columns.from and columns.to");
  const ends = {
    from: header.use("from", header.chosenOr(from || null, "from", [pairs[0][0]])),
    to: header.use("to", header.chosenOr(to || null, "to", [pairs[0][1]])),
  };
  if (ends.from === ends.to)
    throw header.refusal("the two ends need different columns: choose with columns.from and columns.to");
  return ends;
}

/** `NO_COLUMN` where the problem reads no weights, or the table has none. */
export function findWeight(header: Header, { weight }: ColumnsInput, weights: GraphNeeds["weights"]): number {
  if (weights === "none") return NO_COLUMN;
  if (weight) return header.chosen(weight, "weight");
  if (weights === "capacity") return header.find("capacity", "weight");
  const plain = header.find(...NAMES.weight);
  if (plain !== NO_COLUMN) return plain;
  const measures = NAMES.measure.filter((name) => header.has(name));
  if (measures.length > 1) {
    throw header.refusal(`the weight may be ${measures.map(quote).join(" or ")}: choose with columns.weight`);
  }
  return header.find(...measures);
}

/** `NO_COLUMN` where edges have no capacity beside their weight, or the table has none. */
export function findCapacity(header: Header, { capacity }: ColumnsInput, { capacities }: GraphNeeds): number {
  return capacities ? header.chosenOr(capacity, "capacity", ["capacity"]) : NO_COLUMN;
}

/** OSMnx's `key` only tells parallel edges apart. */
export function isOsmnx(header: Header): boolean {
  return header.has("u") && header.has("v") && header.has("key");
}
