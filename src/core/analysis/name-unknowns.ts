import { type Groups, membersOf } from "../model/groups.js";
import { asKey } from "../model/key.js";
import { indexOfKey } from "../model/keys.js";
import { badInput, quote, type Refusal } from "../model/refusal.js";
import type { Unknowns } from "../model/unknowns.js";

/**
 * What these keys name: an unknown by its number, and group g as ~g, which is negative. Each is added to `named`, and
 * refused if it is there already.
 */
export function nameUnknowns(keys: readonly string[], unknowns: Unknowns, named = new Set<number>()): number[] {
  return keys.map((text) => {
    const key = asKey(text) ?? "";
    const unknown = indexOfKey(unknowns.keys, key);
    const group = unknowns.groups ? indexOfKey(unknowns.groups.keys, key) : -1;
    if (unknown < 0 && group < 0) throw refusalOfKey(text, "is not an unknown of this instance");
    const found = unknown < 0 ? ~group : unknown;
    if (named.has(found)) throw refusalOfKey(text, "is named twice");
    named.add(found);
    return found;
  });
}

/** The unknowns that one of those stands for. */
export function unknownsBehind({ groups }: Unknowns, named: number): Int32Array {
  return named < 0 ? membersOf(groups as Groups, ~named) : Int32Array.of(named);
}

export function refusalOfKey(key: string, fault: string): Refusal {
  return badInput(`${quote(key)} ${fault}`, { key: key.slice(0, 200) });
}
