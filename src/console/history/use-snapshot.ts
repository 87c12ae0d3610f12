import { useMemo } from "react";
import { graphql, type ResultOf } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { SHOWN_SNAPSHOT } from "../frame/operations.js";
import type { Subject } from "../frame/subject.js";

const PAST_SNAPSHOT = graphql(
  `fragment PastSnapshot on Snapshot {
    ...ShownSnapshot
    observedAt retracted
    warnings { message }
    events {
      id type note
      actor { key }
      ... on ValuesRevealed {
        values { key value available isDefault }
        takenBack
        surprises { item { kind key } value available }
        groups { key available factor }
      }
      ... on RevealRetracted { version }
    }
    changes(since: $since) @include(if: $isCompared) {
      costOfStaying
      added(limit: 2000) { kind key from to }
      removed(limit: 2000) { kind key from to }
    }
  }`,
  [SHOWN_SNAPSHOT],
);

const SNAPSHOT = graphql(
  `query Snapshot($instance: ID!, $instantiation: ID!, $version: Int!, $previous: Int!, $since: Int!, $isCompared: Boolean!, $isFar: Boolean!) {
    instance(key: $instance) {
      id
      instantiation(key: $instantiation) {
        id
        snapshot: at(version: $version) { ...PastSnapshot }
        previous: at(version: $previous) { ...ShownSnapshot }
        other: at(version: $since) @include(if: $isFar) { ...ShownSnapshot }
      }
    }
  }`,
  [PAST_SNAPSHOT, SHOWN_SNAPSHOT],
);

export const MOST_CHANGED_ITEMS = 2000;

export type PastSnapshot = ResultOf<typeof PAST_SNAPSHOT>;

/** A snapshot, the one just before it, and the one that it is compared with. */
export interface Moment {
  readonly snapshot: PastSnapshot;
  readonly previous: ResultOf<typeof SHOWN_SNAPSHOT> | null;
  readonly other: ResultOf<typeof SHOWN_SNAPSHOT> | null;
}

export function useSnapshot(
  { instance, instantiation }: Subject,
  version: number,
  since: number | null,
): { moment?: Moment; error?: Error; retry(): void } {
  const { data, error, refresh } = useRead({
    query: SNAPSHOT,
    variables: {
      instance: instance.key,
      instantiation,
      version,
      previous: Math.max(1, version - 1),
      since: since ?? 1,
      isCompared: since !== null,
      isFar: since !== null && since !== version - 1,
    },
  });
  const found = data?.instance?.instantiation;
  const moment = useMemo(() => {
    if (!found?.snapshot) return undefined;
    const previous = version > 1 ? found.previous : null;
    return { snapshot: found.snapshot, previous, other: since === version - 1 ? previous : (found.other ?? null) };
  }, [found, version, since]);
  return { moment, error, retry: refresh };
}
