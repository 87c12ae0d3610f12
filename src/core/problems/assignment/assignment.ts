import { planKeeper } from "../../algorithms/weighted-matching/keep-to-plan.js";
import { edgeTable, type UnknownRules } from "../../model/items.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import { appraiseAssignment } from "./appraise-assignment.js";
import { assignmentBreakEven } from "./assignment-break-even.js";
import {
  type AssignmentData,
  type AssignmentInput,
  type AssignmentListing,
  defineAssignment,
  revealedCapacityFault,
} from "./assignment-data.js";
import { type AssignmentKernel, AssignmentSolver, reduceAssignment } from "./assignment-kernel.js";
import { assignmentOf, fillMarket, marketOf, ownCopy, scratchSolver } from "./assignment-market.js";
import { type Assignment, assignmentPresentation } from "./assignment-presentation.js";
import { reducedAssignment } from "./reduced-assignment.js";

export type { AssignmentData, AssignmentInput, AssignmentKernel, AssignmentListing };

const CAPACITY_RULES: UnknownRules = { min: 0, whole: true, fault: revealedCapacityFault };

/** The most pairs that the capacities allow, and of those the best weight, where weights and capacities may be unknown. */
export const assignment: Problem<AssignmentInput, AssignmentData, AssignmentKernel, AssignmentListing> &
  Typed<{ assignment: AssignmentInput }, Assignment> = {
  name: "assignment",
  field: "assignment",
  presentation: assignmentPresentation,
  define: defineAssignment,
  items: ({ graph, left, right }) => [
    edgeTable(graph, {}),
    { kind: "LEFT", keys: graph.vertices, weight: left.capacity, unknown: CAPACITY_RULES },
    { kind: "RIGHT", keys: graph.rightVertices, weight: right.capacity, unknown: CAPACITY_RULES },
  ],
  size: ({ graph }) => ({ vertices: graph.vertices.count + graph.rightVertices.count, items: graph.edges.count }),
  traits: ({ goal }) => ({ goal, favourable: goal === "MINIMIZE" ? "low" : "high", objective: "other" }),

  reduction: {
    version: 1,
    reduce: reduceAssignment,
    size: ({ market }) => ({
      vertices: market.degree.filter((degree) => degree > 0).length,
      items: market.tail.length,
    }),
    errorBound: () => 0,
    solver(kernel) {
      const solver = new AssignmentSolver(kernel);
      return (values) => solver.solve(values);
    },
    lifter(kernel) {
      const solver = new AssignmentSolver(kernel);
      return (values) => solver.list(values);
    },
    export: reducedAssignment,
  },

  fullSolver: (instance) => scratchSolver(marketOf(instance)),
  appraise: appraiseAssignment,
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
  listingOf: (_, edges) => ({ edges: edges.toSorted() }),
  breakEven: assignmentBreakEven,
  replanner(instance) {
    const usual = marketOf(instance);
    const [keepToPlan, market] = [planKeeper(instance.data.graph, usual), ownCopy(usual)];
    return (values, replanning) => assignmentOf(market, keepToPlan(fillMarket(market, values), replanning));
  },
};
