import { routeTable } from "../../core/problems/route-table/route-table.js";
import { shortestPath } from "../../core/problems/shortest-path/shortest-path.js";
import { builder } from "../builder.js";
import { GraphInput } from "./graph-input.js";
import type { ProblemSchema } from "./problem-schema.js";
import { RouteType } from "./route.js";
import { RouteTableType } from "./route-table.js";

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
    places: t.idList({
      description:
        "Instead of those two, the vertices of a RouteTable. With none of the three, the table is between any vertices.",
    }),
  }),
});

export const shortestPathSchema: ProblemSchema = {
  summary: "Shortest routes through a network.",
  input: ShortestPathInput,
  solutions: [
    { problem: shortestPath, type: RouteType },
    { problem: routeTable, type: RouteTableType },
  ],
};
