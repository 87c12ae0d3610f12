import { useSubscription } from "urql";
import { useRead } from "../api/use-read.js";
import { CHANGES, LATEST, type ShownSnapshot } from "./operations.js";

export interface Latest {
  /** Undefined while it is loading, and null before the first reveal. */
  readonly snapshot: ShownSnapshot | null | undefined;
  readonly error: Error | undefined;
  refresh(): void;
}

/** The subscription is silent about an instantiation that does not exist yet, which only the query can tell. */
export function useLatest(instance: string, instantiation: string): Latest {
  const variables = { instance, instantiation };
  const { data, error, refresh } = useRead({ query: LATEST, variables });
  const [{ data: change, error: refused }] = useSubscription({ query: CHANGES, variables });
  const known = [change?.instantiationChanged, data?.instance?.instantiation]
    .flatMap((found) => (found?.key === instantiation ? [found.latest] : []))
    .sort((a, b) => b.version - a.version);
  return {
    snapshot: known[0] ?? (data?.instance?.instantiation === null ? null : undefined),
    error: error ?? refused,
    refresh,
  };
}
