import type { FieldRef } from "@pothos/core";
import { type SensitivityRow, sensitivity } from "../../app/analysis/sensitivity.js";
import type { Variation } from "../../core/analysis/sensitivity.js";
import { builder, type SchemaTypes } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { UnknownType } from "../instances/unknown.js";
import { SnapshotType, SolutionType } from "../refs.js";

const SensitivityType = builder.objectRef<SensitivityRow>("Sensitivity").implement({
  description: "What one unknown can do to the optimum while all others keep their values.",
  fields: (t) => {
    const solution = (variation: Variation, description: string): FieldRef<SchemaTypes> =>
      t.field({ type: SolutionType, nullable: true, description, resolve: (row) => row.solution(variation) });
    return {
      unknown: t.field({
        type: UnknownType,
        description:
          "The one that is varied. For a group it has the group's key and its first member's item, and only `ifUnavailable` is set.",
        resolve: ({ known: { revision, unknowns }, unknown, key }) => ({ revision, unknowns, unknown, key }),
      }),
      atMin: solution("atMin", "The optimum with it at its `min`; null if it has none."),
      atMax: solution("atMax", "The optimum with it at its `max`; null if it has none."),
      ifUnavailable: solution("ifUnavailable", "The optimum without it; null if it was promised to be there."),
      breakEven: t.float({
        nullable: true,
        description:
          "The weight at which a route, forest or basis takes up or drops the item, or the capacity past which a flow gains nothing. " +
          "Null where no such value lies strictly between its `min` and `max`, and for other problems.",
        resolve: (row) => row.breakEven(),
      }),
    };
  },
});

builder.objectField(SnapshotType, "sensitivity", (t) =>
  t.field({
    type: [SensitivityType],
    nullable: true,
    cost: { each: 4 * SOLVE, per: "keys", usualEntries: 100 },
    description: "Varies one unknown at a time, and solves only what is selected. Null as long as any is pending.",
    args: {
      keys: t.arg.idList({
        description: "The unknowns or groups to vary, each once, in the order wanted. By default, all unknowns.",
      }),
    },
    resolve: (snapshot, { keys }, { app, signal }) => sensitivity(app, snapshot, keys, signal),
  }),
);
