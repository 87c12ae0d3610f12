import { type Item, itemAt } from "../../model/items.js";
import {
  EDGES,
  type Edge,
  ITEM_FIELDS,
  keyEntries,
  type NamedList,
  type Presentation,
  type SolutionOfType,
} from "../../model/presentation.js";
import type { BipartiteMatchingData, BipartiteMatchingListing } from "./matching-instance.js";

export interface Matching extends SolutionOfType<"Matching"> {
  edges: Edge[];
  unmatchedLeft: string[];
  unmatchedRight: string[];
  /** As many vertices as pairs, which touch every available edge: the proof that no matching is larger. */
  cover: Item[];
}

const cover: NamedList<BipartiteMatchingData, BipartiteMatchingListing, Item> = {
  fields: ITEM_FIELDS,
  of: ({ data: { graph }, listing: { coverLeft, coverRight } }) => ({
    length: coverLeft.length + coverRight.length,
    at: (index) =>
      index < coverLeft.length
        ? itemAt({ kind: "LEFT", keys: graph.vertices, weight: null }, coverLeft[index])
        : itemAt({ kind: "RIGHT", keys: graph.rightVertices, weight: null }, coverRight[index - coverLeft.length]),
  }),
};

export const matchingPresentation = {
  words: { title: "Bipartite matching", objective: "Pairs", item: "edge", chosen: "Matched" },
  input: { graph: { type: "graph", required: true, weights: "none", direction: "bipartite" } },
  quantities: { EDGE: null, LEFT: null, RIGHT: null },
  type: "Matching",
  lists: {
    edges: EDGES,
    unmatchedLeft: { of: ({ data, listing }) => keyEntries(data.graph.vertices, listing.unmatchedLeft) },
    unmatchedRight: { of: ({ data, listing }) => keyEntries(data.graph.rightVertices, listing.unmatchedRight) },
    cover,
  },
} satisfies Presentation<BipartiteMatchingData, BipartiteMatchingListing>;
