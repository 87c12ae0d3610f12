import type { OutputTable, TableCell } from "../../client/table-writer.js";
import { faultOf } from "../api/fault.js";
import { graphql, type ResultOf } from "../api/graphql.js";
import { send } from "../api/send.js";

const EXPORTED = graphql(`
  fragment Exported on Snapshot { id version observedAt retracted revision { id number } solution { status objective } }
`);

const PAGE = graphql(
  `query HistoryPage($instance: ID!, $instantiation: ID!, $item: ID, $first: Int!, $after: String) {
    events(
      instance: $instance
      instantiation: $instantiation
      item: $item
      types: [VALUES_REVEALED, REVEAL_RETRACTED, PLAN_ADOPTED]
      first: $first
      after: $after
    ) {
      pageInfo { hasNextPage endCursor }
      nodes {
        id type recordedAt note
        actor { key }
        ... on ValuesRevealed {
          values { key value available }
          takenBack
          surprises { item { key } value available }
          groups { key available factor }
          snapshot { ...Exported }
        }
        ... on RevealRetracted { snapshot { ...Exported } }
        ... on PlanAdopted { snapshot { ...Exported } }
      }
    }
  }`,
  [EXPORTED],
);

type Page = NonNullable<ResultOf<typeof PAGE>["events"]>;

const HEADER = [
  "version",
  "recorded_at",
  "actor",
  "note",
  "status",
  "objective",
  "unknown",
  "value",
  "state",
  "factor",
  "event",
  "observed_at",
  "revision",
  "retracted",
];

/** Every version of an instantiation, or those that name an item, with a row for each value that it set. */
export async function historyTable(instance: string, instantiation: string, item: string | null): Promise<OutputTable> {
  const pages: TableCell[][][] = [];
  // A page that the server finds too costly is asked for again in smaller ones.
  for (let [first, hasMore] = [100, true], after: string | null = null; hasMore; ) {
    try {
      const page = (await send("query", PAGE, { instance, instantiation, item, first, after })).events as Page;
      pages.push(page.nodes.flatMap(rowsOf));
      [after, hasMore] = [page.pageInfo.endCursor, page.pageInfo.hasNextPage];
    } catch (error) {
      if (first === 1 || faultOf(error as Error).code !== "LIMIT_EXCEEDED") throw error;
      first = Math.ceil(first / 10);
    }
  }
  return { header: HEADER, rows: pages.flat() };
}

function rowsOf(event: Page["nodes"][number]): TableCell[][] {
  if (!("snapshot" in event)) return [];
  const { version, solution, observedAt, revision, retracted } = event.snapshot;
  const before = [
    version,
    event.recordedAt,
    event.actor.key,
    event.note,
    solution?.status ?? "PENDING",
    solution?.objective,
  ];
  const after = [event.type, observedAt, revision.number, retracted];
  const state = (available: boolean | null): string | null =>
    available === null ? null : available ? "available" : "unavailable";
  const said: TableCell[][] =
    "takenBack" in event
      ? [
          ...event.values.map(({ key, value, available }) => [key, value, state(available), null]),
          ...event.takenBack.map((key) => [key, null, "pending", null]),
          ...event.surprises.map(({ item, value, available }) => [item.key, value, state(available), null]),
          ...event.groups.map(({ key, available, factor }) => [key, null, state(available), factor]),
        ]
      : [];
  return (said.length > 0 ? said : [[null, null, null, null]]).map((row) => [...before, ...row, ...after]);
}
