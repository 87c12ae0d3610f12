import type { EventType } from "./payloads.js";

type Fields = Readonly<Record<string, unknown>>;

/**
 * A payload of format 1 as it would be written today. Its instance had one revision, where an unknown's subject is its
 * number, and it was observed as it was recorded. What is stored stays as it is.
 */
export function fromFormat1(type: EventType, payload: Fields, recordedAt: Date): Fields {
  const snapshot = { revision: 1, revisionSeal: "", observedAt: recordedAt.getTime() };
  switch (type) {
    case "INSTANCE_REGISTERED":
      return { ...payload, warnings: [], readings: [] };
    case "VALUES_REVEALED": {
      const { unknowns, values, useDefaults, fingerprint } = payload;
      if (!useDefaults) return { ...snapshot, subjects: unknowns, values, fingerprint };
      return { ...snapshot, subjects: [unknowns, -1].flat(), values: [values, "default"].flat(), fingerprint };
    }
    case "INSTANTIATION_SOLVED":
      return { ...payload, ...snapshot, method: payload.kernel ? "KERNEL" : "FULL" };
    default:
      return { ...payload, revision: 1 };
  }
}
