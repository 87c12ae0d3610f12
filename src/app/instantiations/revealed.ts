import { keyAt } from "../../core/model/keys.js";
import { AS_LISTED, UNAVAILABLE } from "../../core/model/values.js";
import type { FileReading, Warning } from "../../core/model/warning.js";
import { itemOfSubject } from "../../core/revisions/lineage.js";
import type { RecordedEvent } from "../../domain/events.js";
import type { Revision } from "../../domain/instance/instance.js";
import { evolveInstantiation } from "../../domain/instantiation/instantiation.js";
import { availabilityOf, factorOf, mentionOf, valueOfRecorded } from "../../domain/instantiation/readings.js";
import type { InstantiationAddress, Snapshot } from "../../domain/instantiation/snapshot.js";
import { loadDeclarations, loadSubjects } from "../revisions/open-revision.js";
import type { Replaying } from "../services.js";
import { type NamedSurprise, namedValue, nameSurprises, type Value, valuesOn } from "./snapshot-values.js";

// What one reveal said, by the keys of its revision, as it was given: even where a newer reading prevails.

type Revealed = RecordedEvent<"VALUES_REVEALED">;

export interface NamedGroupNews {
  readonly key: string;
  readonly available: boolean | null;
  readonly factor: number | null;
}

/** The values that it gave, with the defaults that it filled in, and the keys of those that it made pending again. */
export async function revealedValues(
  app: Replaying,
  event: Revealed,
): Promise<{ values: Value[]; takenBack: string[] }> {
  const { revision, said } = await open(app, event);
  const { unknowns, lineage } = await loadDeclarations(app, revision);
  const goesByState = [...said].some(([subject, value]) => subject < 0 || Number.isNaN(value));
  const own = goesByState ? await ownValuesAround(app, revision, event) : null;
  const effect = { values: [] as Value[], takenBack: [] as string[] };
  lineage.unknownSubject.forEach((subject, unknown) => {
    const given = said.get(subject);
    const [wasPending, isPending] = [Number.isNaN(own?.before[unknown]), Number.isNaN(own?.after[unknown])];
    if (given !== undefined && !Number.isNaN(given) && given !== AS_LISTED) {
      effect.values.push(namedValue(unknowns, unknown, given, false));
    } else if (given === AS_LISTED || (own?.isDefault[unknown] && (wasPending || given !== undefined))) {
      effect.values.push(namedValue(unknowns, unknown, unknowns.defaults[unknown], true));
    } else if (isPending && !wasPending) effect.takenBack.push(keyAt(unknowns.keys, unknown));
  });
  return effect;
}

export async function revealedSurprises(app: Replaying, event: Revealed): Promise<NamedSurprise[]> {
  const { revision, said } = await open(app, event);
  for (const subject of (await loadDeclarations(app, revision)).lineage.unknownSubject) said.delete(subject);
  const others = [...said].filter(([subject]) => subject >= 0);
  if (others.length === 0) return [];
  const subjects = await loadSubjects(app, revision);
  const surprises = others.flatMap(([subject, value]) => {
    const found = itemOfSubject(subjects, subject);
    return found ? [{ ...found, value }] : [];
  });
  return nameSurprises(app, revision, surprises);
}

export async function revealedGroups(app: Replaying, event: Revealed): Promise<NamedGroupNews[]> {
  const { revision, said } = await open(app, event);
  const { unknowns, lineage } = await loadDeclarations(app, revision);
  return [...lineage.groupSubject].flatMap((subject, group) => {
    if (!unknowns.groups || !said.has(mentionOf(subject))) return [];
    const availability = said.get(availabilityOf(subject));
    const available = availability === undefined ? null : availability !== UNAVAILABLE;
    return [{ key: keyAt(unknowns.groups.keys, group), available, factor: said.get(factorOf(subject)) ?? null }];
  });
}

/** None for a snapshot that is no reveal's. */
export async function warningsOf(app: Replaying, snapshot: Snapshot): Promise<Warning[]> {
  const [event] = await app.history.eventsOf(snapshot, snapshot.version);
  return event?.type === "VALUES_REVEALED" ? (event.payload.warnings ?? []) : [];
}

export async function fileReadingsOf(app: Replaying, snapshot: Snapshot): Promise<FileReading[]> {
  const [event] = await app.history.eventsOf(snapshot, snapshot.version);
  return event?.type === "VALUES_REVEALED" ? (event.payload.fileReadings ?? []) : [];
}

async function open(app: Replaying, event: Revealed): Promise<{ revision: Revision; said: Map<number, number> }> {
  const { subjects, values } = event.payload;
  const said = new Map(subjects.map((subject, at) => [subject, valueOfRecorded(values[at])]));
  return { revision: await app.instances.revision({ ...event, ...event.payload }), said };
}

async function ownValuesAround(
  app: Replaying,
  revision: Revision,
  event: Revealed,
): Promise<{ before: Float64Array; after: Float64Array; isDefault: Uint8Array }> {
  const state = await app.history.stateOf(
    await app.history.atVersion(event as InstantiationAddress, event.version - 1),
  );
  const before = await valuesOn(app, revision, state);
  const after = await valuesOn(app, revision, evolveInstantiation(state, event));
  return { before: before.givens.own, after: after.givens.own, isDefault: after.isDefault };
}
