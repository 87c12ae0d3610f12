import { quote } from "../../core/model/refusal.js";
import { LOG_START } from "../../domain/events.js";
import { recordedInstances } from "../../store/audit/stored-events.js";
import { recordedWorkspaces, storedHead } from "../../store/audit/stored-state.js";
import { strayRows } from "../../store/audit/stray-rows.js";
import { Cursors } from "../../store/cursors.js";
import { LogReader } from "../../store/log-reader.js";
import type { Sql } from "../../store/tables.js";
import { checkInstance, disagreement } from "./check-instance.js";
import { checkText } from "./check-text.js";
import { type Fault, Findings, MOST_FAULTS_LISTED } from "./findings.js";
import type { Operator } from "./operator.js";

export interface VerifyRequest {
  /** The cursor to stop at; by default, the log's head. */
  readonly until?: string;
  /** What an earlier audit gave. */
  readonly earlier?: { readonly cursor: string; readonly digest: string };
}

export interface Verdict {
  readonly ok: boolean;
  readonly cursor: string;
  readonly digest: string;
  /** Whether the history up to the earlier cursor still has the earlier digest; null where none was given. */
  readonly earlierHolds: boolean | null;
  readonly checked: Findings["checked"];
  readonly faultCount: number;
  /** The first few. */
  readonly faults: readonly Fault[];
}

/** No key holds a control character, so no workspace can use an operator's cursor. */
const ALL_WORKSPACES = "\n";

/** Audits the log, and all that is derived from it, as it stood at the start. It writes nothing. */
export async function verifyLog(operator: Operator, { until, earlier }: VerifyRequest = {}): Promise<Verdict> {
  const { sql } = operator;
  const findings = new Findings();
  const { head, cursors } = await checkHead(sql, findings);
  const { position: end, isHeld } =
    until === undefined ? { position: head, isHeld: true } : await positionOf(sql, cursors, until);
  if (!isHeld) findings.addForEvent(end, "is not the one that the cursor was given for");
  const marks = earlier ? [end, (await positionOf(sql, cursors, earlier.cursor)).position] : [end];
  const [digest, digestThen] = await checkText(sql, marks, findings);

  // Replaying a log that is known to be broken would only bury the cause under its effects.
  if (findings.faultCount === 0) {
    for await (const address of recordedInstances(sql)) await checkInstance(operator, address, end, findings);
    await checkStrayRows(sql, findings);
  }
  const earlierHolds = earlier ? digestThen === earlier.digest : null;
  if (earlierHolds === false) {
    findings.add(null, `the history up to position ${marks[1]} was altered: its digest is now ${digestThen}`);
  }
  const { checked, faultCount, faults } = findings;
  const cursor = cursors.encode(
    ALL_WORKSPACES,
    (await new LogReader(sql).placeAt(end)) ?? { ...LOG_START, position: end },
  );
  return { ok: faultCount === 0, cursor, digest, earlierHolds, checked, faultCount, faults };
}

async function checkHead(sql: Sql, findings: Findings): Promise<{ head: number; cursors: Cursors }> {
  const { position, recorded_at, cursor_key, lastPosition, lastTime } = await storedHead(sql);
  if (lastPosition !== null && lastPosition > position) {
    findings.addForEvent(lastPosition, `lies past the log's head, which is at ${position}`);
  } else if (lastPosition === position && lastTime?.getTime() !== recorded_at.getTime()) {
    findings.addForEvent(position, "has another time than the log's head");
  }
  return { head: position, cursors: new Cursors(cursor_key) };
}

/** Takes an operator's cursor, or one that the API gave to any workspace. */
async function positionOf(sql: Sql, cursors: Cursors, cursor: string): Promise<{ position: number; isHeld: boolean }> {
  for (const workspace of [ALL_WORKSPACES, ...(await recordedWorkspaces(sql))]) {
    const position = cursors.positionIn(workspace, cursor);
    if (position === null) continue;
    const place = await new LogReader(sql).placeAt(position);
    return { position, isHeld: place === null || cursors.encode(workspace, place) === cursor };
  }
  throw new Error(`${quote(cursor)} is no cursor of this database`);
}

async function checkStrayRows(sql: Sql, findings: Findings): Promise<void> {
  for (const { table, name, position } of await strayRows(sql, MOST_FAULTS_LISTED)) {
    if (table === "listings")
      findings.add(position, `a listing is stored for position ${position}, where nothing was solved`);
    else if (table === "listing_receipts")
      findings.add(position, `the listing that was stored for position ${position} has been deleted`);
    else findings.add(position, disagreement(table, name));
  }
}
