import { createHash } from "node:crypto";
import { type EventText, eventTexts, sealOf } from "../../store/audit/stored-events.js";
import type { Sql } from "../../store/tables.js";
import type { Findings } from "./findings.js";

/**
 * Reads the log as text, checking each event's seal and its place after the one before. Gives the digest up to each of
 * `marks`: the SHA-256 of the events' seals, as they are worked out anew.
 */
export async function checkText(sql: Sql, marks: readonly number[], findings: Findings): Promise<string[]> {
  const until = Math.max(...marks);
  const hash = createHash("sha256");
  const digests = new Map<number, string>();
  const markBefore = (position: number): void => {
    for (const mark of marks) if (mark < position && !digests.has(mark)) digests.set(mark, hash.copy().digest("hex"));
  };
  let previous: EventText | undefined;
  const checkGapBefore = (position: number): boolean => {
    const expected = (previous?.position ?? 0) + 1;
    if (position > expected) findings.add(expected, missing(expected, position - 1));
    return position === expected;
  };
  for await (const page of eventTexts(sql, until)) {
    for (const event of page) {
      const seal = sealOf(event);
      const follows = checkGapBefore(event.position);
      const fault = sealFault(event, seal) ?? (follows ? orderFault(previous, event) : null);
      if (fault) findings.addForEvent(event.position, fault);
      markBefore(event.position);
      hash.update(seal);
      findings.checked.events++;
      previous = event;
    }
  }
  checkGapBefore(until + 1);
  markBefore(Infinity);
  return marks.map((mark) => digests.get(mark) as string);
}

function missing(first: number, last: number): string {
  return first === last
    ? `the event at position ${first} is missing`
    : `the events at positions ${first} to ${last} are missing`;
}

function sealFault(event: EventText, seal: Buffer): string | null {
  if (event.seal.length === 0) return "has no seal: it was inserted by hand";
  return seal.equals(event.seal) ? null : "does not match its seal: it was altered";
}

function orderFault(previous: EventText | undefined, event: EventText): string | null {
  if (previous && event.recorded_at < previous.recorded_at) return "is dated before the one that it follows";
  if (!previous || previous.part === previous.parts) return event.part === 1 ? null : "lacks the start of its append";
  const shared = ["workspace", "instance", "stream", "version", "parts"] as const;
  const continues = event.part === previous.part + 1 && shared.every((field) => event[field] === previous[field]);
  return continues ? null : "follows an append that was left unfinished";
}
