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
      ... on ValuesRevealed { values { key value available } takenBack }
    }
    changes(since: $since) {
      objectiveDelta costOfStaying
      values { before { key value available } after { key value available } }
      added(limit: 2000) { kind key }
      removed(limit: 2000) { kind key }
    }
  }`,
  [SHOWN_SNAPSHOT],
);

const SNAPSHOT = graphql(
  `query Snapshot($instance: ID!, $instantiation: ID!, $version: Int!, $since: Int) {
    instance(key: $instance) { id instantiation(key: $instantiation) { id at(version: $version) { ...PastSnapshot } } }
  }`,
  [PAST_SNAPSHOT],
);

export const MOST_CHANGED_ITEMS = 2000;

export type PastSnapshot = ResultOf<typeof PAST_SNAPSHOT>;

/** With its changes since that version or, without one, since the last solved before it. */
export function useSnapshot(
  { instance, instantiation }: Subject,
  version: number,
  since: number | null,
): { snapshot?: PastSnapshot | null; error?: Error } {
  const { data, error } = useRead({
    query: SNAPSHOT,
    variables: { instance: instance.key, instantiation, version, since },
  });
  return { snapshot: data?.instance?.instantiation?.at, error };
}
