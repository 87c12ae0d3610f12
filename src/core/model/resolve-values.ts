import type { ValueInput } from "./input.js";
import { asKey } from "./key.js";
import { indexOfKey, keyAt } from "./keys.js";
import { badInput, quote } from "./refusal.js";
import type { Unknowns } from "./unknowns.js";
import { LARGEST_WEIGHT, UNAVAILABLE, type Values } from "./values.js";

/** Stands in `Values` for an unknown that has none yet. No solver is given it. */
export const PENDING = Number.NaN;

/** One checked `ValueInput`. */
export interface Assignment {
  readonly unknown: number;
  /** As in `Values`, or `PENDING`. */
  readonly value: number;
  readonly isDefault: boolean;
}

/** Checks users' values against the unknowns and their promises. */
export function resolveValues(inputs: readonly ValueInput[], unknowns: Unknowns): Assignment[] {
  const seen = new Uint8Array(unknowns.count);
  return inputs.map((input) => {
    const unknown = unknownNamed(unknowns, input.key);
    if (unknown < 0) throw refusal(input, "is not an unknown of this instance");
    if (seen[unknown]) throw refusal(input, "is given twice");
    seen[unknown] = 1;
    const value = numberOf(input, unknowns, unknown);
    const fault = Number.isNaN(value) ? null : brokenPromise(unknowns, unknown, value);
    if (fault) throw refusal(input, fault);
    return { unknown, value, isDefault: input.available === true };
  });
}

/** How a value, or `UNAVAILABLE`, breaks an unknown's promise; null where it keeps it. */
export function brokenPromise(unknowns: Unknowns, unknown: number, value: number): string | null {
  if (value === UNAVAILABLE) return unknowns.canBeUnavailable[unknown] ? null : "cannot be unavailable";
  if (value < unknowns.min[unknown]) return `cannot be ${value}, which is below its min of ${unknowns.min[unknown]}`;
  if (value > unknowns.max[unknown]) return `cannot be ${value}, which is above its max of ${unknowns.max[unknown]}`;
  return null;
}

/** A what-if's values: those given, else those of `base`, and for what is still pending the default. */
export function scenarioValues(inputs: readonly ValueInput[], unknowns: Unknowns, base?: Values): Values {
  const values = new Float64Array(base ?? unknowns.defaults);
  for (const { unknown, value } of resolveValues(inputs, unknowns)) values[unknown] = value;
  for (let unknown = 0; unknown < values.length; unknown++) {
    if (!Number.isNaN(values[unknown])) continue;
    values[unknown] = unknowns.defaults[unknown];
    if (!Number.isNaN(values[unknown])) continue;
    throw refusal({ key: keyAt(unknowns.keys, unknown) }, "needs a value: the data lists no weight to be its default");
  }
  return values;
}

/** Nearly every key comes as it is stored, and so needs no checking. */
function unknownNamed({ keys }: Unknowns, text: string): number {
  const unknown = indexOfKey(keys, text);
  return unknown >= 0 ? unknown : indexOfKey(keys, asKey(text) ?? "");
}

function numberOf(input: ValueInput, unknowns: Unknowns, unknown: number): number {
  const { value, available, pending } = input;
  if (Number(value != null) + Number(available != null) + Number(pending === true) !== 1) {
    throw refusal(input, "needs exactly one of `value`, `available` and `pending: true`");
  }
  if (pending) return PENDING;
  if (available === false) return UNAVAILABLE;
  if (value == null) {
    if (!Number.isNaN(unknowns.defaults[unknown])) return unknowns.defaults[unknown];
    throw refusal(input, "needs a `value`: the data lists no weight to be its default");
  }
  if (!unknowns.weighted[unknown]) throw refusal(input, "has no weight: say whether it is `available`");
  if (Math.abs(value) <= LARGEST_WEIGHT) return value + 0; // turns -0 into 0
  throw refusal(input, `cannot be ${value}, which is beyond the largest size of ${LARGEST_WEIGHT}`);
}

function refusal({ key, place }: ValueInput, fault: string): Error {
  return badInput(`${quote(key)} ${fault}`, { key: key.slice(0, 200), place });
}
