import type { Answer } from "../../app/solving/answer.js";
import type { Route } from "../../core/shortest-path/route.js";
import { type ShortestPathData, shortestPath } from "../../core/shortest-path/shortest-path.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { EdgeType, edgesAt, keysAt, listOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const ShortestPathInput = builder.inputType("ShortestPathInput", {
  description: "Shortest routes. Edges' lengths may be unknown; none is ever below 0.",
  fields: (t) => ({
    graph: t.field({ type: GraphInput, required: true, description: "The network." }),
    directed: t.boolean({
      required: true,
      defaultValue: true,
      description: "False lets every edge be travelled both ways.",
    }),
    source: t.id({ description: "Where the route starts. With `target`, each solution is a Route." }),
    target: t.id({ description: "Where the route ends." }),
  }),
});

const RouteType = builder.objectRef<Answer<Pick<ShortestPathData, "graph">, Route>>("Route").implement({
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

export const shortestPathSchema: ProblemSchema = {
  summary: "Shortest routes through a network.",
  input: ShortestPathInput,
  solutions: [{ problem: shortestPath, type: RouteType }],
};
