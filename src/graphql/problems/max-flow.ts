import type { Answer } from "../../app/instantiations/answer.js";
import { type EdgeFlow, flowPresentation } from "../../core/problems/max-flow/flow-presentation.js";
import { type MaxFlowData, type MaxFlowListing, maxFlow } from "../../core/problems/max-flow/max-flow.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { EdgeType, pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const MaxFlowInput = builder.inputType("MaxFlowInput", {
  description:
    "The most that can flow between two vertices. Capacities may be unknown, from 0 up to `max`, which is the listed one unless given.",
  fields: (t) => ({
    graph: t.field({ type: GraphInput, required: true, description: "Its weights are the capacities." }),
    directed: t.boolean({
      required: true,
      defaultValue: true,
      description: "False lets an edge carry flow either way.",
    }),
    source: t.id({ required: true, description: "Where the flow enters." }),
    target: t.id({ required: true, description: "Where it leaves." }),
  }),
});

export const EdgeFlowType = builder.objectRef<EdgeFlow>("EdgeFlow").implement({
  description: "What one edge carries.",
  fields: (t) => ({
    edge: t.expose("edge", { type: EdgeType, description: "Its weight is its capacity, or in a transport its cost." }),
    amount: t.exposeFloat("amount", { description: "From `from` to `to`; below 0 where it runs the other way." }),
  }),
});

export const FlowType = builder.objectRef<Answer<MaxFlowData, MaxFlowListing>>("Flow").implement({
  description: "A maximum flow.",
  interfaces: [SolutionType],
  fields: (t) => ({
    flows: t.field({
      type: [EdgeFlowType],
      nullable: true,
      description: "Only for the edges that are used.",
      args: sliceArgs(t.arg),
      resolve: pageOf(flowPresentation.lists.flows),
    }),
    cut: t.field({
      type: [EdgeType],
      nullable: true,
      description: "The bottleneck: edges that separate the ends, and whose capacities add up to the flow.",
      args: sliceArgs(t.arg),
      resolve: pageOf(flowPresentation.lists.cut),
    }),
  }),
});

export const maxFlowSchema: ProblemSchema = {
  summary: "The maximum flow between two vertices.",
  input: MaxFlowInput,
  solutions: [{ problem: maxFlow, type: FlowType }],
};
