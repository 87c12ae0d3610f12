import type { Answer } from "../../app/instantiations/answer.js";
import { forestPresentation } from "../../core/problems/spanning-tree/forest-presentation.js";
import {
  type SpanningTreeData,
  type SpanningTreeListing,
  spanningTree,
} from "../../core/problems/spanning-tree/spanning-tree.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GoalType, GraphInput } from "./graph-input.js";
import { EdgeType, pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const SpanningTreeInput = builder.inputType("SpanningTreeInput", {
  description: "A spanning tree of each connected part of a graph. Edges' weights may be unknown, and of either sign.",
  fields: (t) => ({
    graph: t.field({ type: GraphInput, required: true, description: "The edges' directions are ignored." }),
    goal: t.field({
      type: GoalType,
      required: true,
      defaultValue: "MINIMIZE",
      description: "The lightest forest, or the heaviest.",
    }),
  }),
});

export const SpanningForestType = builder
  .objectRef<Answer<SpanningTreeData, SpanningTreeListing>>("SpanningForest")
  .implement({
    description: "A forest that connects all that the available edges can, at the best total weight.",
    interfaces: [SolutionType],
    fields: (t) => ({
      components: t.int({
        description: "How many trees it has, lone vertices included.",
        resolve: ({ optimum }) => optimum.count,
      }),
      edges: t.field({
        type: [EdgeType],
        nullable: true,
        description: "In the order of their registration.",
        args: sliceArgs(t.arg),
        resolve: pageOf(forestPresentation.lists.edges),
      }),
      cutOff: t.idList({
        nullable: true,
        description: "The vertices outside a largest component.",
        args: sliceArgs(t.arg),
        resolve: pageOf(forestPresentation.lists.cutOff),
      }),
    }),
  });

export const spanningTreeSchema: ProblemSchema = {
  summary: "The lightest or heaviest spanning forest of a graph.",
  input: SpanningTreeInput,
  solutions: [{ problem: spanningTree, type: SpanningForestType }],
};
