import type { Graph } from "../../algorithms/graph/graph.js";
import { type GeojsonFeature, routeFeature } from "../../maps/solution-geojson.js";
import { SOURCE_FIELD, TARGET_FIELD } from "../../model/input-fields.js";
import {
  type Drawn,
  EDGES,
  type Edge,
  type Presentation,
  type SolutionOfType,
  VERTICES,
  weightReader,
} from "../../model/presentation.js";
import type { Route as RouteListing } from "./route.js";

export interface Route extends SolutionOfType<"Route">, Drawn<GeojsonFeature> {
  /** From its start to its end. */
  vertices: string[];
  edges: Edge[];
}

export const routePresentation = {
  words: { title: "Shortest path", objective: "Route length", item: "edge", chosen: "Route" },
  input: {
    graph: { type: "graph", required: true, weights: "length" },
    directed: { type: "directed" },
    source: SOURCE_FIELD,
    target: TARGET_FIELD,
    places: {
      type: "vertices",
      label: "Or a route table between places",
      hint: "One on each line. With none, between any two vertices.",
      help: "the vertices of a route table",
    },
  },
  quantities: { EDGE: "Weight" },
  type: "Route",
  lists: { vertices: VERTICES, edges: EDGES },
  geojson(listed, lines) {
    const {
      data: { graph },
      listing,
    } = listed;
    const weightOf = weightReader(listed, "EDGE", graph.weight as Float64Array);
    return routeFeature(
      graph,
      lines,
      listing,
      listing.edges.reduce((sum, edge) => sum + weightOf(edge), 0),
    );
  },
} satisfies Presentation<{ readonly graph: Graph }, RouteListing>;
