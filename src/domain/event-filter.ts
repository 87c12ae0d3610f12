import type { RecordedEvent } from "./events.js";
import type { EventType } from "./payloads.js";

/** Which of a workspace's events a reader wants. What is left out does not narrow them. */
export interface EventFilter {
  readonly workspace: string;
  readonly instance?: string | null;
  readonly instantiation?: string | null;
  readonly types?: readonly EventType[] | null;
}

export function matches({ workspace, instance, instantiation, types }: EventFilter, event: RecordedEvent): boolean {
  return (
    event.workspace === workspace &&
    (instance == null || event.instance === instance) &&
    (instantiation == null || event.instantiation === instantiation) &&
    (types == null || types.includes(event.type))
  );
}
