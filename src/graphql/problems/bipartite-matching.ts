import type { Answer, Listed } from "../../app/solving/answer.js";
import { bipartiteMatching } from "../../core/bipartite-matching/bipartite-matching.js";
import type {
  BipartiteMatchingData,
  BipartiteMatchingListing,
} from "../../core/bipartite-matching/matching-instance.js";
import { type Item, itemAt, tableOf } from "../../core/items.js";
import { builder } from "../builder.js";
import { ItemType } from "../items.js";
import { SolutionType } from "../refs.js";
import { type Slice, slice, sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { EdgeType, edgesAt, keysAt, listOf } from "./listed-items.js";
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
  description: "A largest matching. Each starts from the same one, so an absence moves no pair that need not move.",
  interfaces: [SolutionType],
  fields: (t) => ({
    edges: t.field({
      type: [EdgeType],
      nullable: true,
      description: "The pairs.",
      args: sliceArgs(t.arg),
      resolve: (matching, wanted) => listOf(matching, (listed) => edgesAt(listed, listed.listing.edges, wanted)),
    }),
    unmatchedLeft: t.idList({
      nullable: true,
      description: "The left vertices that are there but have no partner.",
      args: sliceArgs(t.arg),
      resolve: (matching, wanted) =>
        listOf(matching, ({ data, listing }) => keysAt(data.graph.vertices, listing.unmatchedLeft, wanted)),
    }),
    unmatchedRight: t.idList({
      nullable: true,
      description: "The right vertices that are there but have no partner.",
      args: sliceArgs(t.arg),
      resolve: (matching, wanted) =>
        listOf(matching, ({ data, listing }) => keysAt(data.graph.rightVertices, listing.unmatchedRight, wanted)),
    }),
    cover: t.field({
      type: [ItemType],
      nullable: true,
      description:
        "One vertex of each pair, such that every available edge meets one. By König's theorem, that proves it largest.",
      args: sliceArgs(t.arg),
      resolve: (matching, wanted) => listOf(matching, (listed) => coverOf(listed, wanted)),
    }),
  }),
});

function coverOf({ data, listing }: Listed<BipartiteMatchingData, BipartiteMatchingListing>, wanted: Slice): Item[] {
  const { coverLeft, coverRight } = listing;
  const tables = bipartiteMatching.items(data);
  return slice(coverLeft.length + coverRight.length, wanted, (i) =>
    i < coverLeft.length
      ? itemAt(tableOf(tables, "LEFT"), coverLeft[i])
      : itemAt(tableOf(tables, "RIGHT"), coverRight[i - coverLeft.length]),
  );
}

export const bipartiteMatchingSchema: ProblemSchema = {
  summary: "A largest matching between two sides.",
  input: BipartiteMatchingInput,
  solutions: [{ problem: bipartiteMatching, type: MatchingType }],
};
