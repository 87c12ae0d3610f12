import { graphql } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import { OUTCOME } from "../frame/operations.js";
import type { Subject } from "../frame/subject.js";
import type { MeasuredSolution } from "../model/outcome.js";
import { useWhenever } from "../parts/use-whenever.js";

const LOGGED = graphql(
  `fragment Logged on Snapshot {
    id version observedAt retracted
    revision { id number }
    solution {
      ...Outcome
      ... on RouteTable { route(from: $from, to: $to) @include(if: $isRouted) { ...Outcome } }
    }
  }`,
  [OUTCOME],
);

const VERSIONS = graphql(
  `query Versions($instance: ID!, $instantiation: ID!, $item: ID, $last: Int!, $from: ID!, $to: ID!, $isRouted: Boolean!) {
    events(
      instance: $instance
      instantiation: $instantiation
      item: $item
      types: [VALUES_REVEALED, REVEAL_RETRACTED, PLAN_ADOPTED]
      last: $last
    ) {
      nodes {
        id type recordedAt note
        actor { key }
        ... on ValuesRevealed { snapshot { ...Logged } }
        ... on RevealRetracted { version snapshot { ...Logged } }
        ... on PlanAdopted { snapshot { ...Logged } }
      }
    }
  }`,
  [LOGGED],
);

/** A reveal, a retraction or a plan, each of which makes a version. */
export interface LoggedVersion {
  readonly version: number;
  readonly revision: number;
  /** Null for a reveal. */
  readonly deed: string | null;
  readonly recordedAt: string;
  readonly observedAt: string;
  readonly retracted: boolean;
  readonly actor: string;
  readonly note: string | null;
  readonly solution: MeasuredSolution | null;
}

interface Wanted {
  /** Each has this route of its table as its solution. */
  readonly ends?: { from: string; to: string };
  /** Only the reveals that name this key. */
  readonly item?: string;
}

/** The last versions, oldest first. They are read again whenever they have fallen behind, one reading at a time. */
export function useVersions(
  { instance, instantiation, latest }: Subject,
  last: number,
  { ends, item }: Wanted = {},
): { versions?: LoggedVersion[]; error?: Error; retry(): void } {
  const { data, error, isFetching, refresh } = useRead({
    query: VERSIONS,
    variables: { instance: instance.key, instantiation, item, last, from: "", to: "", ...ends, isRouted: !!ends },
    pause: last === 0,
    requestPolicy: item ? "network-only" : "cache-first",
  });
  const versions = data?.events?.nodes.flatMap((event): LoggedVersion[] => {
    if (!("snapshot" in event)) return [];
    const { type, recordedAt, note, actor, snapshot } = event;
    const { version, observedAt, retracted, revision, solution } = snapshot;
    const route = solution && "route" in solution ? solution.route : null;
    const deed =
      "version" in event ? `Retracted version ${event.version}` : type === "PLAN_ADOPTED" ? "Adopted a plan" : null;
    return [
      {
        version,
        revision: revision.number,
        deed,
        recordedAt,
        observedAt,
        retracted,
        note,
        actor: actor.key,
        solution: route ?? solution,
      },
    ];
  });
  const isBehind = !!versions && !isFetching && !error && (versions.at(-1)?.version ?? 0) < (latest?.version ?? 0);
  useWhenever(last > 0 && (item || isBehind) ? latest?.version : undefined, refresh);
  return { versions: versions ?? (error && []), error, retry: refresh };
}

/** Null where that is about when it was recorded. */
export function observedApart({
  observedAt,
  recordedAt,
}: Pick<LoggedVersion, "observedAt" | "recordedAt">): string | null {
  return Math.abs(Date.parse(observedAt) - Date.parse(recordedAt)) > 30_000 ? observedAt : null;
}
