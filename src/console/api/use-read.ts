import { useCallback, useEffect } from "react";
import { type AnyVariables, type UseQueryArgs, useQuery } from "urql";
import { isConnected } from "./follow.js";

export interface QueryState<Data> {
  /** While other variables are being fetched, still that of the last ones. */
  readonly data: Data | undefined;
  readonly error: Error | undefined;
  readonly isFetching: boolean;
  refresh(): void;
}

/** A query that tries again by itself when a lost connection comes back. */
export function useRead<Data, Variables extends AnyVariables>(args: UseQueryArgs<Variables, Data>): QueryState<Data> {
  const [{ data, error, fetching, stale }, execute] = useQuery(args);
  const refresh = useCallback(() => execute({ requestPolicy: "network-only" }), [execute]);
  useEffect(() => error && isConnected.subscribe(() => isConnected.get() && refresh()), [error, refresh]);
  return { data, error, isFetching: fetching || stale, refresh };
}
