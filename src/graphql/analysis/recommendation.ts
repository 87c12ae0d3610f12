import { type Advice, recommendation } from "../../app/analysis/recommendation.js";
import { badInput } from "../../core/model/refusal.js";
import { builder } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { UnknownType } from "../instances/unknown.js";
import { SnapshotType, SolutionType } from "../refs.js";

const RecommendationType = builder.objectRef<Advice>("Recommendation").implement({
  description:
    "A solution to commit to now, and what that may cost. A pending unknown is called risky if it may be unavailable or has no `max`.",
  fields: (t) => ({
    solution: t.expose("solution", {
      type: SolutionType,
      description:
        "Of the solutions with the fewest risky unknowns, the best when each pending one is halfway through its range, or at its `min` if it has no `max`.",
    }),
    maxRegret: t.exposeFloat("maxRegret", {
      nullable: true,
      description:
        "The most, exactly, that it can lose to the optimum once all is known. Null if it needs a risky unknown.",
    }),
    settled: t.boolean({
      description: "True where `maxRegret` is 0, so that nothing still to come can improve on it.",
      resolve: ({ maxRegret }) => maxRegret === 0,
    }),
    rival: t.expose("rival", {
      type: SolutionType,
      nullable: true,
      description:
        "What it loses `maxRegret` to: the optimum when its pending items turn out worst and all others best. Null along with `maxRegret`.",
    }),
    askNext: t.field({
      type: [UnknownType],
      nullable: true,
      description:
        "A heuristic for what to find out: the pending unknowns on which `solution` and `rival` disagree, or without a rival those of `solution`. Wider ranges come first.",
      args: { first: t.arg.int({ required: true, defaultValue: 3, description: "How many to list at most." }) },
      resolve: ({ known: { revision, unknowns }, askNext }, { first }) => {
        if (first < 0) throw badInput("`first` cannot be negative");
        return askNext.slice(0, first).map((unknown) => ({ revision, unknowns, unknown }));
      },
    }),
  }),
});

builder.objectField(SnapshotType, "recommendation", (t) =>
  t.field({
    type: RecommendationType,
    nullable: true,
    cost: { each: 4 * SOLVE },
    description:
      "What to choose without waiting for the pending values. Null except for a route, and for a forest or basis where all that is pending has a `min` and a `max`.",
    resolve: (snapshot, _, { app, signal }) => recommendation(app, snapshot, signal),
  }),
);
