import type { ValueInput } from "../../core/model/input.js";
import { checkKey } from "../../core/model/key.js";
import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import { refuseWarnings } from "../../core/model/warning.js";
import type { Revision } from "../../domain/instance/instance.js";
import { decideReveal } from "../../domain/instantiation/decide.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { fingerprintOf } from "../fingerprint.js";
import { describeFile, type ReceivedFile } from "../instances/received-file.js";
import { secondsSince } from "../meter.js";
import { onRevision, packedIfCited, packRevision } from "../revisions/open-revision.js";
import type { TaskOutput } from "../threads/tasks.js";
import { atIndex, type Command, type Committing, commit } from "./commit.js";

export interface RevealRequest extends Remarks {
  readonly instance: string;
  readonly instantiation: string;
  readonly values: readonly ValueInput[];
  readonly valuesFile?: ReceivedFile | null;
  readonly skipCertain: boolean;
  /** Refuses what draws a warning. */
  readonly strict?: boolean | null;
  readonly useDefaults: boolean;
  readonly allowSurprises?: boolean;
  readonly observedAt?: Date | null;
  readonly expectedVersion?: number | null;
  readonly expectedRevision?: number | null;
}

/** Records values and, where none is left pending, the optimum: both or neither. */
export async function reveal(app: Committing, { actor, workspace }: Viewer, request: RevealRequest): Promise<Snapshot> {
  const start = performance.now();
  const commands = [commandOf(app, actor, request)];
  const [snapshot] = await commit(app, {
    workspace,
    instance: request.instance.normalize(),
    type: "VALUES_REVEALED",
    commands,
  });
  app.meter.revealed(secondsSince(start));
  return snapshot;
}

/** Reveals to one instance, in order, all or none. */
export async function revealMany(
  app: Committing,
  { actor, workspace }: Viewer,
  requests: readonly RevealRequest[],
): Promise<Snapshot[]> {
  const start = performance.now();
  const most = app.settings.limits.revealsInBatch;
  if (requests.length > most)
    throw new Refusal("LIMIT_EXCEEDED", `${requests.length} reveals are more than the limit of ${most}`);
  if (requests.length === 0) return [];
  const instance = requests[0].instance.normalize();
  const commands = requests.map((request, index) => {
    try {
      if (request.instance.normalize() === instance) return commandOf(app, actor, request);
      const key = request.instance.slice(0, 200);
      throw badInput(`a batch goes to one instance, ${quote(instance)}, and not also to ${quote(key)}`, { key });
    } catch (error) {
      throw atIndex(error, index);
    }
  });
  const snapshots = await commit(app, { workspace, instance, type: "VALUES_REVEALED", commands, isIndexed: true });
  const seconds = secondsSince(start);
  for (const _ of snapshots) app.meter.revealed(seconds);
  return snapshots;
}

function commandOf(app: Committing, actor: string, request: RevealRequest): Command {
  const { valuesFile, skipCertain, allowSurprises, expectedVersion, expectedRevision } = request;
  const instantiation = checkKey(request.instantiation, "the instantiation");
  const provenance = provenanceOf(actor, request);
  let file: { readFor: string; rows: Promise<TaskOutput<"readValuesFile">> } | undefined;
  return {
    instantiation,
    provenance,
    fingerprint: provenance.idempotencyKey ? fingerprintOfReveal(instantiation, request) : undefined,
    expectedVersion,
    expectedRevision,
    async decide(situation, revision) {
      if (skipCertain && allowSurprises) {
        throw badInput("`skipCertain` passes over the rows that `allowSurprises` would record: set only one of them");
      }
      if (valuesFile && file?.readFor !== revision.seal) {
        file = { readFor: revision.seal, rows: readFile(app, revision, request, valuesFile) };
      }
      const rows = file && (await file.rows);
      if (rows && request.strict) refuseWarnings(rows.warnings);
      const command = rows ? { ...request, values: [...request.values, ...rows.values] } : request;
      const event = await onRevision(app, revision, (declarations) => decideReveal(situation, declarations, command));
      if (rows?.warnings.length) event.payload.warnings = rows.warnings;
      if (rows) event.payload.fileReadings = rows.readings;
      return event;
    },
  };
}

async function readFile(
  app: Committing,
  revision: Revision,
  { skipCertain, allowSurprises = false }: RevealRequest,
  file: ReceivedFile,
): Promise<TaskOutput<"readValuesFile">> {
  const task = {
    revision: await packRevision(app, revision),
    segments: await packedIfCited(app, revision.facts.segments),
    file,
    skipCertain,
    allowSurprises,
    limits: app.settings.limits,
  };
  return app.threads.run("readValuesFile", task, {
    workspace: revision.workspace,
    subject: revision.instance,
    pool: "files",
  });
}

/** The log keeps fingerprints, so what goes into one can never change. What 0.1.0 lacked counts only where it is used. */
function fingerprintOfReveal(instantiation: string, request: RevealRequest): string {
  const { valuesFile, skipCertain, useDefaults, expectedVersion, note, metadata } = request;
  const withLater = (parts: unknown[], later: unknown[]): unknown[] =>
    later.some((part) => part != null) ? [...parts, ...later] : parts;
  const values = request.values.map(({ key, value, available, pending, kind, factor, speedKmh }) =>
    withLater([key.normalize(), value, available, pending === true], [kind, factor, speedKmh]),
  );
  const file = valuesFile && { ...describeFile(valuesFile), name: null };
  const later = [request.allowSurprises || null, request.observedAt?.getTime(), request.expectedRevision];
  return fingerprintOf(
    withLater([instantiation, values, file, skipCertain, useDefaults, expectedVersion, note, metadata], later),
  );
}
