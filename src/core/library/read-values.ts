import type { ValueInput } from "../model/input.js";
import { badInput, quote } from "../model/refusal.js";
import { scenarioValues } from "../model/resolve-values.js";
import type { Unknowns } from "../model/unknowns.js";
import type { Values as ValueArray } from "../model/values.js";
import { checkValueList, typeOf } from "./check-input.js";

/**
 * By the unknowns' keys, a weight or whether the item is available: `{ bridge: 9, ferry: false }`. The API's list of
 * `ValueInput` serves too. An unknown that is left out has its default.
 */
export type Values = Readonly<Record<string, number | boolean>> | readonly ValueInput[];

export function readValues(values: Values, unknowns: Unknowns): ValueArray {
  if (Array.isArray(values)) {
    checkValueList(values);
    return scenarioValues(values, unknowns);
  }
  // A Map has no entries of this kind, and would pass for no values at all.
  if (typeOf(values) !== "an object" || Symbol.iterator in values) {
    throw badInput("values are a plain object of numbers and booleans by key, or a list");
  }
  return scenarioValues(Object.entries(values).map(valueInput), unknowns);
}

function valueInput([key, value]: [string, unknown]): ValueInput {
  if (typeof value === "number") return { key, value };
  if (typeof value === "boolean") return { key, available: value };
  throw badInput(`${quote(key)} must be a number or a boolean, not ${typeOf(value)}`, { key });
}
