import { useState } from "react";
import { useSubscription } from "urql";
import type { ResultOf } from "../api/graphql.js";
import { type QueryState, useRead } from "../api/use-read.js";
import { useWhenever } from "../parts/use-whenever.js";
import { INSTANCE, INSTANCE_NEWS } from "./operations.js";

/** An instance's facts, read again when it is revised, its kernel changes or it gains an instantiation. */
export function useInstance(key: string): QueryState<ResultOf<typeof INSTANCE>> {
  const reading = useRead({ query: INSTANCE, variables: { key }, requestPolicy: "cache-and-network" });
  const { data, isFetching, refresh } = reading;
  const [after, setAfter] = useState<string>();
  if (after === undefined && data?.instance && !isFetching) setAfter(data.cursor);
  const [{ data: lastNews }] = useSubscription(
    { query: INSTANCE_NEWS, variables: { instance: key, after }, pause: after === undefined },
    (last: string | undefined, { events: event }) =>
      "snapshot" in event && event.snapshot.version > 1 ? (last ?? "") : event.id,
  );
  useWhenever(lastNews || undefined, refresh);
  return reading;
}
