import { asKey, checkKey } from "../core/model/key.js";
import { badInput, quote } from "../core/model/refusal.js";
import type { EventFilter } from "../domain/event-filter.js";
import type { InstanceAddress, RecordedEvent } from "../domain/events.js";
import { type InstantiationAddress, type Snapshot, snapshotEndedBy } from "../domain/instantiation/snapshot.js";
import type { Viewer } from "../domain/viewer.js";
import { cursorAt, type Page, type PageRequest, readPage } from "./paging.js";
import { subjectsNamed } from "./revisions/subjects-named.js";
import type { Needs } from "./services.js";

export type FilterRequest = Omit<EventFilter, "workspace">;

/** An instantiation, with its latest snapshot where that was read on the way. */
export interface Instantiation extends InstantiationAddress {
  readonly latest?: Snapshot;
}

/** A snapshot as a request names it: by its global id, with what that says, if it is one of a snapshot at all. */
export interface SnapshotName {
  readonly id: string;
  readonly path: { readonly instance: string; readonly instantiation: string; readonly version: number } | null;
}

type Browsing = Needs<"store" | "memory" | "instances" | "history">;

/** Refused unless it is one of this instance. */
export async function snapshotNamed(
  app: Browsing,
  { workspace, instance }: InstanceAddress,
  { id, path }: SnapshotName,
): Promise<Snapshot> {
  const snapshot =
    path?.instance === instance ? await app.history.atVersion({ workspace, ...path }, path.version) : null;
  if (snapshot) return snapshot;
  throw badInput(`${quote(id)} is not the id of a snapshot of instance ${quote(instance)}`, { key: id.slice(0, 200) });
}

export async function headCursor(app: Browsing, { workspace }: Viewer): Promise<string> {
  return cursorAt(app, workspace, await app.store.log.head(workspace));
}

export function pageInstances(
  app: Browsing,
  { workspace }: Viewer,
  archived: boolean,
  request: PageRequest,
): Promise<Page<InstanceAddress>> {
  return readPage(app, workspace, request, async (range) => {
    const listed = await app.store.projections.instances(workspace, archived, range);
    return listed.map(({ key, ...place }) => ({ workspace, instance: key, ...place }));
  });
}

export async function findInstantiation(
  app: Browsing,
  { workspace, instance }: InstanceAddress,
  text: string,
): Promise<Instantiation | null> {
  const instantiation = asKey(text);
  const latest = instantiation === null ? null : await app.history.latest({ workspace, instance, instantiation });
  return latest && { workspace, instance, instantiation: latest.instantiation, latest };
}

export function pageInstantiations(
  app: Browsing,
  { workspace, instance }: InstanceAddress,
  request: PageRequest,
): Promise<Page<Instantiation>> {
  return readPage(app, workspace, request, async (range) => {
    const listed = await app.store.projections.instantiations({ workspace, instance }, range);
    return listed.map(({ key, ...place }) => ({ workspace, instance, instantiation: key, ...place }));
  });
}

export function findSnapshot(
  app: Browsing,
  address: InstantiationAddress,
  { version, time }: { version?: number | null; time?: Date | null },
): Promise<Snapshot | null> {
  if (version != null && time == null) return app.history.atVersion(address, version);
  if (time != null && version == null) return app.history.atTime(address, time);
  throw badInput("`at` needs exactly one of `version` and `time`");
}

export function pageSnapshots(
  app: Browsing,
  address: InstantiationAddress,
  request: PageRequest,
): Promise<Page<Snapshot>> {
  return readPage(app, address.workspace, request, async (range) =>
    (await app.store.log.appendEnds(address, range)).map(snapshotEndedBy),
  );
}

export async function findEvent(app: Browsing, { workspace }: Viewer, cursor: string): Promise<RecordedEvent | null> {
  const position = app.store.cursors.positionIn(workspace, cursor);
  if (position === null) return null;
  const [event] = await app.store.log.filtered({ workspace }, { after: position - 1, before: position + 1, limit: 1 });
  return event && cursorAt(app, workspace, event) === cursor ? event : null;
}

export async function pageEvents(
  app: Browsing,
  viewer: Viewer,
  request: FilterRequest & PageRequest & { since?: Date | null; until?: Date | null; item?: string | null },
): Promise<Page<RecordedEvent>> {
  const { log } = app.store;
  const filter = await checkFilter(app, viewer, request);
  await needInstantiation(app, filter);
  const { instance } = filter;
  if (request.item != null && instance == null) throw badInput("`item` needs `instance`");
  const state = request.item != null && instance != null && (await app.instances.current({ ...filter, instance }));
  const subjects = state ? await subjectsNamed(app, state, request.item as string) : undefined;
  const earliest = request.since ? await log.lastBefore(request.since) : 0;
  const latest = request.until ? (await log.lastBefore(request.until)) + 1 : Number.MAX_SAFE_INTEGER;
  return readPage(app, viewer.workspace, request, ({ after = earliest, before = latest, ...range }) =>
    log.filtered(filter, { ...range, after: Math.max(after, earliest), before: Math.min(before, latest) }, subjects),
  );
}

/** A misspelt key must not pass for a history in which nothing happened. */
async function needInstantiation(
  app: Browsing,
  { workspace, instance, instantiation: key }: EventFilter,
): Promise<void> {
  if (key == null) return;
  const [first] = await app.store.log.filtered({ workspace, instance, instantiation: key }, { limit: 1 });
  if (!first) throw badInput(`nothing has been revealed to an instantiation ${quote(key)}`, { key });
}

/** The instance must exist. The instantiation need not: a subscriber may be waiting for its first reveal. */
export async function checkFilter(
  app: Browsing,
  { workspace }: Viewer,
  { instance, instantiation, types }: FilterRequest,
): Promise<EventFilter> {
  return {
    workspace,
    instance: instance == null ? null : (await app.instances.current({ workspace, instance })).instance,
    instantiation: instantiation == null ? null : checkKey(instantiation, "the instantiation"),
    types,
  };
}
