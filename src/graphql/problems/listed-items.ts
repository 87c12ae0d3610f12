import type { Answer, Listed } from "../../app/solving/answer.js";
import { isReal } from "../../core/extremes.js";
import type { Graph } from "../../core/graph/graph.js";
import { edgeTable, type Item, type ItemKind, itemAt } from "../../core/items.js";
import { type Keys, keyAt } from "../../core/keys.js";
import { kindOf } from "../../core/unknowns.js";
import { builder } from "../builder.js";
import { type Slice, slice } from "../slices.js";

export interface Edge extends Item {
  readonly weight: number | null;
}

export const EdgeType = builder.objectRef<Edge>("Edge").implement({
  description: "An edge of the instance as it was registered, never one of the kernel.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "Its name." }),
    from: t.id({
      description: "Its first end as registered, even where it is used the other way.",
      resolve: ({ from }) => from as string,
    }),
    to: t.id({ description: "Its second end as registered.", resolve: ({ to }) => to as string }),
    weight: t.exposeFloat("weight", {
      nullable: true,
      description: "As revealed, if it is an unknown. Null where the problem has no weights.",
    }),
  }),
});

/** A list of a solution, which is empty unless that is OPTIMAL. */
export async function listOf<Data, Listing, Entry>(
  answer: Answer<Data, Listing>,
  list: (listed: Listed<Data, Listing>) => Entry[],
): Promise<Entry[]> {
  const listed = await answer.list();
  return listed ? list(listed) : [];
}

export function keysAt(keys: Keys, items: Int32Array, wanted: Slice): string[] {
  return slice(items.length, wanted, (i) => keyAt(keys, items[i]));
}

export function edgesAt(listed: Listed<{ graph: Graph }>, edges: Int32Array, wanted: Slice): Edge[] {
  const edgeAt = edgeReader(listed);
  return slice(edges.length, wanted, (i) => edgeAt(edges[i]));
}

export function edgeReader(listed: Listed<{ graph: Graph }>): (edge: number) => Edge {
  const table = edgeTable(listed.data.graph);
  const weightOf = table.weight && weightReader(listed, "EDGE", table.weight);
  return (edge) => {
    const weight = weightOf?.(edge) ?? Number.NaN;
    return { ...itemAt(table, edge), weight: isReal(weight) ? weight : null };
  };
}

/** An item's weight under the solution's values. Making it takes time only for the unknowns. */
export function weightReader(
  { unknowns, values }: Listed,
  kind: ItemKind,
  weight: Float64Array,
): (item: number) => number {
  const revealed = new Map<number, number>();
  values.forEach((value, unknown) => {
    if (kindOf(unknowns, unknown) === kind) revealed.set(unknowns.item[unknown], value);
  });
  return (item) => revealed.get(item) ?? weight[item];
}
