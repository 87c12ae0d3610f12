import type { FieldRef } from "@pothos/core";
import { loadTables } from "../../app/revisions/open-revision.js";
import { itemAt, tableOf } from "../../core/model/items.js";
import { keyAt } from "../../core/model/keys.js";
import { kindOf, type Unknowns } from "../../core/model/unknowns.js";
import type { Revision } from "../../domain/instance/instance.js";
import { builder, type SchemaTypes } from "../builder.js";
import { ItemType } from "./items.js";

export interface Unknown {
  readonly revision: Revision;
  readonly unknowns: Unknowns;
  readonly unknown: number;
  /** Set where it stands for a group. */
  readonly key?: string;
}

export const UnknownType = builder.objectRef<Unknown>("Unknown").implement({
  description:
    "An item whose weight or availability is left open, with what was promised of it or follows from the problem.",
  fields: (t) => {
    const weight = (part: "min" | "max" | "defaults", description: string): FieldRef<SchemaTypes> =>
      t.float({
        nullable: true,
        description,
        resolve: ({ unknowns, unknown }) =>
          unknowns.weighted[unknown] && Number.isFinite(unknowns[part][unknown]) ? unknowns[part][unknown] : null,
      });
    return {
      key: t.id({
        description: "Its name in reveals.",
        resolve: ({ unknowns, unknown, key }) => key ?? keyAt(unknowns.keys, unknown),
      }),
      item: t.field({
        type: ItemType,
        description: "The item that it stands for.",
        resolve: async ({ revision, unknowns, unknown }, _, { app }) => {
          const tables = await loadTables(app, revision);
          return itemAt(tableOf(tables, kindOf(unknowns, unknown)), unknowns.item[unknown]);
        },
      }),
      weighted: t.boolean({
        description: "Whether it takes a number. If not, it is only available or unavailable.",
        resolve: ({ unknowns, unknown }) => unknowns.weighted[unknown] === 1,
      }),
      min: weight("min", "Its lowest value; null where there is no such bound."),
      max: weight("max", "Its highest value; null where there is no such bound."),
      default: weight("defaults", "The weight that the data lists for it, if any."),
      canBeUnavailable: t.boolean({
        description: "Whether a reveal may take the item away.",
        resolve: ({ unknowns, unknown }) => unknowns.canBeUnavailable[unknown] === 1,
      }),
    };
  },
});
