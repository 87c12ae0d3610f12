import type { ItemTable } from "../../model/items.js";
import { checkKey } from "../../model/key.js";
import { indexOfKey, type Keys, KeysBuilder } from "../../model/keys.js";
import { badInput, type Place, quote } from "../../model/refusal.js";
import { LARGEST_WEIGHT } from "../../model/values.js";

export interface ElementInput {
  readonly key: string;
  readonly weight?: number | null;
}

export interface Elements {
  readonly keys: Keys;
  /** NaN where none is listed, which only an unknown may be. */
  readonly weight: Float64Array;
}

export function placeOfElement(element: number): Place {
  return { label: `elements[${element}]` };
}

export function readElements(inputs: readonly ElementInput[]): Elements {
  if (inputs.length === 0) throw badInput("the matroid has no elements");
  const keys = new KeysBuilder();
  const weights = Float64Array.from(inputs, ({ key: text, weight }, element) => {
    const place = placeOfElement(element);
    const key = checkKey(text, "the element's key", place);
    if (keys.intern(key) !== element) throw badInput(`element ${quote(key)} is listed twice`, { key, place });
    if (weight == null) return Number.NaN;
    if (Math.abs(weight) <= LARGEST_WEIGHT) return weight + 0; // turns -0 into 0
    const fault = `has the weight ${weight}, beyond the largest size of ${LARGEST_WEIGHT}`;
    throw badInput(`element ${quote(key)} ${fault}`, { key, place });
  });
  return { keys: keys.finish(), weight: weights };
}

export function findElement({ keys }: Elements, key: string, placeOf: () => Place): number {
  const element = indexOfKey(keys, key);
  if (element < 0) throw badInput(`${quote(key)} is not one of the \`elements\``, { key, place: placeOf() });
  return element;
}

export function elementTables({ elements }: { readonly elements: Elements }): ItemTable[] {
  return [{ kind: "ELEMENT", ...elements, unknown: {} }];
}
