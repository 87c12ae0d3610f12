import type { Answer } from "../../app/instantiations/answer.js";
import { bipartiteMatching } from "../../core/problems/bipartite-matching/bipartite-matching.js";
import type {
  BipartiteMatchingData,
  BipartiteMatchingListing,
} from "../../core/problems/bipartite-matching/matching-instance.js";
import { matchingPresentation } from "../../core/problems/bipartite-matching/matching-presentation.js";
import { builder } from "../builder.js";
import { ItemType } from "../instances/items.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { EdgeType, pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const BipartiteMatchingInput = builder.inputType("BipartiteMatchingInput", {
  description:
    "As many pairs as possible. It may be unknown whether a left vertex, a right vertex or an edge is available.",
  fields: (t) => ({
    graph: t.field({
      type: GraphInput,
      required: true,
      description:
        "Each edge's `from` is on the left and its `to` on the right; a key may serve on both sides. Weights play no part.",
    }),
  }),
});

const MatchingType = builder.objectRef<Answer<BipartiteMatchingData, BipartiteMatchingListing>>("Matching").implement({
  description:
    "A largest matching. With a plan, it is one that keeps the most of that. Without, a second absence may move a pair for nothing.",
  interfaces: [SolutionType],
  fields: (t) => ({
    edges: t.field({
      type: [EdgeType],
      nullable: true,
      description: "The pairs.",
      args: sliceArgs(t.arg),
      resolve: pageOf(matchingPresentation.lists.edges),
    }),
    unmatchedLeft: t.idList({
      nullable: true,
      description: "The left vertices that are there but have no partner.",
      args: sliceArgs(t.arg),
      resolve: pageOf(matchingPresentation.lists.unmatchedLeft),
    }),
    unmatchedRight: t.idList({
      nullable: true,
      description: "The right vertices that are there but have no partner.",
      args: sliceArgs(t.arg),
      resolve: pageOf(matchingPresentation.lists.unmatchedRight),
    }),
    cover: t.field({
      type: [ItemType],
      nullable: true,
      description:
        "One vertex of each pair, such that every available edge meets one. By König's theorem, that proves it largest.",
      args: sliceArgs(t.arg),
      resolve: pageOf(matchingPresentation.lists.cover),
    }),
  }),
});

export const bipartiteMatchingSchema: ProblemSchema = {
  summary: "A largest matching between two sides.",
  input: BipartiteMatchingInput,
  solutions: [{ problem: bipartiteMatching, type: MatchingType }],
};
