import { evaluate } from "../../app/analysis/what-ifs.js";
import { valuesOf } from "../../app/instantiations/snapshot-values.js";
import { builder } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { ScenarioInput } from "../instantiations/values.js";
import { SnapshotType, SolutionType } from "../refs.js";

builder.objectField(SnapshotType, "evaluate", (t) =>
  t.field({
    type: [SolutionType],
    nullable: true,
    cost: { each: SOLVE, per: "scenarios" },
    description:
      "Solves what-ifs that start from this snapshot's values, and records nothing. What is still pending takes its default, and must have one.",
    args: {
      scenarios: t.arg({ type: [ScenarioInput], required: true, description: "Each gets one solution, in order." }),
    },
    resolve: async (snapshot, { scenarios }, { app, signal }) => {
      const { revision, givens } = await valuesOf(app, snapshot);
      return evaluate(app, revision, scenarios, { base: givens, signal });
    },
  }),
);
