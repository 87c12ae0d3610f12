import { indexOfKey, keyAt } from "../../model/keys.js";
import { badInput, quote } from "../../model/refusal.js";
import type { Unknowns } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";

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
  membersOfGroup: (key: string) => ArrayLike<number> | null = () => null,
): FailureKey[] {
  const { keys, canBeUnavailable } = unknowns;
  if (among == null) {
    return [...canBeUnavailable.keys()]
      .filter((unknown) => canBeUnavailable[unknown] && values[unknown] !== UNAVAILABLE)
      .map((unknown) => ({ key: keyAt(keys, unknown), members: [unknown] }));
  }
  const named = new Set<string>();
  return among.map((key) => {
    if (named.has(key)) throw badInput(`\`among\` names ${quote(key)} twice`, { key });
    named.add(key);
    const unknown = indexOfKey(keys, key);
    const found = unknown >= 0 ? [unknown] : membersOfGroup(key);
    if (!found) throw badInput(`\`among\` names ${quote(key)}, which is neither an unknown nor a group`, { key });
    const members = Array.from(found);
    const promised = members.find((member) => !canBeUnavailable[member]);
    if (promised === undefined) return { key, members };
    const subject = unknown >= 0 ? "it" : `its member ${quote(keyAt(keys, promised))}`;
    throw badInput(`\`among\` names ${quote(key)}, but ${subject} cannot be unavailable`, { key });
  });
}

export function valuesWithout(values: Values, failed: readonly FailureKey[]): Values {
  const left = values.slice();
  for (const { members } of failed) for (const member of members) left[member] = UNAVAILABLE;
  return left;
}
