import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { InstanceAddress } from "../../domain/events.js";
import { inPages } from "../in-pages.js";
import type { EventRow, Sql } from "../tables.js";

/** An event with its JSON as the text that is stored. */
export interface EventText extends EventRow {
  metadata: string | null;
  payload: string;
}

/** An event of a reveal, and whether anything else is stored for it. */
export interface RevealRow extends EventRow {
  has_checkpoint: boolean;
  has_listings: boolean;
}

const PAGE = 200;

/** Worked out here, as the database's own function could be replaced. Digests are kept outside: it can never change. */
export function sealOf(event: Omit<EventText, "seal">): Buffer {
  const fields = [
    ...[event.position, event.workspace, event.instance, event.stream, event.version, event.part, event.parts],
    ...[event.type, event.format, event.actor, event.recorded_at.getTime()],
    ...[event.idempotency_key, event.note, event.metadata, event.payload],
  ];
  const counted = fields.map((field) => (field === null ? "-" : `${Buffer.byteLength(String(field))}:${field}`));
  return createHash("sha256").update(counted.join("")).digest();
}

/** In the order of the log: all of it, or the events of one instance. */
export function eventTexts(database: Sql, until: number, of?: InstanceAddress): AsyncGenerator<EventText[]> {
  const isWanted = of ? sql`workspace = ${of.workspace} and instance = ${of.instance}` : sql`true`;
  const query = sql`
    select position, workspace, instance, stream, version, part, parts, type, format, actor, recorded_at,
      idempotency_key, note, metadata::text, payload::text, seal
    from events where ${isWanted} and position <= ${until}`;
  return inPages<EventText>(database, query, ["position"], PAGE);
}

/** Every instance that has an event, whether or not the projection or a registration knows it. */
export async function* recordedInstances(database: Sql): AsyncGenerator<InstanceAddress> {
  const query = sql`select workspace, instance from events where true`;
  // With pages of one, each is a single step in an index, past all the other events of the instance before.
  for await (const [address] of inPages<InstanceAddress>(database, query, ["workspace", "instance"], 1)) yield address;
}

/** One instantiation after another, each in the order of its versions. */
export function revealRows(
  database: Sql,
  { workspace, instance }: InstanceAddress,
  until: number,
): AsyncGenerator<RevealRow[]> {
  const query = sql`
    select *,
      (select true from listings where position = events.position limit 1) is not null as has_listings,
      (select true from checkpoints where (workspace, instance, stream, version)
        = (events.workspace, events.instance, events.stream, events.version)) is not null as has_checkpoint
    from events
    where workspace = ${workspace} and instance = ${instance} and stream <> 'instance' and position <= ${until}`;
  return inPages<RevealRow>(database, query, ["stream", "version", "part"], PAGE);
}
