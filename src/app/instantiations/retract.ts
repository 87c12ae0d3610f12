import { checkKey } from "../../core/model/key.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { checkExists, decideRetraction } from "../../domain/instantiation/decide.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { retractedAmong } from "../../store/stored-readings.js";
import { fingerprintOf } from "../fingerprint.js";
import type { Needs } from "../services.js";
import { type Command, type Committing, commit } from "./commit.js";
import { readingsDisplacedBy } from "./past-readings.js";

export interface RetractRequest extends Remarks {
  readonly instance: string;
  readonly instantiation: string;
  readonly version: number;
}

/** Adds a snapshot as if one reveal had never been made. */
export async function retract(
  app: Committing,
  { actor, workspace }: Viewer,
  request: RetractRequest,
): Promise<Snapshot> {
  const { version, note, metadata } = request;
  const instantiation = checkKey(request.instantiation, "the instantiation");
  const address = { workspace, instance: request.instance.normalize(), instantiation };
  const provenance = provenanceOf(actor, request);
  const refuse = (fault: string): never => {
    throw badInput(`version ${version} of ${quote(instantiation)} ${fault}`, { key: instantiation });
  };
  const command: Command = {
    instantiation,
    provenance,
    fingerprint: provenance.idempotencyKey ? fingerprintOf([instantiation, version, note, metadata]) : undefined,
    async decide(situation) {
      const { state } = situation;
      checkExists(situation);
      if (version < 1 || version > state.version) refuse(`does not exist: the latest is ${state.version}`);
      const [event] = await app.history.eventsOf(address, version);
      if (event?.type !== "VALUES_REVEALED") refuse("is no reveal, and only a reveal can be retracted");
      const retracted = await retractedAmong(app.store.sql, { ...address, version: state.version }, [version]);
      if (retracted.size > 0) refuse("is retracted already");
      return decideRetraction(situation, version, await readingsDisplacedBy(app.store.sql, address, state, version));
    },
  };
  const [snapshot] = await commit(app, { ...address, type: "REVEAL_RETRACTED", commands: [command] });
  return snapshot;
}

export async function isRetracted(app: Needs<"store">, snapshot: Snapshot): Promise<boolean> {
  return (await retractedAmong(app.store.sql, { ...snapshot, version: 2 ** 31 - 1 }, [snapshot.version])).size > 0;
}
