import type { GroupInput, UnknownInput } from "../input.js";
import type { ItemTable } from "../items.js";
import { keyAt } from "../keys.js";
import type { Definition, Instance, Problem } from "../problem.js";
import { badInput, quote } from "../refusal.js";
import { inlineSources, type Sources } from "../sources.js";
import { type Unknowns, unknownOfItem } from "../unknowns.js";
import { nounOf } from "./item-finder.js";
import { type GroupOptions, resolveWithGroups } from "./resolve-groups.js";

/** Turns what a user registers into an instance, or refuses it. A table of unknowns is read once the items are known. */
export async function defineInstance<Input, Data>(
  problem: Pick<Problem<Input, Data>, "define" | "items">,
  input: Input,
  unknownInputs: readonly UnknownInput[] | ((tables: readonly ItemTable[]) => Promise<readonly UnknownInput[]>),
  sources: Sources = inlineSources,
  { groups = [], ...options }: { groups?: readonly GroupInput[] } & Pick<GroupOptions, "warn" | "mostMembers"> = {},
): Promise<Instance<Data>> {
  const definition = await problem.define(input, sources);
  const tables = problem.items(definition.data);
  const unknowns = resolveWithGroups(
    typeof unknownInputs === "function" ? await unknownInputs(tables) : unknownInputs,
    groups,
    tables,
    options,
  );
  for (const table of tables) refuseMissingWeights(table, unknowns, definition);
  return { data: definition.data, unknowns };
}

export function refuseMissingWeights(
  { kind, keys, weight }: ItemTable,
  unknowns: Unknowns,
  definition: Definition<unknown>,
): void {
  if (!weight) return;
  const unknownOf = unknownOfItem(unknowns, kind, keys.count);
  for (let item = 0; item < keys.count; item++) {
    if (!Number.isNaN(weight[item]) || unknownOf[item] >= 0) continue;
    const key = keyAt(keys, item);
    const message = `${nounOf(kind)} ${quote(key)} has no weight: give it one, or make it an unknown`;
    throw badInput(message, { key, place: definition.placeOf?.(item) });
  }
}
