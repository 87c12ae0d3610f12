import type { GroupInput } from "./input.js";
import type { Keys } from "./keys.js";

/** An instance's groups, numbered from 0 as they were declared. */
export interface Groups {
  readonly keys: Keys;
  /** Where each group's unknowns start in `member`, and at last where they end. */
  readonly firstMember: Int32Array;
  readonly member: Int32Array;
  /** As they were given, since each revision looks their members up afresh. */
  readonly definitions: readonly GroupInput[];
  /** The unknowns from this number on were declared by a group alone. */
  readonly firstDeclared: number;
}

const inverses = new WeakMap<Groups, Map<number, number[]>>();

export function membersOf({ firstMember, member }: Groups, group: number): Int32Array {
  return member.subarray(firstMember[group], firstMember[group + 1]);
}

/** Ascending. */
export function groupsHolding(groups: Groups | undefined, unknown: number): readonly number[] {
  if (!groups) return [];
  let inverse = inverses.get(groups);
  if (!inverse) {
    inverse = new Map();
    for (let group = 0; group < groups.keys.count; group++) {
      for (const member of membersOf(groups, group)) inverse.set(member, [...(inverse.get(member) ?? []), group]);
    }
    inverses.set(groups, inverse);
  }
  return inverse.get(unknown) ?? [];
}
