import { asKey, checkKey } from "../core/model/key.js";
import { badInput, quote } from "../core/model/refusal.js";
import type { EventFilter } from "../domain/event-filter.js";
import type { InstanceAddress, RecordedEvent } from "../domain/events.js";
import type { InstanceState } from "../domain/instance/instance.js";
import { type InstantiationAddress, type Snapshot, snapshotEndedBy } from "../domain/instantiation/snapshot.js";
import type { Viewer } from "../domain/viewer.js";
import type { App } from "./app.js";
import { cursorAt, type Page, type PageRequest, readPage } from "./paging.js";

export type FilterRequest = Omit<EventFilter, "workspace">;

/** An instantiation, with its latest snapshot where that was read on the way. */
export interface Instantiation extends InstantiationAddress {
  readonly latest?: Snapshot;
}

export async function headCursor(app: App, { workspace }: Viewer): Promise<string> {
  return cursorAt(app, { workspace, position: await app.store.log.headOf(workspace) });
}

export function pageInstances(
  app: App,
  { workspace }: Viewer,
  archived: boolean,
  request: PageRequest,
): Promise<Page<InstanceState>> {
  return readPage(app, workspace, request, async (range) => {
    const listed = await app.store.projections.instances(workspace, archived, range);
    return Promise.all(
      listed.map(async ({ key, position }) => ({
        ...(await app.instances.need({ workspace, instance: key })),
        position,
      })),
    );
  });
}

export async function findInstantiation(
  app: App,
  { workspace, instance }: InstanceAddress,
  text: string,
): Promise<Instantiation | null> {
  const instantiation = asKey(text);
  const latest = instantiation === null ? null : await app.history.latest({ workspace, instance, instantiation });
  return latest && { workspace, instance, instantiation: latest.instantiation, latest };
}

export function pageInstantiations(
  app: App,
  { workspace, instance }: InstanceAddress,
  request: PageRequest,
): Promise<Page<Instantiation>> {
  return readPage(app, workspace, request, async (range) => {
    const listed = await app.store.projections.instantiations({ workspace, instance }, range);
    return listed.map(({ key, position }) => ({ workspace, instance, instantiation: key, position }));
  });
}

export function findSnapshot(
  app: App,
  address: InstantiationAddress,
  { version, time }: { version?: number | null; time?: Date | null },
): Promise<Snapshot | null> {
  if (version != null && time == null) return app.history.atVersion(address, version);
  if (time != null && version == null) return app.history.atTime(address, time);
  throw badInput("`at` needs exactly one of `version` and `time`");
}

export function pageSnapshots(app: App, address: InstantiationAddress, request: PageRequest): Promise<Page<Snapshot>> {
  return readPage(app, address.workspace, request, async (range) =>
    (await app.store.log.appendEnds(address, range)).map(snapshotEndedBy),
  );
}

export async function findEvent(app: App, { workspace }: Viewer, cursor: string): Promise<RecordedEvent | null> {
  const position = app.store.cursors.decode(workspace, cursor);
  if (position === null) return null;
  const [event] = await app.store.log.filtered({ workspace }, { after: position - 1, before: position + 1, limit: 1 });
  return event ?? null;
}

export async function pageEvents(
  app: App,
  viewer: Viewer,
  request: FilterRequest & PageRequest & { since?: Date | null; until?: Date | null },
): Promise<Page<RecordedEvent>> {
  const { log } = app.store;
  const filter = await checkFilter(app, viewer, request);
  await needInstantiation(app, filter);
  const earliest = request.since ? await log.lastBefore(request.since) : 0;
  const latest = request.until ? (await log.lastBefore(request.until)) + 1 : Number.MAX_SAFE_INTEGER;
  return readPage(app, viewer.workspace, request, ({ after = earliest, before = latest, ...range }) =>
    log.filtered(filter, { ...range, after: Math.max(after, earliest), before: Math.min(before, latest) }),
  );
}

/** A misspelt key must not pass for a history in which nothing happened. */
async function needInstantiation(app: App, { workspace, instance, instantiation: key }: EventFilter): Promise<void> {
  if (key == null) return;
  const [first] = await app.store.log.filtered({ workspace, instance, instantiation: key }, { limit: 1 });
  if (!first) throw badInput(`nothing has been revealed to an instantiation ${quote(key)}`, { key });
}

/** The instance must exist. The instantiation need not: a subscriber may be waiting for its first reveal. */
export async function checkFilter(
  app: App,
  { workspace }: Viewer,
  { instance, instantiation, types }: FilterRequest,
): Promise<EventFilter> {
  return {
    workspace,
    instance: instance == null ? null : (await app.instances.need({ workspace, instance })).instance,
    instantiation: instantiation == null ? null : checkKey(instantiation, "the instantiation"),
    types,
  };
}
