import { builder } from "../builder.js";

export const USUAL_SAMPLES = 1000;

const RangeInput = builder.inputType("RangeInput", {
  description: "A stretch of numbers.",
  fields: (t) => ({
    min: t.float({ required: true, description: "Its lower end." }),
    max: t.float({ required: true, description: "Its upper end." }),
  }),
});

const DistributionInput = builder.inputType("DistributionInput", {
  description: "How a value is drawn. All that it can give must keep the promises of the unknowns that get it.",
  isOneOf: true,
  fields: (t) => ({
    uniform: t.field({ type: RangeInput, description: "Evenly from a range." }),
    among: t.floatList({ description: "One of these, each entry as likely as any other. Repeat one to weight it." }),
  }),
});

const DrawInput = builder.inputType("DrawInput", {
  description: "One random event, which befalls all of its unknowns alike.",
  fields: (t) => ({
    keys: t.idList({
      required: true,
      description:
        "Unknowns or groups. They fail together, or else share one value, which is a group's factor. No other draw may name them.",
    }),
    chanceUnavailable: t.float({
      required: true,
      defaultValue: 0,
      description: "How likely they are to fail, from 0 to 1.",
    }),
    value: t.field({
      type: DistributionInput,
      description: "Their weight if they do not fail. Without it, each is as if no draw named it.",
    }),
  }),
});

export const SimulationInput = builder.inputType("SimulationInput", {
  description: "What to leave to chance, and how often.",
  fields: (t) => ({
    samples: t.int({
      required: true,
      defaultValue: USUAL_SAMPLES,
      description: "How many sets of values to draw and solve.",
    }),
    seed: t.int({
      required: true,
      defaultValue: 0,
      description: "Fixes the samples, whatever the server, its threads or its release.",
    }),
    draws: t.field({ type: [DrawInput], required: true, defaultValue: [], description: "No draw depends on another." }),
    fromHistory: t.boolean({
      required: true,
      defaultValue: false,
      description:
        "Before its draws, each sample takes all values from a solved snapshot, picked evenly among those of the whole instance " +
        "that were recorded up to this one and hold no retracted value, carried to this one's revision. There must be one.",
    }),
  }),
});
