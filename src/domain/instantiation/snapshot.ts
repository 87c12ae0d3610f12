import type { InstanceAddress, RecordedEvent } from "../events.js";
import type { Payload } from "../payloads.js";

export interface InstantiationAddress extends InstanceAddress {
  readonly instantiation: string;
}

/** An instantiation just after one reveal. Its values are worked out when they are wanted. */
export interface Snapshot extends InstantiationAddress {
  readonly version: number;
  /** That of its last event. */
  readonly position: number;
  readonly recordedAt: Date;
  /** Null while an unknown is pending. */
  readonly solved: Payload<"INSTANTIATION_SOLVED"> | null;
}

/** The last event of a reveal says all that a snapshot holds. */
export function snapshotEndedBy(event: RecordedEvent): Snapshot {
  const { workspace, instance, instantiation, version, position, recordedAt } = event;
  if (instantiation === null || !event.endsAppend) throw new Error(`The event at position ${position} ends no reveal`);
  const solved = event.type === "INSTANTIATION_SOLVED" ? event.payload : null;
  return { workspace, instance, instantiation, version, position, recordedAt, solved };
}
