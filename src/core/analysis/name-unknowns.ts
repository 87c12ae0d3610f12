import { asKey } from "../model/key.js";
import { indexOfKey } from "../model/keys.js";
import { badInput, quote, type Refusal } from "../model/refusal.js";
import type { Unknowns } from "../model/unknowns.js";

/** The unknowns with these keys. Each is added to `named`, and refused if it is there already. */
export function nameUnknowns(keys: readonly string[], unknowns: Unknowns, named = new Set<number>()): number[] {
  return keys.map((text) => {
    const key = asKey(text);
    const unknown = key === null ? -1 : indexOfKey(unknowns.keys, key);
    if (unknown < 0) throw refusalOfKey(text, "is not an unknown of this instance");
    if (named.has(unknown)) throw refusalOfKey(text, "is named twice");
    named.add(unknown);
    return unknown;
  });
}

export function refusalOfKey(key: string, fault: string): Refusal {
  return badInput(`${quote(key)} ${fault}`, { key: key.slice(0, 200) });
}
