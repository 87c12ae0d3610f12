import { checkKey } from "../../model/key.js";
import { keyAt } from "../../model/keys.js";
import { badInput, type Place, quote } from "../../model/refusal.js";
import { type Elements, findElement } from "./elements.js";

export interface QuotaInput {
  readonly elements: readonly string[];
  readonly max: number;
}

/** Nested groups as a forest, in which a group comes after the one around it. */
export interface Quotas {
  readonly type: "quotas";
  readonly cap: Int32Array;
  /** The smallest group around each group, or -1. */
  readonly parent: Int32Array;
  /** The smallest group around each element, or -1. */
  readonly groupOf: Int32Array;
}

interface Group {
  readonly place: Place;
  readonly members: readonly number[];
  readonly cap: number;
}

/** Taken largest first, a group crosses no earlier one exactly if all its members have the same smallest group. */
export function readQuotas(inputs: readonly QuotaInput[], elements: Elements): Quotas {
  const groups = inputs
    .map((input, at) => readGroup(input, { label: `quotas[${at}]` }, elements))
    .filter(({ members }) => members.length > 0)
    .sort((a, b) => b.members.length - a.members.length);
  const groupOf = new Int32Array(elements.keys.count).fill(-1);
  const parent = Int32Array.from(groups, ({ members, place }, group) => {
    const shared = members.reduce((a, b) => (groupOf[b] > groupOf[a] ? b : a));
    const around = groupOf[shared];
    if (members.some((member) => groupOf[member] !== around)) {
      const key = keyAt(elements.keys, shared);
      const fault = `they share ${quote(key)}, and each has elements that the other lacks`;
      const message = `this quota crosses ${groups[around].place.label}: ${fault}. Quotas must be nested or disjoint`;
      throw badInput(message, { key, place });
    }
    for (const member of members) groupOf[member] = group;
    return around;
  });
  return { type: "quotas", cap: Int32Array.from(groups, ({ cap }) => cap), parent, groupOf };
}

function readGroup({ elements: texts, max }: QuotaInput, place: Place, elements: Elements): Group {
  if (!Number.isInteger(max) || max < 0)
    throw badInput(`\`max\` is ${max}, not a whole number of at least 0`, { place });
  const members = new Set<number>();
  for (const text of texts) {
    const key = checkKey(text, "the element", place);
    const element = findElement(elements, key, () => place);
    if (members.has(element)) throw badInput(`element ${quote(key)} is listed twice`, { key, place });
    members.add(element);
  }
  return { place, members: [...members], cap: Math.min(max, members.size) };
}
