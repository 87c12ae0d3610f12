import type { OutputTable, TableCell } from "../../client/table-writer.js";
import { faultOf } from "../api/fault.js";
import { graphql, type ResultOf } from "../api/graphql.js";
import { send } from "../api/send.js";

const PAGE = graphql(`
  query HistoryPage($instance: ID!, $instantiation: ID!, $first: Int!, $after: String) {
    events(instance: $instance, instantiation: $instantiation, types: [VALUES_REVEALED], first: $first, after: $after) {
      pageInfo { hasNextPage endCursor }
      nodes {
        id recordedAt note
        actor { key }
        ... on ValuesRevealed {
          values { key value available }
          takenBack
          snapshot { id version solution { status objective } }
        }
      }
    }
  }
`);

type Page = NonNullable<ResultOf<typeof PAGE>["events"]>;

const HEADER = ["version", "recorded_at", "actor", "note", "status", "objective", "unknown", "value", "state"];

/** Every reveal of an instantiation, with a row for each value that it set. */
export async function historyTable(instance: string, instantiation: string): Promise<OutputTable> {
  const pages: TableCell[][][] = [];
  // A page that the server finds too costly is asked for again in smaller ones.
  for (let [first, hasMore] = [100, true], after: string | null = null; hasMore; ) {
    try {
      const page = (await send("query", PAGE, { instance, instantiation, first, after })).events as Page;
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
  const { version, solution } = event.snapshot;
  const reveal = [
    version,
    event.recordedAt,
    event.actor.key,
    event.note,
    solution?.status ?? "PENDING",
    solution?.objective,
  ];
  const set = event.values.map(({ key, value, available }): TableCell[] => [
    key,
    value,
    available ? "available" : "unavailable",
  ]);
  const rows = set.concat(event.takenBack.map((key) => [key, null, "pending"]));
  return (rows.length > 0 ? rows : [[null, null, null]]).map((row) => [...reveal, ...row]);
}
