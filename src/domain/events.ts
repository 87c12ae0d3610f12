import { type EventType, PAYLOADS, type Payload } from "./payloads.js";
import { fromFormat1 } from "./upcast.js";

/** The format in which events are written. Those of an earlier one are brought up to it in `parseEvent`. */
export const EVENT_FORMAT = 2;
export const EVENT_TYPES = Object.keys(PAYLOADS) as EventType[];

export type NewEvent<Type extends EventType = EventType> = {
  [Each in Type]: { readonly type: Each; readonly payload: Payload<Each> };
}[Type];

export interface InstanceAddress {
  readonly workspace: string;
  readonly instance: string;
}

export interface StreamAddress extends InstanceAddress {
  /** Null for the stream of the instance's own events. */
  readonly instantiation: string | null;
}

/** Who asked for an append, and what they said about it. */
export interface Provenance {
  readonly actor: string;
  readonly idempotencyKey?: string | null;
  readonly note?: string | null;
  readonly metadata?: unknown;
}

/** Where an event lies. A failover can give a position to another event, so its seal says which one is meant. */
export interface LogPlace {
  readonly position: number;
  /** In hexadecimal. */
  readonly seal: string;
  /** That in which it is stored. */
  readonly format: number;
}

/** The place before the first event. */
export const LOG_START: LogPlace = { position: 0, seal: "", format: 1 };

export interface Envelope extends StreamAddress, Provenance, LogPlace {
  /** Of the append in its stream: the events of one append share it. */
  readonly version: number;
  readonly endsAppend: boolean;
  readonly recordedAt: Date;
}

export type RecordedEvent<Type extends EventType = EventType> = Envelope & NewEvent<Type>;

export function parseEvent(type: string, format: number, stored: unknown, recordedAt: Date): NewEvent {
  if (format > EVENT_FORMAT || !Object.hasOwn(PAYLOADS, type)) {
    throw new Error(`A ${type} event of format ${format} was written by a later release than this one`);
  }
  const payload = format === 1 ? fromFormat1(type as EventType, Object(stored), recordedAt) : stored;
  return { type, payload: PAYLOADS[type as EventType].parse(payload) } as NewEvent;
}

export function belongsToInstantiation(type: EventType): boolean {
  return ["VALUES_REVEALED", "REVEAL_RETRACTED", "PLAN_ADOPTED", "INSTANTIATION_SOLVED"].includes(type);
}
