import { type Simulation, simulate } from "../../app/analysis/simulate.js";
import { type Estimate, quantile } from "../../core/analysis/odds.js";
import { builder } from "../builder.js";
import { countIn } from "../field-demands.js";
import { SolutionStatusType } from "../instantiations/solution.js";
import { SnapshotType } from "../refs.js";
import { SimulationInput, USUAL_SAMPLES } from "./simulation-input.js";

export const ConditionInput = builder.inputType("ConditionInput", {
  description: "A test of one sample or snapshot. Comparisons are strict, and one without an optimum fails them.",
  isOneOf: true,
  fields: (t) => ({
    status: t.field({ type: SolutionStatusType, description: "It has this status." }),
    objectiveBelow: t.float({ description: "Its objective is less than this." }),
    objectiveAbove: t.float({ description: "Its objective is more than this." }),
    componentsAbove: t.int({ description: "Its forest has more trees than this." }),
    pairsBelow: t.int({ description: "Its assignment has fewer pairs than this." }),
    unservedAbove: t.float({ description: "Its transport leaves more demand unmet than this." }),
  }),
});

const EstimateType = builder.objectRef<Estimate>("Estimate").implement({
  description: "A chance, as far as the samples tell it.",
  fields: (t) => ({
    value: t.exposeFloat("value", { description: "The share of all samples that met the condition." }),
    low: t.exposeFloat("low", { description: "The lower end of Wilson's 95% interval." }),
    high: t.exposeFloat("high", { description: "The upper end of that interval." }),
  }),
});

const SimulationType = builder.objectRef<Simulation>("Simulation").implement({
  description: "How the optimum is distributed. Each sample is solved with hindsight, knowing all of its values.",
  fields: (t) => ({
    samples: t.exposeInt("samples", { description: "How many were solved." }),
    mean: t.exposeFloat("mean", {
      nullable: true,
      description: "The average objective of the samples that have one; null if none has.",
    }),
    quantiles: t.field({
      type: ["Float"],
      nullable: { list: true, items: true },
      description:
        "Objectives by nearest rank, counted from the smallest. Samples without an optimum rank last, and a share that falls among them gives null.",
      args: { at: t.arg.floatList({ required: true, description: "Shares from 0 to 1, such as 0.5 for the median." }) },
      resolve: (odds, { at }) => at.map((share) => quantile(odds, share)),
    }),
    chance: t.field({
      type: EstimateType,
      nullable: true,
      description: "How often a condition held. Null where the solutions have no such measure.",
      args: { of: t.arg({ type: ConditionInput, required: true, description: "The condition." }) },
      resolve: (simulation, { of }) => simulation.chance(of),
    }),
  }),
});

builder.objectField(SnapshotType, "simulate", (t) =>
  t.field({
    type: SimulationType,
    nullable: true,
    cost: { once: ({ input }) => countIn(Object(input).samples) ?? USUAL_SAMPLES },
    description:
      "Solves random what-ifs from here, and records nothing. Unknowns that are not drawn are treated as by `evaluate`. Null for a table of routes.",
    args: { input: t.arg({ type: SimulationInput, required: true, description: "What to draw." }) },
    resolve: (snapshot, { input }, { app, signal }) => simulate(app, snapshot, input, signal),
  }),
);
