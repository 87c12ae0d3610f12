import { findVertex } from "../../algorithms/graph/find-vertex.js";
import type { Graph } from "../../algorithms/graph/graph.js";
import { isGeoUri } from "../../maps/geo-uri.js";
import { keyAt } from "../../model/keys.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem, Reduction } from "../../model/problem.js";
import { badInput, quote } from "../../model/refusal.js";
import { appraiseRoute } from "../shortest-path/appraise-route.js";
import { exportNetwork } from "../shortest-path/export-network.js";
import type { Route } from "../shortest-path/route.js";
import {
  asksForOneRoute,
  readLengths,
  routingParts,
  type ShortestPathInput,
} from "../shortest-path/shortest-path-input.js";
import { networkSize } from "../shortest-path/tolls.js";
import { tableInquiry } from "./table-inquiry.js";
import { buildTableKernel, type TableKernel } from "./table-kernel.js";
import { type RouteTable, tablePresentation } from "./table-presentation.js";
import { type RouteTableData, UNLISTED_TABLE } from "./table-question.js";
import { tableSurprises } from "./table-surprises.js";

export type { RouteTableData, TableKernel };

const reduction: Reduction<RouteTableData, TableKernel, Route> = {
  version: 2,
  oldestVersion: 1,
  reduce: (instance) => buildTableKernel(instance),
  errorBound: () => 0,
  solver: () => () => UNLISTED_TABLE.optimum,
  lifter: () => () => UNLISTED_TABLE,
  surprises: tableSurprises,

  size(kernel) {
    if ("hierarchy" in kernel)
      return { vertices: kernel.hierarchy.parent.length, items: kernel.hierarchy.higher.length };
    const { forward, backward, coreSize } = kernel;
    const { vertices, items } = networkSize(forward);
    const descendingArcs = backward.head.length - backward.first[coreSize];
    return { vertices, items: items + descendingArcs };
  },

  export(kernel, { data: { graph, places }, unknowns }) {
    // No plain graph has routes to a place and from it, yet none through it.
    if ("hierarchy" in kernel || !places || places.some((place) => graph.zone?.[place])) return null;
    const { forward, departure } = kernel;
    const keys = Array.from(places, (place) => keyAt(graph.vertices, place));
    return exportNetwork(forward, unknowns, new Map(keys.map((key, at) => [departure[at], key])), { places: keys });
  },
};

/** Shortest routes between registered places, or between any two vertices. Its listings are the inquiry's routes. */
export const routeTable: Problem<ShortestPathInput, RouteTableData, TableKernel, Route> &
  Typed<{ shortestPath: ShortestPathInput & { source?: null; target?: null } }, RouteTable> & {
    readonly inquiry: typeof tableInquiry;
  } = {
  ...routingParts,
  name: "route-table",
  presentation: tablePresentation,
  accepts: (input) => !asksForOneRoute(input),
  traits: () => ({ goal: "MINIMIZE", favourable: "low", objective: "none" }),
  reduction,
  fullSolver: () => () => UNLISTED_TABLE,
  appraise: appraiseRoute,
  inquiry: tableInquiry,

  async define(input, sources) {
    if (input.places?.length === 0) throw badInput("`places` is empty: name some, or leave it out to allow any vertex");
    const { graph, placeOf } = await readLengths(input, sources);
    return { data: { graph, places: input.places ? findPlaces(graph, input.places) : null }, placeOf };
  },
};

/** Positions may mean a vertex that is a place already, but no key may be given twice. */
function findPlaces(graph: Graph, texts: readonly string[]): Int32Array {
  const [places, byKey] = [new Set<number>(), new Set<number>()];
  for (const text of texts) {
    const vertex = findVertex(graph, text, "place");
    const key = keyAt(graph.vertices, vertex);
    places.add(vertex);
    if (isGeoUri(text) && text !== key) continue;
    if (byKey.has(vertex)) throw badInput(`place ${quote(key)} is listed twice`, { key });
    byKey.add(vertex);
  }
  return Int32Array.from(places);
}
