import { type LogPlace, parseEvent, type RecordedEvent } from "../domain/events.js";
import type { EventRow } from "./tables.js";

const INSTANCE_STREAM = "instance";
const INSTANTIATION_PREFIX = "instantiation/";

export function streamOf(instantiation: string | null): string {
  return instantiation === null ? INSTANCE_STREAM : INSTANTIATION_PREFIX + instantiation;
}

export function instantiationOf(stream: string): string | null {
  return stream === INSTANCE_STREAM ? null : stream.slice(INSTANTIATION_PREFIX.length);
}

export function placeOf({ position, seal, format }: Pick<EventRow, keyof LogPlace>): LogPlace {
  return { position, seal: Buffer.from(seal).toString("hex"), format };
}

export function eventOf(row: EventRow): RecordedEvent {
  return {
    ...placeOf(row),
    workspace: row.workspace,
    instance: row.instance,
    instantiation: instantiationOf(row.stream),
    version: row.version,
    endsAppend: row.part === row.parts,
    actor: row.actor,
    recordedAt: row.recorded_at,
    idempotencyKey: row.idempotency_key,
    note: row.note,
    metadata: row.metadata,
    ...parseEvent(row.type, row.format, row.payload, row.recorded_at),
  };
}
