import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { InstanceFacts } from "../frame/operations.js";
import { useWhenever } from "../parts/use-whenever.js";

const REVISIONS = graphql(`
  query Revisions($instance: ID!) {
    events(instance: $instance, types: [INSTANCE_REGISTERED, INSTANCE_REVISED], last: 200) {
      nodes { id recordedAt note actor { key } ... on InstanceRevised { revision { id number } } }
    }
  }
`);

export interface RevisionEntry {
  readonly number: number;
  readonly recordedAt: string;
  readonly actor: string;
  readonly note: string | null;
}

/** The last revisions, oldest first. Registering made number 1. */
export function useRevisions({ key, revision }: InstanceFacts): {
  revisions: RevisionEntry[];
  error?: Error;
  retry(): void;
} {
  const { data, error, isFetching, refresh } = useRead({ query: REVISIONS, variables: { instance: key } });
  const revisions = data?.events?.nodes.map((event) => ({
    number: "revision" in event ? event.revision.number : 1,
    recordedAt: event.recordedAt,
    actor: event.actor.key,
    note: event.note,
  }));
  const isBehind = !!revisions && !isFetching && (revisions.at(-1)?.number ?? 0) < (revision?.number ?? 0);
  useWhenever(isBehind ? revision?.number : undefined, refresh);
  return { revisions: revisions ?? [], error, retry: refresh };
}
