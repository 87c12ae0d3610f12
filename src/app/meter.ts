import type { Method } from "../core/model/optimum.js";

/** Is told how long things took, in seconds. It is told no key, so nothing made from it can show one. */
export interface Meter {
  /** From the request's arrival at the use case to its commit. */
  revealed(seconds: number): void;
  solved(method: Method, seconds: number): void;
  built(outcome: "built" | "failed", seconds: number): void;
  /** From an event's recording to a subscriber's taking it. */
  delivered(seconds: number): void;
  /** A mutation, or a field that has work of its own, by its name in the schema. */
  resolved(field: string, outcome: "answered" | "failed", seconds: number): void;
  /** A snapshot was held against one subscriber's alert. */
  alerted(hasFired: boolean): void;
}

export const NO_METER: Meter = { revealed() {}, solved() {}, built() {}, delivered() {}, resolved() {}, alerted() {} };

/** `start` is a reading of `performance.now()`. */
export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
