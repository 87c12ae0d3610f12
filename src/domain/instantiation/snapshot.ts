import type { InstanceAddress, LogPlace, RecordedEvent } from "../events.js";
import type { RevisionAddress } from "../instance/instance.js";
import type { Payload } from "../payloads.js";

export interface InstantiationAddress extends InstanceAddress {
  readonly instantiation: string;
}

/** The events that make a snapshot. Each is followed by INSTANTIATION_SOLVED unless it leaves an unknown pending. */
export type SnapshotEventType = "VALUES_REVEALED" | "REVEAL_RETRACTED" | "PLAN_ADOPTED";

/** An instantiation just after one append, with the place of its last event. Its values are worked out when wanted. */
export interface Snapshot extends InstantiationAddress, RevisionAddress, LogPlace {
  readonly version: number;
  readonly recordedAt: Date;
  /** In milliseconds since 1970. */
  readonly observedAt: number;
  /** Null while an unknown is pending. */
  readonly solved: Payload<"INSTANTIATION_SOLVED"> | null;
}

/** The last event of an append says all that a snapshot holds. */
export function snapshotEndedBy(event: RecordedEvent): Snapshot {
  const { workspace, instance, instantiation, version, position, seal, format, recordedAt, payload } = event;
  if (instantiation === null || !event.endsAppend || !("observedAt" in payload)) {
    throw new Error(`The event at position ${position} ends no snapshot`);
  }
  const { revision, revisionSeal, observedAt } = payload as Payload<SnapshotEventType>;
  const solved = event.type === "INSTANTIATION_SOLVED" ? event.payload : null;
  return {
    workspace,
    instance,
    instantiation,
    version,
    position,
    seal,
    format,
    recordedAt,
    revision,
    revisionSeal,
    observedAt,
    solved,
  };
}
