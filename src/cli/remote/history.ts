import { type Connection, request } from "../../client/request.js";
import { csvHeader, csvRows, type TableCell } from "../../client/table-writer.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { plain, print } from "../output/print.js";
import { headline } from "../output/solution-text.js";
import { connectionOf } from "./connection.js";

interface Filter {
  readonly instance: string;
  readonly instantiation?: string;
  readonly item?: string;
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
  snapshot?: { instantiation: { key: string }; version: number; observedAt: string };
  values?: { key: string; value: number | null; available: boolean; isDefault: boolean }[];
  takenBack?: string[];
  surprises?: { item: { key: string }; value: number | null; available: boolean }[];
  groups?: { key: string; available: boolean | null; factor: number | null }[];
  retractedVersion?: number;
  revision?: { number: number };
  status?: string;
  objective?: number | null;
  method?: string;
  reason?: string;
}

const PLACE = "snapshot { instantiation { key } version observedAt }";
const HISTORY = `query($instance: ID!, $instantiation: ID, $item: ID, $since: DateTime, $until: DateTime, $after: String) {
  events(instance: $instance, instantiation: $instantiation, item: $item, since: $since, until: $until, first: 100, after: $after) {
    pageInfo { hasNextPage endCursor }
    nodes {
      cursor recordedAt type actor { key } note metadata
      ... on ValuesRevealed {
        ${PLACE} values { key value available isDefault } takenBack
        surprises { item { key } value available } groups { key available factor }
      }
      ... on RevealRetracted { ${PLACE} retractedVersion: version }
      ... on PlanAdopted { ${PLACE} }
      ... on InstanceRevised { revision { number } }
      ... on InstantiationSolved { ${PLACE} status objective method }
      ... on KernelFailed { reason }
      ... on KernelRebuildRequested { reason }
    }
  }
}`;

/** A line tells when its values were observed if that is this far from their recording, which has another clock. */
const DATED_MILLISECONDS = 60_000;
const SHOWN_VALUES = 10;

const HEADER = (
  "recordedAt,type,actor,instance,instantiation,version,key,value,available,isDefault,pending," +
  "status,objective,method,reason,note,metadata,cursor,observedAt,factor,isSurprise,retractedVersion,revision"
).split(",");

export async function history(
  instance: string,
  flags: ServerFlags & OutputFlags & Omit<Filter, "instance"> & { csv?: boolean },
): Promise<void> {
  const { instantiation, item, since, until, csv, json } = flags;
  // Nothing is printed before the first page has come, so that a refusal leaves standard output empty.
  let opening = csv ? csvHeader(HEADER) : json ? "[" : "";
  let count = 0;
  const text = (event: Event): string => {
    if (csv) return csvRows(rowsOf(instance, event));
    return json ? `${count++ > 0 ? "," : ""}\n${JSON.stringify(event)}` : `${eventLine(event)}\n`;
  };
  for await (const events of pagesOf(connectionOf(flags), { instance, instantiation, item, since, until })) {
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

/** What a reveal said of one key. */
interface Said {
  readonly key?: string;
  readonly value?: number | null;
  readonly available?: boolean | null;
  readonly isDefault?: boolean;
  readonly pending?: boolean;
  readonly factor?: number | null;
  readonly isSurprise?: boolean;
}

function saidIn({ values = [], takenBack = [], surprises = [], groups = [] }: Event): Said[] {
  return [
    ...values.map((value) => ({ ...value, pending: false })),
    ...takenBack.map((key) => ({ key, pending: true })),
    ...surprises.map(({ item, ...rest }) => ({ ...item, ...rest, pending: false, isSurprise: true })),
    ...groups,
  ];
}

/** A reveal has a row for each key that it touched, so that a spreadsheet can filter by key. */
function rowsOf(instance: string, event: Event): TableCell[][] {
  const { recordedAt, type, actor, snapshot, metadata } = event;
  const before = [recordedAt, type, actor.key, instance, snapshot?.instantiation.key, snapshot?.version];
  const outcome = [event.status, event.objective, event.method, event.reason];
  const after = [...outcome, event.note, metadata === null ? null : JSON.stringify(metadata), event.cursor];
  const said = saidIn(event);
  return (said.length > 0 ? said : [{}]).map(
    ({ key, value, available, isDefault, pending, factor, isSurprise }: Said) => [
      ...[...before, key, value, available, isDefault, pending, ...after],
      ...[snapshot?.observedAt, factor, isSurprise, event.retractedVersion, event.revision?.number],
    ],
  );
}

function saidText({ key, value, available, pending, factor }: Said): string {
  const state = available == null ? null : available ? "available" : "unavailable";
  return `${key}=${pending ? "pending" : (value ?? [state, factor != null && `x${factor}`].filter(Boolean).join(","))}`;
}

function eventLine(event: Event): string {
  const { recordedAt, type, actor, snapshot, status, objective = null, note, revision, retractedVersion } = event;
  const changes = saidIn(event).map(saidText);
  const isDated =
    event.values &&
    snapshot &&
    Math.abs(Date.parse(recordedAt) - Date.parse(snapshot.observedAt)) >= DATED_MILLISECONDS;
  const parts = [
    snapshot && `${snapshot.instantiation.key} v${snapshot.version}`,
    changes.slice(0, SHOWN_VALUES).join(" "),
    changes.length > SHOWN_VALUES && `and ${changes.length - SHOWN_VALUES} more`,
    isDated && `observed ${snapshot.observedAt}`,
    retractedVersion && `retracts v${retractedVersion}`,
    revision && `revision ${revision.number}`,
    status && headline({ status, objective }),
    event.reason,
    `by ${actor.key}`,
    note && `(${note})`,
  ];
  return plain([recordedAt, type.padEnd(20), ...parts.filter(Boolean)].join("  "));
}
