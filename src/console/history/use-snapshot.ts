import { useMemo } from "react";
import { graphql, type ResultOf } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { SHOWN_SNAPSHOT } from "../frame/operations.js";
import type { Subject } from "../frame/subject.js";

const PAST_SNAPSHOT = graphql(
  `fragment PastSnapshot on Snapshot {
    ...ShownSnapshot
    events {
      id note
      actor { key }
      ... on ValuesRevealed { values { key value available isDefault } takenBack }
    }
    changes(since: $since) @include(if: $isCompared) {
      costOfStaying
      added(limit: 2000) { kind key }
      removed(limit: 2000) { kind key }
    }
  }`,
  [SHOWN_SNAPSHOT],
);

const SNAPSHOT = graphql(
  `query Snapshot($instance: ID!, $instantiation: ID!, $version: Int!, $previous: Int!, $since: Int!, $isCompared: Boolean!) {
    instance(key: $instance) {
      id
      instantiation(key: $instantiation) {
        id
        snapshot: at(version: $version) { ...PastSnapshot }
        previous: at(version: $previous) { ...ShownSnapshot }
        other: at(version: $since) @include(if: $isCompared) { ...ShownSnapshot }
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
    },
  });
  const found = data?.instance?.instantiation;
  const moment = useMemo(() => {
    const { snapshot, previous = null, other = null } = found ?? {};
    return snapshot ? { snapshot, previous: snapshot.version > 1 ? previous : null, other } : undefined;
  }, [found]);
  return { moment, error, retry: refresh };
}
