import { setTimeout as sleep } from "node:timers/promises";
import type { ValueInput } from "../../core/model/input.js";
import { checkKey } from "../../core/model/key.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import type { NewEvent, Provenance } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import {
  decideReveal,
  evolveInstantiation,
  isComplete,
  type RevealCommand,
} from "../../domain/instantiation/instantiation.js";
import { type InstantiationAddress, type Snapshot, snapshotEndedBy } from "../../domain/instantiation/snapshot.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { checkpointOf } from "../../store/checkpoints.js";
import { addressKey } from "../address-key.js";
import type { App } from "../app.js";
import { fingerprintOf, idempotencyConflict } from "../fingerprint.js";
import { describeFile, type ReceivedFile } from "../instances/received-file.js";
import { secondsSince } from "../meter.js";
import { loadUnknowns, wholeMaterials } from "../revisions/materials.js";
import { solve } from "./solve.js";

export interface RevealRequest extends Remarks {
  readonly instance: string;
  readonly instantiation: string;
  readonly values: readonly ValueInput[];
  readonly valuesFile?: ReceivedFile | null;
  readonly skipCertain: boolean;
  readonly useDefaults: boolean;
  readonly expectedVersion?: number | null;
}

interface Reveal {
  readonly address: InstantiationAddress;
  readonly command: RevealCommand;
  readonly provenance: Provenance;
}

const PATIENCE_MILLISECONDS = 30_000;

/** Records values and, where none is left pending, the optimum: both or neither. */
export async function reveal(app: App, viewer: Viewer, request: RevealRequest): Promise<Snapshot> {
  const start = performance.now();
  const instance = await app.instances.need({ workspace: viewer.workspace, instance: request.instance });
  const instantiation = checkKey(request.instantiation, "the instantiation");
  const address = { workspace: instance.workspace, instance: instance.instance, instantiation };
  const provenance = provenanceOf(viewer.actor, request);
  const command: RevealCommand = {
    instantiation,
    values: request.valuesFile ? await withValuesFromFile(app, instance, request, request.valuesFile) : request.values,
    useDefaults: request.useDefaults,
    expectedVersion: request.expectedVersion,
    fingerprint: provenance.idempotencyKey ? fingerprintOfReveal(instantiation, request) : undefined,
  };
  const turn = addressKey(address, instantiation);
  const snapshot = await app.turns.take(turn, () => record(app, { address, command, provenance }));
  app.meter.revealed(secondsSince(start));
  return snapshot;
}

/**
 * Where solving is cheap, the first try goes by what this process remembers, and so takes a single statement. The
 * database turns it down if that was out of date. A refusal stands only once it is decided on what the database holds.
 */
async function record(app: App, reveal: Reveal): Promise<Snapshot> {
  const { address } = reveal;
  const remembered = await app.instances.need(address);
  if (remembered.kernel.status === "READY") {
    const { snapshot } = await tryAppend(app, reveal, remembered, app.history.guessVersion(address));
    if (snapshot) return snapshot;
  }
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await sleep(Math.random() * 10)) {
    const [instance, latest] = await Promise.all([app.instances.current(address), app.history.latest(address)]);
    // Read after the version, so that a retry never conflicts with its own first try on another replica.
    const repeated = await earlierAnswer(app, reveal);
    if (repeated) return repeated;
    const { snapshot, refusal } = await tryAppend(app, reveal, instance, latest?.version ?? 0);
    if (snapshot) return snapshot;
    if (refusal) throw refusal;
  }
  throw new Refusal("UNAVAILABLE", `other replicas keep writing to ${quote(address.instantiation)} first: try again`);
}

/** Gives neither a snapshot nor a refusal where the database turned the append down. */
async function tryAppend(
  app: App,
  { address, command, provenance }: Reveal,
  instance: InstanceState,
  version: number,
): Promise<{ snapshot?: Snapshot; refusal?: Refusal }> {
  const unknowns = await loadUnknowns(app, instance);
  const before = await app.history.stateAt(address, version, unknowns);
  let revealed: NewEvent<"VALUES_REVEALED">;
  try {
    revealed = { type: "VALUES_REVEALED", payload: decideReveal(instance, unknowns, before, command) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
  const after = evolveInstantiation(before, revealed.payload, unknowns);
  const events: NewEvent[] = [revealed];
  if (isComplete(after)) {
    const start = performance.now();
    const { optima, kernel } = await solve(app, instance, [after.values]);
    app.meter.solved(kernel ? "kernel" : "full", secondsSince(start));
    events.push({ type: "INSTANTIATION_SOLVED", payload: { ...optima[0], kernel } });
  }
  const appended = await app.store.appender.append({
    address,
    version: after.version,
    instanceVersion: instance.version,
    provenance,
    events,
    checkpoint: checkpointOf(after),
  });
  if (!Array.isArray(appended)) return {};
  app.history.recorded(address, after);
  return { snapshot: snapshotEndedBy(appended[appended.length - 1]) };
}

async function earlierAnswer(
  app: App,
  { address, command, provenance: { idempotencyKey } }: Reveal,
): Promise<Snapshot | null> {
  const earlier = idempotencyKey ? await app.store.log.revealWithKey(address, idempotencyKey) : null;
  if (!earlier) return null;
  if (earlier.payload.fingerprint !== command.fingerprint) throw idempotencyConflict(idempotencyKey as string);
  return app.history.around(earlier);
}

async function withValuesFromFile(
  app: App,
  instance: InstanceState,
  request: RevealRequest,
  file: ReceivedFile,
): Promise<ValueInput[]> {
  const materials = await wholeMaterials(app, instance, null);
  const input = { materials, file, skipCertain: request.skipCertain, limits: app.settings.limits };
  return [
    ...request.values,
    ...(await app.threads.run("readValuesFile", input, { workspace: instance.workspace, pool: "files" })),
  ];
}

/** The log keeps fingerprints, so what goes into one can never change. */
function fingerprintOfReveal(instantiation: string, request: RevealRequest): string {
  const { valuesFile, skipCertain, useDefaults, expectedVersion, note, metadata } = request;
  const values = request.values.map(({ key, value, available, pending }) => [
    key.normalize(),
    value,
    available,
    pending === true,
  ]);
  const file = valuesFile && { ...describeFile(valuesFile), name: null };
  return fingerprintOf([instantiation, values, file, skipCertain, useDefaults, expectedVersion, note, metadata]);
}
