import type { GroupInput, ProblemInput, UnknownInput } from "../../core/model/input.js";
import { checkKey } from "../../core/model/key.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import { refuseWarnings } from "../../core/model/warning.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { fingerprintOf, idempotencyConflict, withoutNulls } from "../fingerprint.js";
import { storeBlobs } from "../revisions/open-revision.js";
import type { Needs } from "../services.js";
import { DefinitionWriter } from "./definition.js";
import type { SentFile } from "./received-file.js";

export interface RegisterRequest extends Remarks {
  readonly key: string;
  readonly problem: ProblemInput;
  readonly unknowns: readonly UnknownInput[];
  readonly unknownsFile?: SentFile | null;
  /** Refuses what draws a warning. */
  readonly strict?: boolean | null;
  readonly groups?: readonly GroupInput[];
}

type Registering = Needs<"store" | "memory" | "instances" | "threads" | "builder" | "settings" | "progress">;

/** Reads and checks an instance, records it, and has its kernel built. */
export async function register(
  app: Registering,
  { actor, workspace }: Viewer,
  request: RegisterRequest,
): Promise<InstanceState> {
  const address = { workspace, instance: checkKey(request.key, "the instance's key") };
  const provenance = provenanceOf(actor, request);
  for (;;) {
    const existing = await app.instances.find(workspace, address.instance);
    if (existing) return sameRegistration(app, existing, provenance.idempotencyKey, request);
    const writer = new DefinitionWriter(app, workspace);
    const definition = await writer.write({ ...request.problem, unknownsFile: request.unknownsFile });
    const { unknowns, groups = [] } = request;
    const task = {
      definition,
      attachments: await writer.attachments(definition),
      unknowns,
      groups,
      limits: app.settings.limits,
    };
    const read = await app.progress.follow(address, (percent) =>
      app.threads.run("readInstance", { ...task, percent }, { workspace, subject: address.instance, pool: "files" }),
    );
    if (request.strict) refuseWarnings(read.facts.warnings);
    const cited = await storeBlobs(app, read.blobs);
    const blobs = [...(await writer.store(definition)), ...Object.values(cited)];
    const fingerprint = provenance.idempotencyKey ? fingerprintOfRegistration(definition, request) : undefined;
    const events = [
      { type: "INSTANCE_REGISTERED" as const, payload: { ...read.facts, definition, ...cited, fingerprint } },
    ];
    const state = await app.instances.append(address, null, { provenance, events, blobs });
    if (!state) continue;
    app.builder.wake();
    return state;
  }
}

/** Closes an instance to every write. */
export function archive(app: Needs<"instances">, { actor, workspace }: Viewer, key: string): Promise<InstanceState> {
  return app.instances.change({ workspace, instance: key }, { type: "archive" }, { actor });
}

/** The instance that has the key already, if this request is a repeat of the one that registered it. */
async function sameRegistration(
  app: Registering,
  existing: InstanceState,
  idempotencyKey: string | null | undefined,
  request: RegisterRequest,
): Promise<InstanceState> {
  const { workspace, instance: key, registered } = existing;
  if (!idempotencyKey || idempotencyKey !== registered.idempotencyKey) {
    throw new Refusal("ALREADY_EXISTS", `there is an instance ${quote(key)} already: revise it, or use another key`, {
      key,
    });
  }
  const writer = new DefinitionWriter(app, workspace, registered.position);
  const definition = await writer.write({ ...request.problem, unknownsFile: request.unknownsFile });
  if (fingerprintOfRegistration(definition, request) === registered.payload.fingerprint) return existing;
  throw idempotencyConflict(idempotencyKey);
}

/** The log keeps fingerprints, so what goes into one can never change. Groups count only where there are any. */
function fingerprintOfRegistration(definition: unknown, { unknowns, groups, note, metadata }: RegisterRequest): string {
  const parts = [definition, unknowns.map(withoutNulls), note, metadata];
  return fingerprintOf(groups?.length ? [...parts, groups.map(withoutNulls)] : parts);
}
