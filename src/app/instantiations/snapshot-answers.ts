import type { Unknowns } from "../../core/model/unknowns.js";
import type { RecordedEvent } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { effectOf, type InstantiationState } from "../../domain/instantiation/instantiation.js";
import type { InstantiationAddress, Snapshot } from "../../domain/instantiation/snapshot.js";
import { readListing } from "../../store/listings.js";
import type { App } from "../app.js";
import { loadKernel } from "../revisions/load-kernel.js";
import { loadUnknowns, wholeMaterials } from "../revisions/materials.js";
import { distrustKernel } from "../revisions/rebuild.js";
import { InstanceAnswer } from "./answer.js";

export interface SnapshotValues extends InstantiationState {
  readonly instance: InstanceState;
  readonly unknowns: Unknowns;
}

export interface Verification {
  readonly ok: boolean;
  readonly reason: string | null;
}

export async function valuesOf(
  app: App,
  snapshot: InstantiationAddress & { version: number },
): Promise<SnapshotValues> {
  const instance = await app.instances.need(snapshot);
  const unknowns = await loadUnknowns(app, instance);
  return { ...(await app.history.stateAt(snapshot, snapshot.version, unknowns)), instance, unknowns };
}

/** Of a solved snapshot, this and `knownCount` load nothing. */
export async function pendingCount(app: App, snapshot: Snapshot): Promise<number> {
  if (snapshot.solved) return 0;
  return (await valuesOf(app, snapshot)).values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
}

export async function knownCount(app: App, snapshot: Snapshot): Promise<number> {
  return (await app.instances.need(snapshot)).registered.payload.unknownCount - (await pendingCount(app, snapshot));
}

export async function effectOfReveal(
  app: App,
  event: RecordedEvent<"VALUES_REVEALED">,
): Promise<ReturnType<typeof effectOf> & { after: SnapshotValues }> {
  const at = (version: number): Promise<SnapshotValues> =>
    valuesOf(app, { ...(event as InstantiationAddress), version });
  const [before, after] = [await at(event.version - 1), await at(event.version)];
  return { ...effectOf(event.payload, before, after), after };
}

/** Null while an unknown is pending. */
export async function solutionOf(app: App, snapshot: Snapshot): Promise<InstanceAnswer | null> {
  const { solved, position } = snapshot;
  if (!solved) return null;
  return new InstanceAnswer(app, {
    instance: await app.instances.need(snapshot),
    optimum: solved,
    method: solved.kernel ? "KERNEL" : "FULL",
    values: async () => (await valuesOf(app, snapshot)).values,
    position,
  });
}

/** Solves the whole instance again, and holds the record against that. A kernel that it shows up is rebuilt. */
export async function verify(app: App, snapshot: Snapshot, signal?: AbortSignal): Promise<Verification | null> {
  if (!snapshot.solved) return null;
  const instance = await app.instances.current(snapshot);
  const task = {
    materials: await wholeMaterials(app, instance, (await loadKernel(app, instance))?.blob ?? null),
    values: (await valuesOf(app, snapshot)).values,
    recorded: snapshot.solved,
    listing: await readListing(app.store.sql, { position: snapshot.position, piece: "" }),
  };
  const { fault, kernelFault } = await app.threads.run("verify", task, {
    workspace: instance.workspace,
    pool: "whatIfs",
    signal,
  });
  if (kernelFault) await distrustKernel(app, instance, kernelFault);
  return { ok: fault === null, reason: fault };
}
