import type { NamedSurprise, Value } from "../../app/instantiations/snapshot-values.js";
import { builder } from "../builder.js";
import { ItemKindType, ItemType } from "../instances/items.js";

export const SurpriseType = builder.objectRef<NamedSurprise>("Surprise").implement({
  description: "A value on an item that is no unknown.",
  fields: (t) => ({
    item: t.expose("item", { type: ItemType, description: "What it concerns." }),
    value: t.exposeFloat("value", {
      nullable: true,
      description: "Its weight; null if it is unavailable or takes none.",
    }),
    available: t.exposeBoolean("available", { description: "Whether the item is there." }),
  }),
});

export const ValueType = builder.objectRef<Value>("Value").implement({
  description: "What has been revealed of one unknown.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "The unknown's key." }),
    value: t.exposeFloat("value", {
      nullable: true,
      description: "Its weight, times its groups' factors; null if it is unavailable or takes none.",
    }),
    available: t.exposeBoolean("available", { description: "Whether the item is there." }),
    isDefault: t.exposeBoolean("isDefault", {
      description: "Whether its own value is its default, which follows the listed weight.",
    }),
  }),
});

export const ValueInput = builder.inputType("ValueInput", {
  description:
    "News of one unknown, group or item. It has one of `value`, `factor`, `speedKmh`, `available` and `pending: true`, though a number may come with `available: true`. A request names each once.",
  fields: (t) => ({
    key: t.id({ required: true, description: "An unknown's key, else a group's, else an item's." }),
    kind: t.field({
      type: ItemKindType,
      description: "Says that `key` is an item's, of this kind. It is needed where items of two kinds have the key.",
    }),
    value: t.float({ description: "Its weight, within what was promised." }),
    factor: t.float({
      description:
        "This many times the weight that is listed now, kept as that number. A group's multiplies its members' own values.",
    }),
    speedKmh: t.float({
      description:
        "On a map from OpenStreetMap: the edge's length at this speed, or each member's of a group. 0 makes it unavailable.",
    }),
    available: t.boolean({
      description:
        "False takes the item away. True gives it its default, if it has one or takes no weight, and so ends a surprise.",
    }),
    pending: t.boolean({ description: "True withdraws its value, so that it is open again." }),
  }),
});

export const ScenarioInput = builder.inputType("ScenarioInput", {
  description: "One what-if.",
  fields: (t) => ({
    values: t.field({ type: [ValueInput], required: true, description: "What is supposed." }),
    allowSurprises: t.boolean({ required: true, defaultValue: false, description: "As in a reveal." }),
  }),
});
