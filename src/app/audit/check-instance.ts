import { isDeepStrictEqual } from "node:util";
import { unpack } from "../../core/model/pack.js";
import { quote } from "../../core/model/refusal.js";
import type { InstanceAddress } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { readBlob } from "../../store/blobs.js";
import { readCheckpoint } from "../../store/checkpoints.js";
import { isUnavailable } from "../../store/database/database-errors.js";
import { readListings } from "../../store/listings.js";
import type { Sql } from "../../store/tables.js";
import { citationsIn } from "../instances/citations.js";
import { ClaimChecker } from "./claim-checker.js";
import { BrokenHistory, type Findings } from "./findings.js";
import { type Operator, readMaterials } from "./operator.js";
import { type Replayed, replayInstance, replayReveals } from "./replay.js";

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
    await checkBlobs(operator.sql, instance, findings);
    await checkReveals(operator, instance, until, findings);
  } catch (error) {
    if (!(error instanceof BrokenHistory)) throw error;
    findings.add(error.position, error.message);
  }
}

/** The events and their projection are read at one moment, so that no writer comes between. */
async function checkProjection(sql: Sql, address: InstanceAddress, findings: Findings): Promise<InstanceState | null> {
  const [instance, row] = await sql
    .transaction()
    .setIsolationLevel("repeatable read")
    .execute(async (moment) => {
      const rows = moment.selectFrom("instances").select(["position", "version", "archived", "needs_kernel"]);
      const own = rows.where("workspace", "=", address.workspace).where("key", "=", address.instance);
      return [await replayInstance(moment, address), await own.executeTakeFirst()] as const;
    });
  if (!instance) {
    findings.add(null, `the instance ${quote(address.instance)} has reveals, but was never registered`);
    return null;
  }
  const { version, archived, kernel } = instance;
  const { position } = instance.registered;
  if (!isDeepStrictEqual({ ...row }, { position, version, archived, needs_kernel: kernel.status === "BUILDING" })) {
    findings.add(position, disagreement("instances", address.instance));
  }
  return instance;
}

export function disagreement(table: string, name: string): string {
  return `the table ${table} disagrees with the events about ${quote(name)}: \`foresolve log rebuild\` mends that`;
}

async function checkBlobs(sql: Sql, { registered }: InstanceState, findings: Findings): Promise<void> {
  const { definition, data, unknowns } = registered.payload;
  for (const reference of [data, unknowns, ...citationsIn(definition)]) {
    if ((await unlessDamaged(readBlob(sql, reference))) === null) {
      throw new BrokenHistory(registered.position, `cites the blob ${reference.sha256}, which is missing or altered`);
    }
    findings.checked.blobs++;
  }
}

async function checkReveals(
  operator: Operator,
  instance: InstanceState,
  until: number,
  findings: Findings,
): Promise<void> {
  const { sql } = operator;
  const materials = await readMaterials(operator, instance);
  const checker = new ClaimChecker(operator, materials, findings);
  for await (const replayed of replayReveals(sql, instance, unpack(materials.unknowns.content), until)) {
    const { row, event, state } = replayed;
    if (row.has_checkpoint && row.part === 1) await checkCheckpoint(sql, replayed, findings);
    if (event.type !== "INSTANTIATION_SOLVED") continue;
    const { status, objective, count } = event.payload;
    const listings = row.has_listings ? await readListings(sql, row.position) : new Map();
    await checker.add(row.position, { values: state.values, recorded: { status, objective, count }, listings });
  }
  await checker.finish();
}

async function checkCheckpoint(sql: Sql, { row, event, state }: Replayed, findings: Findings): Promise<void> {
  findings.checked.checkpoints++;
  if (isDeepStrictEqual(await unlessDamaged(readCheckpoint(sql, event, state.version)), state)) return;
  findings.add(row.position, disagreement("checkpoints", `${row.stream} version ${state.version}`));
}

/** An outage, or a statement that the database refuses, is no finding. */
function unlessDamaged<Value>(reading: Promise<Value>): Promise<Value | null> {
  return reading.catch((error) => {
    if (isUnavailable(error) || "severity" in error) throw error;
    return null;
  });
}
