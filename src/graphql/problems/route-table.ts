import type { InstanceAnswer } from "../../app/instantiations/answer.js";
import { questionOn } from "../../app/maps/search-map.js";
import { rowsOf } from "../../core/problems/route-table/table-presentation.js";
import type { RouteTableData } from "../../core/problems/route-table/table-question.js";
import type { Route } from "../../core/problems/shortest-path/route.js";
import { shortestPath } from "../../core/problems/shortest-path/shortest-path.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { RouteType } from "./route.js";

export const RouteTableType = builder.objectRef<InstanceAnswer<RouteTableData>>("RouteTable").implement({
  description:
    "Shortest routes between many pairs, under one set of values. Each piece is worked out when it is first read.",
  interfaces: [SolutionType],
  fields: (t) => ({
    distances: t.field({
      type: t.listRef(t.listRef("Float", { nullable: true })),
      nullable: true,
      description:
        "One row for each start and one column for each end; null where no route leads from the one to the other.",
      args: {
        from: t.arg.idList({
          description: "The starts. Where there are `places`, it defaults to them and may name no others.",
        }),
        to: t.arg.idList({ description: "The ends; likewise." }),
      },
      resolve: async (table, ends, { app }) => {
        const question = await questionOn(app, table.revision, { kind: "distances", ...ends });
        return rowsOf(await table.inquire<Float64Array>(question), question.from.length, question.to.length);
      },
    }),
    route: t.field({
      type: RouteType,
      nullable: true,
      description:
        "One entry of the table with its vertices and edges. Its status is INFEASIBLE where there is no route.",
      args: {
        from: t.arg.id({
          required: true,
          description: "Its start: a vertex, or on a map a position such as `geo:43.7384,7.4246`.",
        }),
        to: t.arg.id({ required: true, description: "Its end." }),
      },
      resolve: async (table, ends, { app }) =>
        table.inquireSolution<Route>(
          await questionOn(app, table.revision, { kind: "route", ...ends }),
          shortestPath.name,
        ),
    }),
  }),
});
