import { findVertex } from "../../algorithms/graph/find-vertex.js";
import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import { keyAt } from "../../model/keys.js";
import type { Solution } from "../../model/optimum.js";
import { badInput, quote, Refusal } from "../../model/refusal.js";
import type { Route } from "../shortest-path/route.js";

const MOST_DISTANCES = 1_000_000;

/** A table always exists and has no single objective. Its entries are worked out when they are read. */
export const UNLISTED_TABLE: Solution<Route> = {
  optimum: { status: "OPTIMAL", objective: null, count: 0 },
  listing: null,
};

export interface RouteTableData {
  readonly graph: WeightedGraph;
  /** The vertices that may be asked about, in their registered order. Null where any may. */
  readonly places: Int32Array | null;
}

/** Vertices are given by their numbers in the graph. */
export type TableQuestion =
  | { readonly kind: "distances"; readonly from: Int32Array; readonly to: Int32Array }
  | { readonly kind: "route"; readonly from: number; readonly to: number };

/** Distances come row by row, with Infinity where there is no route. */
export type TableAnswer = Float64Array | Solution<Route>;

/** A question as a user puts it, by keys. A list that is left out stands for all the places. */
export type TableRequest =
  | { readonly kind: "distances"; readonly from?: readonly string[] | null; readonly to?: readonly string[] | null }
  | { readonly kind: "route"; readonly from: string; readonly to: string };

export function tableQuestion<Request extends TableRequest>(
  data: RouteTableData,
  request: Request,
): Extract<TableQuestion, Pick<Request, "kind">>;
export function tableQuestion(data: RouteTableData, request: TableRequest): TableQuestion {
  const find = endFinder(data);
  if (request.kind === "route") return { kind: "route", from: find(request.from, "from"), to: find(request.to, "to") };
  const [from, to] = (["from", "to"] as const).map((role) => {
    const keys = request[role];
    if (keys != null) return Int32Array.from(keys, (key) => find(key, role));
    if (data.places) return data.places.slice();
    throw badInput(`\`${role}\` is needed, because the instance has no \`places\` to stand in for it`);
  });
  if (from.length * to.length <= MOST_DISTANCES) return { kind: "distances", from, to };
  const message = `a table of ${from.length} by ${to.length} has over ${MOST_DISTANCES} distances: ask for fewer rows`;
  throw new Refusal("LIMIT_EXCEEDED", message);
}

function endFinder({ graph, places }: RouteTableData): (text: string, role: string) => number {
  const allowed = places && new Set(places);
  return (text, role) => {
    const vertex = findVertex(graph, text, role);
    if (!allowed || allowed.has(vertex)) return vertex;
    const key = keyAt(graph.vertices, vertex);
    throw badInput(`${role} ${quote(key)} is not one of the instance's places`, { key });
  };
}
