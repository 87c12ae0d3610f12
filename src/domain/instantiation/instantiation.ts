import type { NewEvent } from "../events.js";
import type { Payload } from "../payloads.js";
import { keepLatest, noReadings, type Readings, readingsWhere, valueOfRecorded } from "./readings.js";

/** What has been said to an instantiation in its first `version` appends. It holds for every revision alike. */
export interface InstantiationState {
  readonly version: number;
  /** That of its first snapshot; null before that. */
  readonly firstRevision: number | null;
  /** The latest time of any snapshot so far, retracted or not; null before the first. */
  readonly latestObservedAt: number | null;
  /** The version of the last reveal that came late, or 0. */
  readonly lastLate: number;
  readonly readings: Readings;
  readonly plan: AdoptedPlan | null;
}

export type AdoptedPlan = Payload<"PLAN_ADOPTED">["plan"] & { readonly version: number };

export const NEW_INSTANTIATION: InstantiationState = {
  version: 0,
  firstRevision: null,
  latestObservedAt: null,
  lastLate: 0,
  readings: noReadings(),
  plan: null,
};

/** The one replay: history, the audit and simulation all fold an instantiation's events with this. */
export function evolveInstantiation(state: InstantiationState, event: NewEvent): InstantiationState {
  if (event.type !== "VALUES_REVEALED" && event.type !== "REVEAL_RETRACTED" && event.type !== "PLAN_ADOPTED")
    return state;
  const { revision, observedAt } = event.payload;
  const version = state.version + 1;
  const latestObservedAt = Math.max(state.latestObservedAt ?? observedAt, observedAt);
  const next = { ...state, version, firstRevision: state.firstRevision ?? revision, latestObservedAt };
  switch (event.type) {
    case "VALUES_REVEALED":
      next.readings = keepLatest(state.readings, revealedReadings(event.payload, version));
      if (observedAt < latestObservedAt) next.lastLate = version;
      return next;
    case "REVEAL_RETRACTED": {
      const { version: retracted, restored } = event.payload;
      const others = readingsWhere(state.readings, (at) => state.readings.version[at] !== retracted);
      return { ...next, readings: keepLatest(others, restoredReadings(restored)) };
    }
    case "PLAN_ADOPTED":
      return { ...next, plan: { ...event.payload.plan, version } };
  }
}

/** In the order in which they were given. */
export function revealedReadings(
  { subjects, values, observedAt }: Payload<"VALUES_REVEALED">,
  version: number,
): Readings {
  const readings = noReadings(subjects.length);
  readings.subject.set(subjects);
  for (let at = 0; at < values.length; at++) readings.value[at] = valueOfRecorded(values[at]);
  readings.observedAt.fill(observedAt);
  readings.version.fill(version);
  return readings;
}

function restoredReadings(restored: Payload<"REVEAL_RETRACTED">["restored"]): Readings {
  return {
    subject: new Int32Array(restored.subjects),
    value: Float64Array.from(restored.values, valueOfRecorded),
    observedAt: new Float64Array(restored.observedAt),
    version: new Int32Array(restored.versions),
  };
}
