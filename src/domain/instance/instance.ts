import type { InstanceAddress, NewEvent, RecordedEvent } from "../events.js";
import type { Payload } from "../payloads.js";

/** What an instance's own stream adds up to. */
export interface InstanceState extends InstanceAddress {
  readonly version: number;
  readonly registered: RecordedEvent<"INSTANCE_REGISTERED">;
  readonly archived: boolean;
  readonly kernel: KernelState;
}

export type KernelState =
  | { readonly status: "BUILDING" | "NOT_APPLICABLE"; readonly attempt: number }
  | ({ readonly status: "READY" } & Payload<"KERNEL_BUILT">)
  | ({ readonly status: "FAILED" } & Payload<"KERNEL_FAILED">);

export type InstanceCommand =
  | { readonly type: "archive" }
  /** `attempt` is the build to replace. */
  | { readonly type: "rebuild"; readonly attempt: number; readonly reason: string }
  | { readonly type: "finishBuild"; readonly outcome: NewEvent<"KERNEL_BUILT" | "KERNEL_FAILED"> };

/** No events where the command has had its effect already, so that replicas may race to give it. */
export function decideInstance({ archived, kernel }: InstanceState, command: InstanceCommand): NewEvent[] {
  switch (command.type) {
    case "archive":
      return archived ? [] : [{ type: "INSTANCE_ARCHIVED", payload: {} }];
    case "rebuild": {
      const { attempt, reason } = command;
      const replaces = (kernel.status === "READY" || kernel.status === "FAILED") && kernel.attempt === attempt;
      return replaces ? [{ type: "KERNEL_REBUILD_REQUESTED", payload: { attempt: attempt + 1, reason } }] : [];
    }
    case "finishBuild":
      return kernel.status === "BUILDING" && kernel.attempt === command.outcome.payload.attempt
        ? [command.outcome]
        : [];
  }
}

export function evolveInstance(state: InstanceState | null, event: RecordedEvent): InstanceState {
  const { workspace, instance, version } = event;
  if (event.type === "INSTANCE_REGISTERED") {
    const kernel: KernelState = { status: event.payload.reducible ? "BUILDING" : "NOT_APPLICABLE", attempt: 0 };
    return { workspace, instance, version, registered: event, archived: false, kernel };
  }
  if (!state) throw new Error(`The event at position ${event.position} precedes its instance's registration`);
  switch (event.type) {
    case "INSTANCE_ARCHIVED":
      return { ...state, version, archived: true };
    case "KERNEL_REBUILD_REQUESTED":
      return { ...state, version, kernel: { status: "BUILDING", attempt: event.payload.attempt } };
    case "KERNEL_BUILT":
      return { ...state, version, kernel: { status: "READY", ...event.payload } };
    case "KERNEL_FAILED":
      return { ...state, version, kernel: { status: "FAILED", ...event.payload } };
    default:
      throw new Error(`The ${event.type} event at position ${event.position} is in an instance's own stream`);
  }
}
