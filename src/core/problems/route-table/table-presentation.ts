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
  const table = new Array<(number | null)[]>(rows);
  for (let row = 0, cell = 0; row < rows; row++) {
    const distances = new Array<number | null>(columns);
    for (let column = 0; column < columns; column++, cell++)
      distances[column] = isReal(cells[cell]) ? cells[cell] : null;
    table[row] = distances;
  }
  return table;
}
