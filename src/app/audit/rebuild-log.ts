import { reductionOf } from "../../core/model/problem.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { InstanceState, Revision } from "../../domain/instance/instance.js";
import { recordedInstances } from "../../store/audit/stored-events.js";
import { storedHead, storedInstance } from "../../store/audit/stored-state.js";
import { deleteStrayCaches } from "../../store/audit/stray-rows.js";
import { VERSIONS_BETWEEN, writeCheckpoint } from "../../store/checkpoints.js";
import { Projections } from "../../store/projections.js";
import { readKernel, writeKernel } from "../../store/stored-kernels.js";
import type { Sql } from "../../store/tables.js";
import { packRevision } from "../revisions/open-revision.js";
import { type Operator, openingFor } from "./operator.js";
import { replayInstance, replayInstantiations } from "./replay-log.js";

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
  // The head is read first, so that every revision before it is among the instances' events.
  const { position: head } = await storedHead(sql);
  for await (const instance of instancesIn(sql)) {
    rebuilt.instances++;
    rebuilt.checkpoints += await remakeCheckpoints(sql, instance, head);
    for (const revision of instance.revisions) {
      if (revision.kernel.status === "READY")
        rebuilt[(await remakeKernel(operator, revision)) ? "kernels" : "kernelsLeft"]++;
    }
  }
  return rebuilt;
}

/** An export lacks a kernel that was lost, or was replaced while it ran. */
export async function remakeMissingKernels(operator: Operator): Promise<void> {
  for await (const instance of instancesIn(operator.sql)) {
    for (const revision of instance.revisions) {
      const { kernel, position } = revision;
      if (kernel.status === "READY" && !(await readKernel(operator.sql, position, kernel.kernel)))
        await remakeKernel(operator, revision);
    }
  }
}

async function* instancesIn(sql: Sql): AsyncGenerator<InstanceState> {
  for await (const address of recordedInstances(sql)) {
    const instance = replayInstance((await storedInstance(sql, address)).events);
    if (instance) yield instance;
  }
}

async function remakeCheckpoints(sql: Sql, instance: InstanceState, until: number): Promise<number> {
  let count = 0;
  for await (const { row, event, state } of replayInstantiations(sql, instance, until)) {
    if (row.part !== 1 || !(row.has_checkpoint || state.version % VERSIONS_BETWEEN === 0)) continue;
    await writeCheckpoint(sql, event, state);
    count++;
  }
  return count;
}

/** A build's seed follows from the log, so it gives the very kernel that the log names, and needs no new event. */
async function remakeKernel(operator: Operator, revision: Revision): Promise<boolean> {
  const { workspace, kernel: named, facts, position } = revision;
  const { version } = reductionOf(problemNamed(facts.problem)) ?? {};
  if (named.status !== "READY" || named.reductionVersion !== version) return false;
  const task = { revision: await packRevision(openingFor(operator), revision), attempt: named.attempt };
  const { kernel } = await operator.threads.run("buildKernel", task, { workspace, pool: "builds" });
  if (kernel.sha256 !== named.kernel.sha256) return false;
  await writeKernel(operator.sql, position, named.attempt, kernel);
  return true;
}
