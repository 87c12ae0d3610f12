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

export interface RecordedRoute {
  /** Null until the snapshot is solved, both places are chosen and the answer is there. */
  readonly route: ResultOf<typeof DRAWN_SOLUTION> | null;
  readonly isLoading: boolean;
  readonly error: Error | undefined;
  retry(): void;
}

/** A route of a snapshot's table. */
export function useRecordedRoute(snapshot: ShownSnapshot | null | undefined, pair: Pair | null): RecordedRoute {
  const isAsked = !!snapshot?.solution && !!pair?.ends;
  const variables = { id: snapshot?.id ?? "", from: "", to: "", ...pair?.ends };
  const { data, error, refresh } = useRead({ query: ROUTE, variables, pause: !isAsked });
  const table = data?.node && "solution" in data.node ? data.node.solution : null;
  const route = table && "route" in table ? table.route : null;
  return { route, isLoading: isAsked && !route && !error, error, retry: refresh };
}
