import type { FieldRef } from "@pothos/core";
import {
  type Changes,
  changedValues,
  changes,
  costOfStaying,
  listedOnlyIn,
  objectiveDelta,
  type ValueChange,
} from "../../app/analysis/changes.js";
import { builder, type SchemaTypes } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { ItemType } from "../instances/items.js";
import { ValueType } from "../instantiations/values.js";
import { snapshotName } from "../node.js";
import { SnapshotType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";

const ValueChangeType = builder.objectRef<ValueChange>("ValueChange").implement({
  description: "An unknown whose weight or availability has moved.",
  fields: (t) => ({
    before: t.expose("before", { type: ValueType, description: "In the snapshot compared with." }),
    after: t.expose("after", { type: ValueType, description: "In this snapshot." }),
  }),
});

const ChangesType = builder.objectRef<Changes>("Changes").implement({
  description: "How a solved snapshot differs from another of its instance. Items are told apart as revisions do.",
  fields: (t) => {
    const onlyIn = (side: keyof Changes, other: keyof Changes, description: string): FieldRef<SchemaTypes> =>
      t.field({
        type: [ItemType],
        nullable: true,
        description: `${description} Null for a table of routes.`,
        args: sliceArgs(t.arg),
        resolve: async (sides, wanted, { app }) => {
          const items = await listedOnlyIn(app, sides[side].solution, sides[other].solution);
          return items && slice(items.length, wanted, items.at);
        },
      });
    return {
      values: t.field({
        type: [ValueChangeType],
        description: "This snapshot's unknowns that differ, in their order.",
        resolve: (sides, _, { app }) => changedValues(app, sides),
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
    description: "What has moved since another snapshot. Null unless both exist and are solved.",
    args: {
      since: t.arg.int({
        description: "The other's version in this instantiation. By default, the latest solved one before this.",
      }),
      against: t.arg.id({ description: "In place of `since`: the id of any snapshot of the instance." }),
    },
    resolve: (snapshot, { since, against }, { app }) =>
      changes(app, snapshot, { since, against: snapshotName(against) }),
  }),
);
