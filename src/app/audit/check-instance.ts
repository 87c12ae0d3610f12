import { isDeepStrictEqual } from "node:util";
import { quote } from "../../core/model/refusal.js";
import type { InstanceAddress } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { asRecorded } from "../../domain/instantiation/decide.js";
import { isComplete } from "../../domain/instantiation/resolve-readings.js";
import type { BlobReference } from "../../domain/payloads.js";
import { storedInstance } from "../../store/audit/stored-state.js";
import { readBlob } from "../../store/blobs.js";
import { storedCheckpoint } from "../../store/checkpoints.js";
import { isUnavailable } from "../../store/database/database-errors.js";
import { readListings } from "../../store/listings.js";
import type { Sql } from "../../store/tables.js";
import { citationsIn } from "../instances/citations.js";
import { readingsDisplacedBy } from "../instantiations/past-readings.js";
import { type SnapshotValues, valuesOn } from "../instantiations/snapshot-values.js";
import { ClaimChecker } from "./claim-checker.js";
import { BrokenHistory, type Findings } from "./findings.js";
import { type Operator, openingFor } from "./operator.js";
import { outOfPlace, type ReplayedEvent, replayInstance, replayInstantiations } from "./replay-log.js";

/** Holds all that is stored for an instance against its events, and its solutions against the whole instance. */
export async function checkInstance(
  operator: Operator,
  address: InstanceAddress,
  until: number,
  findings: Findings,
): Promise<void> {
  try {
    const instance = await checkProjection(operator.sql, address, findings);
    if (!instance || instance.registered.position > until) return;
    for (const { position, facts } of instance.revisions) {
      if (position <= until) await checkBlobs(operator.sql, position, citationsIn(facts), findings);
    }
    await checkSnapshots(operator, instance, until, findings);
  } catch (error) {
    if (!(error instanceof BrokenHistory)) throw error;
    findings.add(error.position, error.message);
  }
}

export function disagreement(table: string, name: string): string {
  return `the table ${table} disagrees with the events about ${quote(name)}: \`foresolve log rebuild\` mends that`;
}

async function checkProjection(sql: Sql, address: InstanceAddress, findings: Findings): Promise<InstanceState | null> {
  const { events, row } = await storedInstance(sql, address);
  const instance = replayInstance(events);
  if (!instance) {
    findings.add(null, `the instance ${quote(address.instance)} has reveals, but was never registered`);
    return null;
  }
  const { version, archived, revisions, registered } = instance;
  const needsKernel = revisions.some(({ kernel }) => kernel.status === "BUILDING");
  if (!isDeepStrictEqual({ ...row }, { position: registered.position, version, archived, needs_kernel: needsKernel })) {
    findings.add(registered.position, disagreement("instances", address.instance));
  }
  return instance;
}

async function checkBlobs(
  sql: Sql,
  position: number,
  cited: readonly BlobReference[],
  findings: Findings,
): Promise<void> {
  for (const reference of cited) {
    if (!findings.soundBlobs.has(reference.sha256) && (await unlessDamaged(readBlob(sql, reference))) === null) {
      throw new BrokenHistory(position, `cites the blob ${reference.sha256}, which is missing or altered`);
    }
    findings.soundBlobs.add(reference.sha256);
    findings.checked.blobs++;
  }
}

async function checkSnapshots(
  operator: Operator,
  instance: InstanceState,
  until: number,
  findings: Findings,
): Promise<void> {
  const { sql } = operator;
  const opening = openingFor(operator);
  const checker = new ClaimChecker(operator.threads, opening, findings);
  let known: SnapshotValues | undefined;
  for await (const replayed of replayInstantiations(sql, instance, until)) {
    const { row, event, revision, state } = replayed;
    if (event.type === "INSTANTIATION_SOLVED") {
      const { status, objective, count, served, unserved } = event.payload;
      const { values, surprises } = known as SnapshotValues;
      const listings = row.has_listings ? await readListings(sql, row.position) : new Map();
      const recorded = { status, objective, count, served, unserved };
      await checker.add(revision, row.position, { scenario: { values, surprises }, recorded, listings });
      continue;
    }
    known = await valuesOn(opening, revision, state);
    // A snapshot has a solution exactly where it leaves nothing pending.
    if (row.parts !== (isComplete(known) ? 2 : 1)) throw outOfPlace(row);
    await checkEvent(sql, replayed, findings);
    if (row.has_checkpoint) await checkCheckpoint(sql, replayed, known, findings);
  }
  await checker.finish();
}

/** What an event holds that follows from those before it. */
async function checkEvent(sql: Sql, { row, event, before, state }: ReplayedEvent, findings: Findings): Promise<void> {
  const isLate = event.payload.observedAt !== state.latestObservedAt;
  const noted = event.type === "VALUES_REVEALED" ? event.payload.latestObservedAt : undefined;
  if (noted !== (isLate ? state.latestObservedAt : undefined))
    findings.addForEvent(row.position, "is wrong about whether it came late");
  if (event.type === "PLAN_ADOPTED") await checkBlobs(sql, row.position, [event.payload.plan.items], findings);
  if (event.type !== "REVEAL_RETRACTED") return;
  const displaced = await unlessDamaged(readingsDisplacedBy(sql, event, before, event.payload.version));
  if (displaced && isDeepStrictEqual(asRecorded(displaced), event.payload.restored)) return;
  findings.addForEvent(row.position, "restores other readings than those that its reveal had displaced");
}

async function checkCheckpoint(
  sql: Sql,
  { row, event, state }: ReplayedEvent,
  known: SnapshotValues,
  findings: Findings,
): Promise<void> {
  findings.checked.checkpoints++;
  const stored = await unlessDamaged(storedCheckpoint(sql, event, state.version));
  const ofFormat1 = { version: state.version, values: known.values, isDefault: known.isDefault };
  if (isDeepStrictEqual(stored, state) || (event.format === 1 && isDeepStrictEqual(stored, ofFormat1))) return;
  findings.add(row.position, disagreement("checkpoints", `${row.stream} version ${state.version}`));
}

/** An outage, or a statement that the database refuses, is no finding. */
function unlessDamaged<Value>(reading: Promise<Value>): Promise<Value | null> {
  return reading.catch((error) => {
    if (isUnavailable(error) || "severity" in error) throw error;
    return null;
  });
}
