import { contingencies, type RankedFailure } from "../../app/analysis/contingencies.js";
import { MOST_CONTINGENCIES } from "../../core/analysis/contingencies/search-state.js";
import { builder } from "../builder.js";
import { SOLVE, WHOLE_INSTANCE } from "../field-demands.js";
import { SnapshotType, SolutionType } from "../refs.js";

const ContingencyType = builder.objectRef<RankedFailure>("Contingency").implement({
  description: "Keys that fail together, and what is then the best.",
  fields: (t) => ({
    keys: t.idList({ description: "In the order of `among`.", resolve: ({ keys }) => [...keys] }),
    solution: t.field({ type: SolutionType, description: "The optimum without them.", resolve: (set) => set.solution }),
  }),
});

builder.objectField(SnapshotType, "contingencies", (t) =>
  t.field({
    type: [ContingencyType],
    nullable: true,
    cost: { each: SOLVE, once: () => WHOLE_INSTANCE },
    description:
      "The worst sets of keys that fail together, worst first. In each, every key matters: without it the outcome is better. " +
      "Worse is INFEASIBLE; then more components, a lower rank, fewer pairs or less served; then a worse objective. " +
      "Null with values pending, and for a route table. Too many sets are LIMIT_EXCEEDED, never sampled.",
    args: {
      size: t.arg.int({ required: true, defaultValue: 1, description: "How many keys fail together, from 1 to 3." }),
      among: t.arg.idList({
        description:
          "Unknowns and groups that can be unavailable, each once. By default, every such unknown that is available.",
      }),
      first: t.arg.int({
        required: true,
        defaultValue: 20,
        description: `How many sets, up to ${MOST_CONTINGENCIES}.`,
      }),
    },
    resolve: (snapshot, request, { app, signal }) => contingencies(app, snapshot, request, signal),
  }),
);
