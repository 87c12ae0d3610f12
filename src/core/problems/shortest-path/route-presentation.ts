import type { Graph } from "../../algorithms/graph/graph.js";
import { EDGES, type Edge, type Presentation, type SolutionOfType, VERTICES } from "../../model/presentation.js";
import type { Route as RouteListing } from "./route.js";

export interface Route extends SolutionOfType<"Route"> {
  /** From its start to its end. */
  vertices: string[];
  edges: Edge[];
}

export const routePresentation = {
  input: { graph: "required", directed: "optional", source: "optional", target: "optional", places: "optional" },
  type: "Route",
  lists: { vertices: VERTICES, edges: EDGES },
} satisfies Presentation<{ readonly graph: Graph }, RouteListing>;
