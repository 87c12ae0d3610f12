import { badInput, type Refusal } from "../../core/model/refusal.js";
import type { Shown } from "./solution-text.js";

/** What `--geojson` prints: the solution's, or that of the one route that was asked of a table. */
export function geojsonText(solution: Shown): string {
  const drawn = (solution.route ?? solution) as Shown;
  if (drawn.__typename === "RouteTable") throw oneRouteNeeded();
  if (drawn.status !== "OPTIMAL") throw badInput(`--geojson has nothing to draw, as the solution is ${drawn.status}`);
  if (drawn.geojson) return JSON.stringify(drawn.geojson);
  throw badInput("--geojson draws a route, forest, flow or transport whose vertices have longitudes and latitudes");
}

export function oneRouteNeeded(): Refusal {
  return badInput("--geojson draws one route of a table: give one --from and one --to");
}
