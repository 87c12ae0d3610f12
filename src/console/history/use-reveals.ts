import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { OUTCOME } from "../frame/operations.js";
import type { Subject } from "../frame/subject.js";
import type { MeasuredSolution } from "../model/outcome.js";
import { useWhenever } from "../parts/use-whenever.js";

const REVEALS = graphql(
  `query Reveals($instance: ID!, $instantiation: ID!, $last: Int!, $from: ID!, $to: ID!, $isRouted: Boolean!) {
    events(instance: $instance, instantiation: $instantiation, types: [VALUES_REVEALED], last: $last) {
      nodes {
        id recordedAt note
        actor { key }
        ... on ValuesRevealed {
          snapshot {
            id version
            solution {
              ...Outcome
              ... on RouteTable { route(from: $from, to: $to) @include(if: $isRouted) { status objective } }
            }
          }
        }
      }
    }
  }`,
  [OUTCOME],
);

export interface Reveal {
  readonly version: number;
  readonly recordedAt: string;
  readonly actor: string;
  readonly note: string | null;
  readonly solution: MeasuredSolution | null;
}

/**
 * The last reveals, oldest first. They are read again whenever they have fallen behind, one reading at a time.
 * With `ends`, each has that route of its table as its solution.
 */
export function useReveals(
  { instance, instantiation, latest }: Subject,
  last: number,
  ends?: { from: string; to: string },
): { reveals?: Reveal[]; error?: Error; retry(): void } {
  const { data, error, isFetching, refresh } = useRead({
    query: REVEALS,
    variables: { instance: instance.key, instantiation, last, from: "", to: "", ...ends, isRouted: !!ends },
    pause: last === 0,
  });
  const reveals = data?.events?.nodes.flatMap((event) => {
    if (!("snapshot" in event)) return [];
    const { recordedAt, note, actor, snapshot } = event;
    const { version, solution } = snapshot;
    const route = solution && "route" in solution ? solution.route : null;
    return [{ recordedAt, note, actor: actor.key, version, solution: route ?? solution }];
  });
  const isBehind = last > 0 && !!reveals && (reveals.at(-1)?.version ?? 0) < (latest?.version ?? 0);
  useWhenever(isBehind && !isFetching && !error ? latest?.version : undefined, refresh);
  return { reveals: reveals ?? (error && []), error, retry: refresh };
}
