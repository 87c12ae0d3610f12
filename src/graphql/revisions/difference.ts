import type { FieldRef } from "@pothos/core";
import type { DroppedValue, RevisionDifference } from "../../app/revisions/compare-revisions.js";
import { builder, type SchemaTypes } from "../builder.js";
import { WHOLE_INSTANCE } from "../field-demands.js";
import { WarningType } from "../files/warning.js";
import { ItemType } from "../instances/items.js";
import { slice, sliceArgs } from "../slices.js";

type Change = "added" | "removed" | "reweighed";

const DroppedValueType = builder.objectRef<DroppedValue>("DroppedValue").implement({
  description: "A value that ends because its item is gone.",
  fields: (t) => ({
    instantiation: t.exposeID("instantiation", { description: "The key of the instantiation that held it." }),
    item: t.expose("item", { type: ItemType, description: "As the revision before has it." }),
  }),
});

export const RevisionDifferenceType = builder.objectRef<RevisionDifference>("RevisionDifference").implement({
  description: "How a revision differs from the one before.",
  fields: (t) => {
    const items = (change: Change, description: string): FieldRef<SchemaTypes> =>
      t.field({
        type: [ItemType],
        nullable: true,
        description,
        args: sliceArgs(t.arg),
        resolve: (difference, wanted) => slice(difference[change].length, wanted, difference[change].at),
      });
    const count = (change: Change): FieldRef<SchemaTypes> =>
      t.int({ description: `The length of \`${change}\`.`, resolve: (difference) => difference[change].length });
    return {
      added: items("added", "The items that are new."),
      addedCount: count("added"),
      removed: items("removed", "The items that are gone, as the revision before has them."),
      removedCount: count("removed"),
      reweighed: items("reweighed", "The items whose listed weight or capacity is another."),
      reweighedCount: count("reweighed"),
      droppedValues: t.field({
        type: [DroppedValueType],
        nullable: true,
        cost: { once: () => WHOLE_INSTANCE },
        description:
          "What the instantiations held for the items that are gone or can no longer have it, other than defaults.",
        args: sliceArgs(t.arg),
        resolve: async (difference, wanted) => {
          const dropped = await difference.droppedValues();
          return slice(dropped.length, wanted, (at) => dropped[at]);
        },
      }),
      warnings: t.field({
        type: [WarningType],
        description: "As on the revision.",
        resolve: ({ warnings }) => warnings,
      }),
    };
  },
});
