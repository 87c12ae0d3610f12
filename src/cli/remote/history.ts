import { type Connection, request } from "../../client/request.js";
import { csvHeader, csvRows, type TableCell } from "../../client/table-writer.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { plain, print } from "../output/print.js";
import { headline, SHOWN_ENTRIES } from "../output/solution-text.js";
import { connectionOf } from "./connection.js";

interface Filter {
  readonly instance: string;
  readonly instantiation?: string;
  readonly since?: string;
  readonly until?: string;
}

interface Event {
  cursor: string;
  recordedAt: string;
  type: string;
  actor: { key: string };
  note: string | null;
  metadata: unknown;
  snapshot?: { instantiation: { key: string }; version: number };
  values?: { key: string; value: number | null; available: boolean; isDefault: boolean }[];
  takenBack?: string[];
  status?: string;
  objective?: number | null;
  method?: string;
  reason?: string;
}

const PLACE = "snapshot { instantiation { key } version }";
const HISTORY = `query($instance: ID!, $instantiation: ID, $since: DateTime, $until: DateTime, $after: String) {
  events(instance: $instance, instantiation: $instantiation, since: $since, until: $until, first: 100, after: $after) {
    pageInfo { hasNextPage endCursor }
    nodes {
      cursor recordedAt type actor { key } note metadata
      ... on ValuesRevealed { ${PLACE} values { key value available isDefault } takenBack }
      ... on InstantiationSolved { ${PLACE} status objective method }
      ... on KernelFailed { reason }
      ... on KernelRebuildRequested { reason }
    }
  }
}`;

const HEADER = (
  "recordedAt,type,actor,instance,instantiation,version,key,value,available,isDefault,pending," +
  "status,objective,method,reason,note,metadata,cursor"
).split(",");

export async function history(
  instance: string,
  flags: ServerFlags & OutputFlags & Omit<Filter, "instance"> & { csv?: boolean },
): Promise<void> {
  const { instantiation, since, until, csv, json } = flags;
  // Nothing is printed before the first page has come, so that a refusal leaves standard output empty.
  let opening = csv ? csvHeader(HEADER) : json ? "[" : "";
  let count = 0;
  const text = (event: Event): string => {
    if (csv) return csvRows(rowsOf(instance, event));
    return json ? `${count++ > 0 ? "," : ""}\n${JSON.stringify(event)}` : `${eventLine(event)}\n`;
  };
  for await (const events of pagesOf(connectionOf(flags), { instance, instantiation, since, until })) {
    await print(opening + events.map(text).join(""), "");
    opening = "";
  }
  if (json) await print("\n]");
}

async function* pagesOf(connection: Connection, filter: Filter): AsyncGenerator<Event[]> {
  type Page = { events: { nodes: Event[]; pageInfo: { hasNextPage: boolean; endCursor: string } } };
  for (let after: string | undefined; ; ) {
    const { events }: Page = await request(connection, { query: HISTORY, variables: { ...filter, after } });
    yield events.nodes;
    if (!events.pageInfo.hasNextPage) return;
    after = events.pageInfo.endCursor;
  }
}

/** A reveal has a row for each unknown that it touched, so that a spreadsheet can filter by key. */
function rowsOf(instance: string, event: Event): TableCell[][] {
  const { recordedAt, type, actor, snapshot, values = [], takenBack = [], metadata } = event;
  const unknowns: TableCell[][] = [
    ...values.map(({ key, value, available, isDefault }) => [key, value, available, isDefault, false]),
    ...takenBack.map((key) => [key, null, null, null, true]),
  ];
  const before = [recordedAt, type, actor.key, instance, snapshot?.instantiation.key, snapshot?.version];
  const outcome = [event.status, event.objective, event.method, event.reason];
  const after = [...outcome, event.note, metadata === null ? null : JSON.stringify(metadata), event.cursor];
  const rows = unknowns.length > 0 ? unknowns : [[null, null, null, null, null]];
  return rows.map((unknown) => [...before, ...unknown, ...after]);
}

function eventLine(event: Event): string {
  const { recordedAt, type, actor, snapshot, values = [], takenBack = [], status, objective = null, note } = event;
  const changes = [
    ...values.map(({ key, value, available }) => `${key}=${value ?? (available ? "available" : "unavailable")}`),
    ...takenBack.map((key) => `${key}=pending`),
  ];
  const parts = [
    snapshot && `${snapshot.instantiation.key} v${snapshot.version}`,
    changes.slice(0, SHOWN_ENTRIES).join(" "),
    changes.length > SHOWN_ENTRIES && `and ${changes.length - SHOWN_ENTRIES} more`,
    status && headline({ status, objective }),
    event.reason,
    `by ${actor.key}`,
    note && `(${note})`,
  ];
  return plain([recordedAt, type.padEnd(20), ...parts.filter(Boolean)].join("  "));
}
