import type { Answer } from "../../app/instantiations/answer.js";
import { type TransportData, type TransportListing, transport } from "../../core/problems/transport/transport.js";
import { transportPresentation } from "../../core/problems/transport/transport-presentation.js";
import { builder } from "../builder.js";
import { FileInput } from "../instances/file-input.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { pageOf, ShortfallType } from "./listed-items.js";
import { EdgeFlowType } from "./max-flow.js";
import type { ProblemSchema } from "./problem-schema.js";

const SupplyInput = builder.inputType("SupplyInput", {
  description: "What one vertex gives or takes.",
  fields: (t) => ({
    vertex: t.id({ required: true, description: "Its key." }),
    amount: t.float({ required: true, description: "The most that it gives, or if negative the most that it takes." }),
  }),
});

const TransportInput = builder.inputType("TransportInput", {
  description:
    "Serves as much demand as can be, and that at the least cost. Unknown may be an edge's cost or capacity, and a " +
    "`vertex`'s amount, which keeps its sign. An unavailable cost or capacity closes the edge; an unavailable amount is 0.",
  fields: (t) => ({
    graph: t.field({
      type: GraphInput,
      required: true,
      description:
        "A weight is the cost of a unit: at least 0, and 0 if no edge lists one. TNTP zones are not passed through.",
    }),
    directed: t.boolean({
      required: true,
      defaultValue: true,
      description: "False lets an edge carry up to its capacity either way.",
    }),
    supplies: t.field({ type: [SupplyInput], required: true, defaultValue: [], description: "And the demands." }),
    suppliesFile: t.field({
      type: FileInput,
      description: "A table of further ones, with the columns `vertex` and `amount`.",
    }),
  }),
});

export const TransportType = builder.objectRef<Answer<TransportData, TransportListing>>("Transport").implement({
  description: "The cheapest flows that serve the most. The objective is their cost.",
  interfaces: [SolutionType],
  fields: (t) => ({
    served: t.float({ description: "The demand that is met.", resolve: ({ optimum }) => optimum.served ?? 0 }),
    unserved: t.float({ description: "The sum of the shortfalls.", resolve: ({ optimum }) => optimum.unserved ?? 0 }),
    flows: t.field({
      type: [EdgeFlowType],
      nullable: true,
      description: "Only for the edges that are used.",
      args: sliceArgs(t.arg),
      resolve: pageOf(transportPresentation.lists.flows),
    }),
    shortfalls: t.field({
      type: [ShortfallType],
      nullable: true,
      description: "The vertices whose demand is not met. A shortfall below 1e-12 of `served` counts as none.",
      args: sliceArgs(t.arg),
      resolve: pageOf(transportPresentation.lists.shortfalls),
    }),
  }),
});

export const transportSchema: ProblemSchema = {
  summary: "The cheapest way to ship from supplies to demands.",
  input: TransportInput,
  solutions: [{ problem: transport, type: TransportType }],
};
