import { isReal } from "../../model/extremes.js";
import type { Solution } from "../../model/optimum.js";
import type { Presentation, SolutionOfType } from "../../model/presentation.js";
import type { Route as RouteListing } from "../shortest-path/route.js";
import { type Route, routePresentation } from "../shortest-path/route-presentation.js";
import { type RouteTableData, tableQuestion } from "./table-question.js";

export interface RouteTable extends SolutionOfType<"RouteTable"> {
  /** A row for each of `from`, with null where there is no route. Both lists default to the instance's places. */
  distances(ends?: { from?: readonly string[]; to?: readonly string[] }): (number | null)[][];
  route(ends: { from: string; to: string }): Route;
}

export const tablePresentation: Presentation<RouteTableData, RouteListing> = {
  ...routePresentation,
  type: "RouteTable",
  lists: {},
  geojson: undefined,
  questions: ({ data, ask, present }): Pick<RouteTable, "distances" | "route"> => ({
    distances(ends) {
      const question = tableQuestion(data, { ...ends, kind: "distances" });
      return rowsOf(ask(question) as Float64Array, question.from.length, question.to.length);
    },
    route(ends) {
      const question = tableQuestion(data, { ...ends, kind: "route" });
      return present<RouteListing>(routePresentation, ask(question) as Solution<RouteListing>) as Route;
    },
  }),
};

export function rowsOf(cells: Float64Array, rows: number, columns: number): (number | null)[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from(cells.subarray(row * columns, (row + 1) * columns), (distance) => (isReal(distance) ? distance : null)),
  );
}
