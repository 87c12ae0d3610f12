import { unpack } from "../../core/model/pack.js";
import { reductionOf } from "../../core/model/problem.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { recordedInstances } from "../../store/audit/stored-events.js";
import { deleteStrayCaches } from "../../store/audit/stray-rows.js";
import { checkpointOf, writeCheckpoint } from "../../store/checkpoints.js";
import { Projections } from "../../store/projections.js";
import { readKernel, writeKernel } from "../../store/stored-kernels.js";
import type { Sql } from "../../store/tables.js";
import type { Materials } from "../threads/workbench.js";
import { type Operator, readMaterials } from "./operator.js";
import { replayInstance, replayReveals } from "./replay.js";

export interface Rebuilt {
  instances: number;
  checkpoints: number;
  kernels: number;
  /** Kernels that this release does not reproduce. A server builds one anew, with events, if it cannot use it. */
  kernelsLeft: number;
}

/** Each row is overwritten with what it should be, and none is dropped first, so that running replicas miss nothing. */
export async function rebuildLog(operator: Operator): Promise<Rebuilt> {
  const { sql } = operator;
  await new Projections(sql).rebuild();
  await deleteStrayCaches(sql);
  const rebuilt = { instances: 0, checkpoints: 0, kernels: 0, kernelsLeft: 0 };
  for await (const instance of instancesIn(sql)) {
    const materials = await readMaterials(operator, instance);
    rebuilt.instances++;
    rebuilt.checkpoints += await remakeCheckpoints(sql, instance, materials);
    if (instance.kernel.status !== "READY") continue;
    rebuilt[(await remakeKernel(operator, instance, materials)) ? "kernels" : "kernelsLeft"]++;
  }
  return rebuilt;
}

/** An export lacks a kernel that was lost, or was replaced while it ran. */
export async function remakeMissingKernels(operator: Operator): Promise<void> {
  for await (const instance of instancesIn(operator.sql)) {
    const { kernel, registered } = instance;
    if (kernel.status !== "READY" || (await readKernel(operator.sql, registered.position, kernel.kernel))) continue;
    await remakeKernel(operator, instance, await readMaterials(operator, instance));
  }
}

async function* instancesIn(sql: Sql): AsyncGenerator<InstanceState> {
  for await (const address of recordedInstances(sql)) {
    const instance = await replayInstance(sql, address);
    if (instance) yield instance;
  }
}

async function remakeCheckpoints(sql: Sql, instance: InstanceState, { unknowns }: Materials): Promise<number> {
  const { position: head } = await sql.selectFrom("log_head").select("position").executeTakeFirstOrThrow();
  let count = 0;
  for await (const { row, event, state } of replayReveals(sql, instance, unpack(unknowns.content), head)) {
    if (row.part !== 1 || !(row.has_checkpoint || checkpointOf(state))) continue;
    await writeCheckpoint(sql, event, state);
    count++;
  }
  return count;
}

/** A build's seed follows from the log, so it gives the very kernel that the log names, and needs no new event. */
async function remakeKernel(
  { sql, threads }: Operator,
  { kernel: named, registered }: InstanceState,
  materials: Materials,
): Promise<boolean> {
  const { version } = reductionOf(problemNamed(materials.problem)) ?? {};
  if (named.status !== "READY" || named.reductionVersion !== version) return false;
  const { kernel } = await threads.run(
    "buildKernel",
    { materials, attempt: named.attempt },
    { workspace: "", pool: "builds" },
  );
  if (kernel.sha256 !== named.kernel.sha256) return false;
  await writeKernel(sql, registered.position, named.attempt, kernel);
  return true;
}
