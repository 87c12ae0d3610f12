import type { InstanceAddress } from "../domain/events.js";

/** One string for an instance and anything within it. No key holds a control character, so no two addresses clash. */
export function addressKey({ workspace, instance }: InstanceAddress, ...within: (string | number)[]): string {
  return [workspace, instance, ...within].join("\n");
}
