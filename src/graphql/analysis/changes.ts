import type { FieldRef } from "@pothos/core";
import {
  type Changes,
  changedUnknowns,
  changes,
  costOfStaying,
  itemsOnlyIn,
  objectiveDelta,
} from "../../app/analysis/changes.js";
import { type ItemTable, itemAt } from "../../core/model/items.js";
import { builder, type SchemaTypes } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { ItemType } from "../instances/items.js";
import { type Value, ValueType, valueAt } from "../instantiations/values.js";
import { SnapshotType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";

const ValueChangeType = builder.objectRef<{ before: Value; after: Value }>("ValueChange").implement({
  description: "An unknown whose weight or availability has moved.",
  fields: (t) => ({
    before: t.expose("before", { type: ValueType, description: "In the snapshot compared with." }),
    after: t.expose("after", { type: ValueType, description: "In this snapshot." }),
  }),
});

const ChangesType = builder.objectRef<Changes>("Changes").implement({
  description: "How a solved snapshot differs from another of its instantiation.",
  fields: (t) => {
    const onlyIn = (side: keyof Changes, other: keyof Changes, description: string): FieldRef<SchemaTypes> =>
      t.field({
        type: [ItemType],
        nullable: true,
        description: `${description} Null for a table of routes.`,
        args: sliceArgs(t.arg),
        resolve: async (sides, wanted) => {
          const list = await itemsOnlyIn(sides[side], sides[other]);
          return list && slice(list.items.length, wanted, (i) => itemAt(list.table as ItemTable, list.items[i]));
        },
      });
    return {
      values: t.field({
        type: [ValueChangeType],
        description: "The unknowns that differ, in the order of their registration.",
        resolve: (sides) =>
          changedUnknowns(sides).map((unknown) => ({
            before: valueAt(sides.before.state, unknown),
            after: valueAt(sides.after.state, unknown),
          })),
      }),
      objectiveDelta: t.float({
        nullable: true,
        description: "This objective less the other; null unless both snapshots have one.",
        resolve: objectiveDelta,
      }),
      costOfStaying: t.float({
        nullable: true,
        description:
          "What keeping the other snapshot's solution loses against this optimum, under this snapshot's values: 0 or more. " +
          "Null if it is no solution now, or if either has no objective.",
        resolve: (sides, _, { app, signal }) => costOfStaying(app, sides, signal),
      }),
      added: onlyIn("after", "before", "The items that this solution lists and the other does not."),
      removed: onlyIn("before", "after", "The items that the other solution lists and this one does not."),
    };
  },
});

builder.objectField(SnapshotType, "changes", (t) =>
  t.field({
    type: ChangesType,
    nullable: true,
    cost: { each: 10 * SOLVE },
    description: "What has moved since another snapshot of this instantiation. Null unless both exist and are solved.",
    args: { since: t.arg.int({ description: "The other's version. By default, the latest solved one before this." }) },
    resolve: (snapshot, { since }, { app }) => changes(app, snapshot, since),
  }),
);
