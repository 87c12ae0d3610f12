import { graphql, type ResultOf } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { DRAWN_SOLUTION, type ShownSnapshot } from "../frame/operations.js";
import type { Pair } from "./use-pair.js";

const ROUTE = graphql(
  `query RecordedRoute($id: ID!, $from: ID!, $to: ID!) {
    node(id: $id) {
      id
      ... on Snapshot { solution { ... on RouteTable { route(from: $from, to: $to) { ...DrawnSolution } } } }
    }
  }`,
  [DRAWN_SOLUTION],
);

/** A route of a snapshot's table. Null until the snapshot is solved and both places are chosen. */
export function useRecordedRoute(
  snapshot: ShownSnapshot | null | undefined,
  pair: Pair | null,
): ResultOf<typeof DRAWN_SOLUTION> | null {
  const isAsked = !!snapshot?.solution && !!pair && pair.from >= 0 && pair.to >= 0;
  const variables = { id: snapshot?.id ?? "", from: "", to: "", ...pair?.keys };
  const node = useRead({ query: ROUTE, variables, pause: !isAsked }).data?.node;
  const table = isAsked && node && "solution" in node ? node.solution : null;
  return table && "route" in table ? table.route : null;
}
