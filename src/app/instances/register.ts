import type { ProblemInput, UnknownInput } from "../../core/model/input.js";
import { checkKey } from "../../core/model/key.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import type { Provenance } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { referenceTo, writeBlob } from "../../store/blobs.js";
import type { App } from "../app.js";
import { fingerprintOf, idempotencyConflict } from "../fingerprint.js";
import { keepInMemory } from "../revisions/materials.js";
import { DefinitionWriter } from "./definition.js";
import type { SentFile } from "./received-file.js";

export interface RegisterRequest extends Remarks {
  readonly key: string;
  readonly problem: ProblemInput;
  readonly unknowns: readonly UnknownInput[];
  readonly unknownsFile?: SentFile | null;
}

/** Reads and checks an instance, records it, and has its kernel built. */
export async function register(
  app: App,
  { actor, workspace }: Viewer,
  request: RegisterRequest,
): Promise<InstanceState> {
  const address = { workspace, instance: checkKey(request.key, "the instance's key"), instantiation: null };
  const provenance = provenanceOf(actor, request);
  const writer = new DefinitionWriter(app, workspace);
  const definition = await writer.write({ ...request.problem, unknownsFile: request.unknownsFile });
  const fingerprint = provenance.idempotencyKey ? fingerprintOfRegistration(definition, request) : undefined;
  const existing = await app.instances.find(workspace, address.instance);
  if (existing) return sameRegistration(existing, provenance, fingerprint);

  const { attachments } = writer;
  const input = { definition, attachments, unknowns: request.unknowns, limits: app.settings.limits };
  const { data, unknowns, ...facts } = await app.threads.run("readInstance", input, { workspace, pool: "files" });
  for (const [sha256, content] of attachments) await writeBlob(app.store.sql, { sha256, content });
  for (const blob of [data, unknowns]) await writeBlob(app.store.sql, blob);
  const payload = { ...facts, definition, data: referenceTo(data), unknowns: referenceTo(unknowns), fingerprint };
  const events = [{ type: "INSTANCE_REGISTERED" as const, payload }];
  const appended = await app.store.appender.append({ address, version: 1, instanceVersion: 0, provenance, events });
  if (!Array.isArray(appended)) return sameRegistration(await app.instances.current(address), provenance, fingerprint);

  for (const blob of [data, unknowns]) keepInMemory(app, blob);
  app.builder.wake();
  return app.instances.recorded(null, appended);
}

/** The instance that has the key already, if this request is a repeat of the one that registered it. */
function sameRegistration(
  existing: InstanceState,
  { idempotencyKey }: Provenance,
  fingerprint?: string,
): InstanceState {
  const { instance: key, registered } = existing;
  if (!idempotencyKey || idempotencyKey !== registered.idempotencyKey) {
    throw new Refusal("ALREADY_EXISTS", `there is an instance ${quote(key)} already, and an instance never changes`, {
      key,
    });
  }
  if (fingerprint !== registered.payload.fingerprint) throw idempotencyConflict(idempotencyKey);
  return existing;
}

/** The log keeps fingerprints, so what goes into one can never change. */
function fingerprintOfRegistration(definition: unknown, { unknowns, note, metadata }: RegisterRequest): string {
  const given = unknowns.map((unknown) =>
    Object.fromEntries(Object.entries(unknown).filter(([, value]) => value != null)),
  );
  return fingerprintOf([definition, given, note, metadata]);
}
