import type { Answer } from "../../app/solving/answer.js";
import type { Graph } from "../../core/graph/graph.js";
import type { Route } from "../../core/shortest-path/route.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { EdgeType, edgesAt, keysAt, listOf } from "./listed-items.js";

export const RouteType = builder.objectRef<Answer<{ graph: Graph }, Route>>("Route").implement({
  description: "A shortest route; its objective is its length.",
  interfaces: [SolutionType],
  fields: (t) => ({
    vertices: t.idList({
      nullable: true,
      description: "From its start to its end, none twice.",
      args: sliceArgs(t.arg),
      resolve: (route, wanted) =>
        listOf(route, ({ data, listing }) => keysAt(data.graph.vertices, listing.vertices, wanted)),
    }),
    edges: t.field({
      type: [EdgeType],
      nullable: true,
      description: "In the order of travel.",
      args: sliceArgs(t.arg),
      resolve: (route, wanted) => listOf(route, (listed) => edgesAt(listed, listed.listing.edges, wanted)),
    }),
  }),
});
