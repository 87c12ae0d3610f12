import type { Answer } from "../../app/instantiations/answer.js";
import type { Edge, NamedList, Shortfall } from "../../core/model/presentation.js";
import { builder } from "../builder.js";
import { ItemType } from "../instances/items.js";
import { type Slice, slice } from "../slices.js";

export const EdgeType = builder.objectRef<Edge>("Edge").implement({
  description: "An edge of the instance as it was registered, never one of the kernel.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "Its name." }),
    from: t.exposeID("from", { description: "Its first end as registered, even where it is used the other way." }),
    to: t.exposeID("to", { description: "Its second end as registered." }),
    weight: t.exposeFloat("weight", {
      nullable: true,
      description: "As revealed, if it is an unknown. Null where the problem has no weights.",
    }),
    name: t.exposeString("name", { nullable: true, description: "Its road's, where a map gave one." }),
  }),
});

export const ShortfallType = builder.objectRef<Shortfall>("Shortfall").implement({
  description: "What a vertex could still take.",
  fields: (t) => ({
    item: t.expose("item", { type: ItemType, description: "The vertex." }),
    amount: t.exposeFloat("amount", { description: "Above 0." }),
  }),
});

/** The resolver of one of a solution's lists, which is empty unless that is OPTIMAL. */
export function pageOf<Data, Listing, Entry>(
  list: NamedList<Data, Listing, Entry>,
): (answer: Answer<Data, Listing>, wanted: Slice) => Promise<Entry[]> {
  return async (answer, wanted) => {
    const listed = await answer.list();
    if (!listed) return [];
    const entries = list.of(listed);
    return slice(entries.length, wanted, entries.at);
  };
}
