import { graphql, type ResultOf } from "../api/graphql.js";
import { send } from "../api/send.js";

const PAGE = graphql(`
  query HistoryPage($instance: ID!, $instantiation: ID!, $after: String) {
    events(instance: $instance, instantiation: $instantiation, types: [VALUES_REVEALED], first: 25, after: $after) {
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

type Cell = string | number | null | undefined;

const HEADER = ["version", "recorded_at", "actor", "note", "status", "objective", "unknown", "value", "state"];

/** Saves every reveal of an instantiation, with a row for each value that it set. */
export async function exportHistory(instance: string, instantiation: string): Promise<void> {
  // The byte-order mark makes spreadsheets read UTF-8.
  const lines = [`\ufeff${lineOf(HEADER)}`];
  for (let after: string | null = null, hasMore = true; hasMore; ) {
    const { events }: ResultOf<typeof PAGE> = await send("query", PAGE, { instance, instantiation, after });
    for (const event of events?.nodes ?? []) {
      if (!("snapshot" in event)) continue;
      const { version, solution } = event.snapshot;
      const reveal = [
        version,
        event.recordedAt,
        event.actor.key,
        event.note,
        solution?.status ?? "PENDING",
        solution?.objective,
      ];
      const set = event.values.map(({ key, value, available }): Cell[] => [
        key,
        value,
        available ? "available" : "unavailable",
      ]);
      const rows = set.concat(event.takenBack.map((key) => [key, null, "pending"]));
      for (const row of rows.length > 0 ? rows : [[null, null, null]]) lines.push(lineOf([...reveal, ...row]));
    }
    [after, hasMore] = [events?.pageInfo.endCursor ?? null, events?.pageInfo.hasNextPage ?? false];
  }
  const href = URL.createObjectURL(new Blob(lines, { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: `${instance}-${instantiation}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function lineOf(cells: readonly Cell[]): string {
  return `${cells.map(cellOf).join(",")}\r\n`;
}

/** An apostrophe keeps a spreadsheet from running text that starts like a formula. */
function cellOf(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  return `"${cell.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;
}
