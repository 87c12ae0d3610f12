import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import type { InstanceAddress, NewEvent, RecordedEvent } from "../events.js";
import type { Payload } from "../payloads.js";

/** What an instance's own stream adds up to. */
export interface InstanceState extends InstanceAddress {
  readonly version: number;
  /** That of the stream's last event. */
  readonly seal: string;
  readonly registered: RecordedEvent<"INSTANCE_REGISTERED">;
  readonly archived: boolean;
  /** Never empty. Revision n is at n - 1. */
  readonly revisions: readonly Revision[];
}

/** An instance's data, unknowns and groups at one time. Only its kernel ever changes. */
export interface Revision extends InstanceAddress {
  readonly number: number;
  /** Of the event that made it. */
  readonly position: number;
  readonly seal: string;
  readonly recordedAt: Date;
  readonly facts: Payload<"INSTANCE_REGISTERED"> & Partial<Payload<"INSTANCE_REVISED">>;
  readonly kernel: KernelState;
}

/** How events name a revision. The seal tells it from one of the same number that a failover has lost. */
export interface RevisionAddress extends InstanceAddress {
  readonly revision: number;
  readonly revisionSeal: string;
}

export type KernelState =
  | { readonly status: "BUILDING" | "NOT_APPLICABLE"; readonly attempt: number }
  | ({ readonly status: "READY" } & Payload<"KERNEL_BUILT">)
  | ({ readonly status: "FAILED" } & Payload<"KERNEL_FAILED">);

export type InstanceCommand =
  | { readonly type: "archive" }
  /** It replaces the build that the revision has. */
  | { readonly type: "rebuild"; readonly revision: Revision; readonly reason: string }
  | {
      readonly type: "finishBuild";
      readonly revision: Revision;
      readonly outcome: NewEvent<"KERNEL_BUILT" | "KERNEL_FAILED">;
    };

const SEAL_DIGITS_KEPT = 16;

export function latestRevision({ revisions }: InstanceState): Revision {
  return revisions[revisions.length - 1];
}

export function addressOf({ workspace, instance, number, seal }: Revision): RevisionAddress {
  return { workspace, instance, revision: number, revisionSeal: seal.slice(0, SEAL_DIGITS_KEPT) };
}

/** Null where this state of the instance has none such. */
export function revisionAt({ revisions }: InstanceState, address: RevisionAddress): Revision | null {
  const revision: Revision | undefined = revisions[address.revision - 1];
  return revision?.seal.startsWith(address.revisionSeal) ? revision : null;
}

/** Refuses a write to an archived instance, or one that expects another revision to be the latest. */
export function checkWritable(state: InstanceState, writes: string, expectedRevision?: number | null): void {
  const key = state.instance;
  if (state.archived) throw badInput(`instance ${quote(key)} is archived, and takes no more ${writes}`, { key });
  const currentRevision = state.revisions.length;
  if (expectedRevision == null || expectedRevision === currentRevision) return;
  const message = `instance ${quote(key)} is at revision ${currentRevision}, not ${expectedRevision}`;
  throw new Refusal("VERSION_CONFLICT", message, { key, currentRevision });
}

/** No events where the command has had its effect already, so that replicas may race to give it. */
export function decideInstance(state: InstanceState, command: InstanceCommand): NewEvent[] {
  if (command.type === "archive") return state.archived ? [] : [{ type: "INSTANCE_ARCHIVED", payload: {} }];
  const { number: revision, kernel: seen } = command.revision;
  const kernel = revisionAt(state, addressOf(command.revision))?.kernel;
  if (kernel?.attempt !== seen.attempt) return [];
  if (command.type === "finishBuild") return kernel.status === "BUILDING" ? [command.outcome] : [];
  if (kernel.status !== "READY" && kernel.status !== "FAILED") return [];
  return [
    { type: "KERNEL_REBUILD_REQUESTED", payload: { revision, attempt: seen.attempt + 1, reason: command.reason } },
  ];
}

export function evolveInstance(before: InstanceState | null, event: RecordedEvent): InstanceState {
  const { workspace, instance, version, seal, position } = event;
  if (event.type === "INSTANCE_REGISTERED") {
    return {
      workspace,
      instance,
      version,
      seal,
      registered: event,
      archived: false,
      revisions: [revisionOf(event, 1)],
    };
  }
  if (!before) throw new Error(`The event at position ${position} precedes its instance's registration`);
  const state = { ...before, version, seal };
  const withKernel = (revision: number, kernel: KernelState): InstanceState => ({
    ...state,
    revisions: state.revisions.with(revision - 1, { ...state.revisions[revision - 1], kernel }),
  });
  switch (event.type) {
    case "INSTANCE_REVISED":
      return { ...state, revisions: [...state.revisions, revisionOf(event, event.payload.revision)] };
    case "INSTANCE_ARCHIVED":
      return { ...state, archived: true };
    case "KERNEL_REBUILD_REQUESTED":
      return withKernel(event.payload.revision, { status: "BUILDING", attempt: event.payload.attempt });
    case "KERNEL_BUILT":
      return withKernel(event.payload.revision, { status: "READY", ...event.payload });
    case "KERNEL_FAILED":
      return withKernel(event.payload.revision, { status: "FAILED", ...event.payload });
    default:
      throw new Error(`The ${event.type} event at position ${position} is in an instance's own stream`);
  }
}

function revisionOf(event: RecordedEvent<"INSTANCE_REGISTERED" | "INSTANCE_REVISED">, number: number): Revision {
  const { workspace, instance, position, seal, recordedAt, payload: facts } = event;
  const kernel: KernelState = { status: facts.reducible ? "BUILDING" : "NOT_APPLICABLE", attempt: 0 };
  return { workspace, instance, number, position, seal, recordedAt, facts, kernel };
}
