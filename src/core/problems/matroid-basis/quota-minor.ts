import type { GroundSet, IndependentSet } from "../../algorithms/greedy/ground-set.js";
import { type Remainder, remainderOf } from "../../algorithms/greedy/remainder.js";
import { settle } from "../../algorithms/greedy/settle.js";
import type { QuotaInput, Quotas } from "./quotas.js";

/** A growing set of elements within every cap. */
export class QuotaTally implements IndependentSet {
  /** How many more each group takes. */
  readonly room: Int32Array;
  readonly #quotas: Quotas;

  constructor(quotas: Quotas) {
    this.room = quotas.cap.slice();
    this.#quotas = quotas;
  }

  clear(): void {
    this.room.set(this.#quotas.cap);
  }

  spans(element: number): boolean {
    const { groupOf, parent } = this.#quotas;
    for (let group = groupOf[element]; group >= 0; group = parent[group]) if (this.room[group] === 0) return true;
    return false;
  }

  add(element: number): boolean {
    if (this.spans(element)) return false;
    const { groupOf, parent } = this.#quotas;
    for (let group = groupOf[element]; group >= 0; group = parent[group]) this.room[group]--;
    return true;
  }
}

/** Contracting the forced elements takes them off the caps. */
export function reduceQuotas(quotas: Quotas, ground: GroundSet): { remainder: Remainder; minor: Quotas } {
  const tally = new QuotaTally(quotas);
  const settlement = settle(ground, tally);
  tally.clear();
  for (const element of settlement.forced) tally.add(element);
  const remainder = remainderOf(ground, settlement, (element) => tally.spans(element));
  const groupOf = remainder.element.map((element) => quotas.groupOf[element]);
  return { remainder, minor: withoutSlackCaps({ ...quotas, cap: tally.room, groupOf }) };
}

/** A cap binds only if it is below its group's size and the cap around it. Of equal groups the lower cap counts. */
function withoutSlackCaps(quotas: Quotas): Quotas {
  const sizes = membersOf(quotas).map(({ length }) => length);
  const kept: { cap: number; parent: number; size: number }[] = [];
  const keptAs = new Int32Array(sizes.length);
  sizes.forEach((size, group) => {
    const cap = quotas.cap[group];
    const parent = quotas.parent[group] < 0 ? -1 : keptAs[quotas.parent[group]];
    const around = parent < 0 ? null : kept[parent];
    keptAs[group] = parent;
    if (cap >= size || (around && cap >= around.cap)) return;
    if (around?.size === size) around.cap = cap;
    else keptAs[group] = kept.push({ cap, parent, size }) - 1;
  });
  return {
    type: "quotas",
    cap: Int32Array.from(kept, ({ cap }) => cap),
    parent: Int32Array.from(kept, ({ parent }) => parent),
    groupOf: quotas.groupOf.map((group) => (group < 0 ? -1 : keptAs[group])),
  };
}

export function restatedQuotas(quotas: Quotas, keyOf: (element: number) => string): QuotaInput[] {
  return membersOf(quotas).map((members, group) => ({ elements: members.map(keyOf), max: quotas.cap[group] }));
}

function membersOf({ parent, groupOf }: Quotas): number[][] {
  const members = Array.from(parent, (): number[] => []);
  groupOf.forEach((smallest, element) => {
    for (let group = smallest; group >= 0; group = parent[group]) members[group].push(element);
  });
  return members;
}
