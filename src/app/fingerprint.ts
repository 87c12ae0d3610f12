import { createHash } from "node:crypto";
import { quote, Refusal } from "../core/model/refusal.js";

/** A hash of a request, the same whatever the order of its objects' fields. */
export function fingerprintOf(request: unknown): string {
  return createHash("sha256").update(JSON.stringify(request, withSortedFields)).digest("hex");
}

export function idempotencyConflict(key: string): Refusal {
  return new Refusal("IDEMPOTENCY_CONFLICT", `the idempotencyKey ${quote(key)} was used for a different request`, {
    key,
  });
}

function withSortedFields(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** As in GraphQL, null means the same as leaving a field out. */
export function withoutNulls(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null));
}
