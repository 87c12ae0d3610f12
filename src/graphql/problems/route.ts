import type { Answer } from "../../app/instantiations/answer.js";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import type { Route } from "../../core/problems/shortest-path/route.js";
import { routePresentation } from "../../core/problems/shortest-path/route-presentation.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { EdgeType, pageOf } from "./listed-items.js";

export const RouteType = builder.objectRef<Answer<{ graph: Graph }, Route>>("Route").implement({
  description: "A shortest route; its objective is its length.",
  interfaces: [SolutionType],
  fields: (t) => ({
    vertices: t.idList({
      nullable: true,
      description: "From its start to its end. Only a turn restriction makes it pass one twice.",
      args: sliceArgs(t.arg),
      resolve: pageOf(routePresentation.lists.vertices),
    }),
    edges: t.field({
      type: [EdgeType],
      nullable: true,
      description: "In the order of travel.",
      args: sliceArgs(t.arg),
      resolve: pageOf(routePresentation.lists.edges),
    }),
  }),
});
