import { useCallback, useEffect, useState } from "react";
import { type AnyVariables, createRequest, type UseQueryArgs, useQuery } from "urql";
import { isConnected } from "./follow.js";

export interface QueryState<Data> {
  /** Only ever the answer to the variables at hand, so that no old figure stands under a new label. */
  readonly data: Data | undefined;
  readonly error: Error | undefined;
  readonly isFetching: boolean;
  refresh(): void;
}

/** A query that tries again by itself when a lost connection comes back. */
export function useRead<Data, Variables extends AnyVariables>(args: UseQueryArgs<Variables, Data>): QueryState<Data> {
  const [result, execute] = useQuery(args);
  const { key } = createRequest(args.query, args.variables as Variables);
  const isCurrent = !args.pause && result.operation?.key === key;
  // An answer outlasts a refresh that fails.
  const [last, setLast] = useState<{ key: number; data: Data }>();
  if (isCurrent && result.data && !result.error && result.data !== last?.data) setLast({ key, data: result.data });
  const data = (isCurrent && result.data) || (!args.pause && last?.key === key ? last.data : undefined);
  const error = isCurrent && !result.fetching ? result.error : undefined;
  const refresh = useCallback(() => execute({ requestPolicy: "network-only" }), [execute]);
  useRetryWhenBack(error, refresh);
  return { data, error, isFetching: result.fetching || result.stale, refresh };
}

export function useRetryWhenBack(error: Error | undefined, retry: () => void): void {
  useEffect(() => error && isConnected.subscribe(() => isConnected.get() && retry()), [error, retry]);
}
