import { Refusal } from "../core/model/refusal.js";
import { isUnavailable } from "../store/database/database-errors.js";

/** What a user may be told of an error; null where it is ours, and belongs in the server's log. */
export function refusalFor(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  if (!isUnavailable(error)) return null;
  return new Refusal(
    "UNAVAILABLE",
    "the database is unavailable. A write may have been recorded all the same: repeat it with its idempotencyKey",
  );
}

/** For work that began on events which the database no longer has. */
export function lostHistory(): Refusal {
  return new Refusal(
    "UNAVAILABLE",
    "the end of the log was lost, as in a failover or a restore: read the present state again",
  );
}
