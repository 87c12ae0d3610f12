import { AS_LISTED, PENDING, UNAVAILABLE } from "../../core/model/values.js";
import type { RecordedValue } from "../payloads.js";

/** One thing that was said of one subject. Of two, the later goes by `observedAt` and then by `version`. */
export interface Reading {
  readonly subject: number;
  /** As in `Values`, or `PENDING`, or `AS_LISTED`. */
  readonly value: number;
  readonly observedAt: number;
  readonly version: number;
}

/** The reading that holds for each subject that has one, by ascending subject. */
export interface Readings {
  readonly subject: Int32Array;
  readonly value: Float64Array;
  readonly observedAt: Float64Array;
  readonly version: Int32Array;
}

// An item's subject is 0 or more. These are the others. The log holds them, so they can never change.

/** What is pending at the time of this reading takes its default. */
export const ALL_DEFAULTS = -1;
/** Likewise for one item, by news of its group. */
export const defaultOf = (item: number): number => -2 - 4 * item;
export const mentionOf = (group: number): number => -3 - 4 * group;
export const availabilityOf = (group: number): number => -4 - 4 * group;
export const factorOf = (group: number): number => -5 - 4 * group;

/** False for the subjects that only fill in defaults or say that a group was named. */
export function carriesValue(subject: number): boolean {
  return subject >= 0 || (subject !== ALL_DEFAULTS && (-2 - subject) % 4 >= 2);
}

export function noReadings(count = 0): Readings {
  return {
    subject: new Int32Array(count),
    value: new Float64Array(count),
    observedAt: new Float64Array(count),
    version: new Int32Array(count),
  };
}

/** No two may have one subject. */
export function readingsOf(list: readonly Reading[]): Readings {
  return {
    subject: Int32Array.from(list, ({ subject }) => subject),
    value: Float64Array.from(list, ({ value }) => value),
    observedAt: Float64Array.from(list, ({ observedAt }) => observedAt),
    version: Int32Array.from(list, ({ version }) => version),
  };
}

/** -1 where the subject has none. */
export function indexOfSubject({ subject }: Readings, wanted: number): number {
  let [low, high] = [0, subject.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (subject[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return subject[low] === wanted ? low : -1;
}

/** Whether one reading is no earlier than another. */
export function prevails(one: Readings, at: number, other: Readings, otherAt: number): boolean {
  const gap = one.observedAt[at] - other.observedAt[otherAt];
  return gap > 0 || (gap === 0 && one.version[at] >= other.version[otherAt]);
}

/** For each subject, the later of its readings. `news` may be in any order. */
export function keepLatest(known: Readings, news: Readings): Readings {
  const count = known.subject.length;
  const places = new Int32Array(news.subject.length);
  const fresh: number[] = [];
  for (let at = 0, next = 0; at < places.length; at++) {
    // A feed mostly names its subjects in their order.
    places[at] = known.subject[next] === news.subject[at] ? next : indexOfSubject(known, news.subject[at]);
    next = places[at] + 1;
    if (places[at] < 0) fresh.push(at);
  }
  const updated: Readings = {
    subject: known.subject,
    value: known.value.slice(),
    observedAt: known.observedAt.slice(),
    version: known.version.slice(),
  };
  for (let at = 0; at < places.length; at++) {
    if (places[at] >= 0 && prevails(news, at, known, places[at])) copy(news, at, updated, places[at]);
  }
  if (fresh.length === 0) return updated;
  fresh.sort((a, b) => news.subject[a] - news.subject[b]);
  const all = noReadings(count + fresh.length);
  for (let at = 0, old = 0, next = 0; at < all.subject.length; at++) {
    const isFresh = old === count || (next < fresh.length && news.subject[fresh[next]] < known.subject[old]);
    const [from, fromAt] = isFresh ? [news, fresh[next++]] : [updated, old++];
    all.subject[at] = from.subject[fromAt];
    copy(from, fromAt, all, at);
  }
  return all;
}

export function readingsWhere(readings: Readings, holds: (at: number) => boolean): Readings {
  return {
    subject: readings.subject.filter((_, at) => holds(at)),
    value: readings.value.filter((_, at) => holds(at)),
    observedAt: readings.observedAt.filter((_, at) => holds(at)),
    version: readings.version.filter((_, at) => holds(at)),
  };
}

export function recordedValue(value: number): RecordedValue {
  if (value === AS_LISTED) return "default";
  if (value === UNAVAILABLE) return "unavailable";
  return Number.isNaN(value) ? "pending" : value;
}

/** A number may come as text. */
export function valueOfRecorded(value: number | string): number {
  if (typeof value === "number") return value;
  if (value === "default") return AS_LISTED;
  if (value === "unavailable") return UNAVAILABLE;
  return value === "pending" ? PENDING : Number(value);
}

function copy(from: Readings, at: number, to: Readings, toAt: number): void {
  to.value[toAt] = from.value[at];
  to.observedAt[toAt] = from.observedAt[at];
  to.version[toAt] = from.version[at];
}
