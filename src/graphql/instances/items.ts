import type { Item } from "../../core/model/items.js";
import type { Size } from "../../core/model/problem.js";
import { builder } from "../builder.js";

export const ItemKindType = builder.enumType("ItemKind", {
  description: "What an item is.",
  values: {
    EDGE: { description: "An edge of a graph." },
    VERTEX: { description: "A vertex of a graph." },
    LEFT: { description: "A vertex on the left side of a matching." },
    RIGHT: { description: "A vertex on the right side of a matching." },
    ELEMENT: { description: "An element of a matroid." },
    CONSTRAINT: { description: "A row of a linear program." },
    VARIABLE: { description: "A column of a linear program." },
  },
});

export const ItemType = builder.objectRef<Item>("Item").implement({
  description: "One part of an instance.",
  fields: (t) => ({
    kind: t.expose("kind", { type: ItemKindType, description: "What it is." }),
    key: t.exposeID("key", { description: "Its name among the items of its kind." }),
    from: t.exposeID("from", { nullable: true, description: "An edge's first end; else null." }),
    to: t.exposeID("to", { nullable: true, description: "An edge's second end; else null." }),
  }),
});

export const SizeType = builder.objectRef<Size>("Size").implement({
  description: "How large an instance or a kernel is.",
  fields: (t) => ({
    vertices: t.exposeInt("vertices", {
      nullable: true,
      description: "Matroids and linear programs have none, and give null.",
    }),
    items: t.exposeInt("items", { description: "Its edges, its elements or its constraints." }),
  }),
});
