import { checkKey } from "./key.js";
import { indexOfKey, type Keys } from "./keys.js";
import { badInput, quote } from "./refusal.js";
import type { VertexNumber } from "./sources.js";

export interface VertexNumberRules {
  /** What the vertices are called, such as "left vertex", and what their numbers are, such as "capacity". */
  readonly vertex: string;
  readonly number: string;
  /** Why no vertex can have a number; null where it can. */
  fault(number: number): string | null;
}

/** Writes each row's number over that of its vertex, or refuses the row by its key. */
export function placeNumbers(
  rows: readonly VertexNumber[],
  vertices: Keys,
  numbers: Float64Array,
  rules: VertexNumberRules,
): void {
  const isGiven = new Uint8Array(vertices.count);
  for (const { key: text, number, place } of rows) {
    const key = checkKey(text, `the ${rules.vertex}`, place);
    const vertex = indexOfKey(vertices, key);
    if (vertex < 0) throw badInput(`the graph has no ${rules.vertex} ${quote(key)}`, { key, place });
    const fault = isGiven[vertex] ? "is given twice" : rules.fault(number);
    if (fault) throw badInput(`the ${rules.number} of ${quote(key)} ${fault}`, { key, place });
    isGiven[vertex] = 1;
    numbers[vertex] = number + 0; // turns -0 into 0
  }
}
