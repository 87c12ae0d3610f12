import type { Answer } from "../../app/instantiations/answer.js";
import { type AssignmentData, type AssignmentListing, assignment } from "../../core/problems/assignment/assignment.js";
import { assignmentPresentation } from "../../core/problems/assignment/assignment-presentation.js";
import { builder } from "../builder.js";
import { FileInput } from "../instances/file-input.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GoalType, GraphInput } from "./graph-input.js";
import { EdgeType, pageOf, ShortfallType } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const CapacityInput = builder.inputType("CapacityInput", {
  description: "One vertex's capacity. Name it by exactly one of `left` and `right`.",
  fields: (t) => ({
    left: t.id({ description: "The key of a vertex on the left side." }),
    right: t.id({ description: "The key of a vertex on the right side." }),
    capacity: t.int({ required: true, description: "The most pairs that it may be in." }),
  }),
});

const AssignmentInput = builder.inputType("AssignmentInput", {
  description:
    "As many pairs as the capacities allow, each edge at most once, and of those the best total weight. " +
    "An edge's weight may be unknown, and so may a `left` or `right` vertex's capacity, which is a whole number.",
  fields: (t) => ({
    graph: t.field({
      type: GraphInput,
      required: true,
      description: "Each edge's `from` is on the left and its `to` on the right. Weights may have either sign.",
    }),
    goal: t.field({
      type: GoalType,
      required: true,
      defaultValue: "MINIMIZE",
      description: "Whether the weights are costs or preferences.",
    }),
    leftCapacity: t.int({ required: true, defaultValue: 1, description: "The most pairs of each left vertex." }),
    rightCapacity: t.int({ required: true, defaultValue: 1, description: "The most pairs of each right vertex." }),
    capacities: t.field({
      type: [CapacityInput],
      required: true,
      defaultValue: [],
      description: "The vertices with other capacities than those two.",
    }),
    capacitiesFile: t.field({
      type: FileInput,
      description: "A table of further ones, with the columns `left` or `right`, and `capacity`.",
    }),
  }),
});

const AssignmentType = builder.objectRef<Answer<AssignmentData, AssignmentListing>>("Assignment").implement({
  description: "The most pairs, at the best total weight.",
  interfaces: [SolutionType],
  fields: (t) => ({
    pairs: t.int({ description: "How many edges it has.", resolve: ({ optimum }) => optimum.count }),
    edges: t.field({
      type: [EdgeType],
      nullable: true,
      description: "The pairs, in the order of their registration.",
      args: sliceArgs(t.arg),
      resolve: pageOf(assignmentPresentation.lists.edges),
    }),
    spare: t.field({
      type: [ShortfallType],
      nullable: true,
      description: "The available vertices with capacity to spare, the left side first.",
      args: sliceArgs(t.arg),
      resolve: pageOf(assignmentPresentation.lists.spare),
    }),
  }),
});

export const assignmentSchema: ProblemSchema = {
  summary: "The best assignment between two sides, with weights and capacities.",
  input: AssignmentInput,
  solutions: [{ problem: assignment, type: AssignmentType }],
};
