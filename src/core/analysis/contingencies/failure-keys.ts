import { keyAt } from "../../model/keys.js";
import { quote } from "../../model/refusal.js";
import type { Unknowns } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { nameUnknowns, refusalOfKey, unknownsBehind } from "../name-unknowns.js";

/** An unknown or a group, with the unknowns that are lost when it fails. */
export interface FailureKey {
  readonly key: string;
  readonly members: readonly number[];
}

/** The keys that `among` names; without it, every unknown that is available and can fail. */
export function failureKeys(
  unknowns: Unknowns,
  values: Values,
  among: readonly string[] | null | undefined,
): FailureKey[] {
  const { keys, canBeUnavailable } = unknowns;
  if (among == null) {
    return [...canBeUnavailable.keys()]
      .filter((unknown) => canBeUnavailable[unknown] && values[unknown] !== UNAVAILABLE)
      .map((unknown) => ({ key: keyAt(keys, unknown), members: [unknown] }));
  }
  return nameUnknowns(among, unknowns).map((named, at) => {
    const members = [...unknownsBehind(unknowns, named)];
    const promised = members.find((member) => !canBeUnavailable[member]);
    if (promised === undefined) return { key: among[at], members };
    const subject = named < 0 ? `holds ${quote(keyAt(keys, promised))}, which ` : "";
    throw refusalOfKey(among[at], `${subject}cannot be unavailable`);
  });
}

export function valuesWithout(values: Values, failed: readonly FailureKey[]): Values {
  const left = values.slice();
  for (const { members } of failed) for (const member of members) left[member] = UNAVAILABLE;
  return left;
}
