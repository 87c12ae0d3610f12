import type { RecordedEvent } from "../../domain/events.js";
import { latestRevision } from "../../domain/instance/instance.js";
import { type InstantiationAddress, type Snapshot, snapshotEndedBy } from "../../domain/instantiation/snapshot.js";
import type { Viewer } from "../../domain/viewer.js";
import { checkFilter, type FilterRequest, type Instantiation } from "../browsing.js";
import { positionOfCursor } from "../paging.js";
import type { Needs, Solving } from "../services.js";
import { type Alert, checkAlert, fires } from "./alerts.js";
import type { FeedPage, Start } from "./feed.js";

/** Each subscription fixes where it starts before its promise resolves, so that nothing after that is missed. */

type SubscribeRequest = FilterRequest & { readonly after?: string | null };

type Subscribing = Solving & Needs<"feed" | "meter">;

export function subscribeToEvents(
  app: Subscribing,
  viewer: Viewer,
  request: SubscribeRequest,
): Promise<AsyncIterable<RecordedEvent>> {
  return subscribe(app, viewer, request, (event) => event);
}

export async function subscribeToSolved(
  app: Subscribing,
  viewer: Viewer,
  { only, ...request }: SubscribeRequest & { readonly only?: Alert | null },
): Promise<AsyncIterable<Snapshot>> {
  if (only) {
    const { instance } = request;
    const state = instance == null ? null : await app.instances.current({ workspace: viewer.workspace, instance });
    await checkAlert(app, only, state && latestRevision(state));
  }
  const isWanted = async (snapshot: Snapshot): Promise<boolean> => {
    const hasFired = await fires(app, only as Alert, snapshot);
    app.meter.alerted(hasFired);
    return hasFired;
  };
  return subscribe(
    app,
    viewer,
    { ...request, types: ["INSTANTIATION_SOLVED"] },
    snapshotEndedBy,
    only ? isWanted : undefined,
  );
}

/** The present state, then each change. A reader that falls behind is given only the newest. */
export async function subscribeToChanges(
  app: Subscribing,
  viewer: Viewer,
  request: FilterRequest,
): Promise<AsyncIterable<Required<Instantiation>>> {
  const filter = await checkFilter(app, viewer, request);
  const address = filter as InstantiationAddress;
  const start = await startOf(app, viewer, null);
  const present = await app.history.latest(address);
  const newest = async ({ events, isCurrent }: FeedPage): Promise<Snapshot> => {
    const last = events[events.length - 1];
    return isCurrent && last.endsAppend ? snapshotEndedBy(last) : ((await app.history.latest(address)) as Snapshot);
  };
  return endable(async function* (signal) {
    let latest = present;
    if (latest) yield { ...address, latest };
    for await (const page of app.feed.follow(filter, start, signal)) {
      if (latest && page.events.every((event) => event.version <= (latest as Snapshot).version)) continue;
      latest = await newest(page);
      measureLag(app, latest);
      yield { ...address, latest };
    }
  });
}

async function subscribe<Message>(
  app: Subscribing,
  viewer: Viewer,
  request: SubscribeRequest,
  messageOf: (event: RecordedEvent) => Message,
  isWanted?: (message: Message) => Promise<boolean>,
): Promise<AsyncIterable<Message>> {
  const filter = await checkFilter(app, viewer, request);
  const start = await startOf(app, viewer, request.after);
  return endable(async function* (signal) {
    for await (const { events } of app.feed.follow(filter, start, signal)) {
      for (const event of events) {
        if (signal.aborted) return;
        const message = messageOf(event);
        if (isWanted && !(await isWanted(message))) continue;
        // History that was asked for is old, but not late.
        if (event.position > start.head.position) measureLag(app, event);
        yield message;
      }
    }
  });
}

function measureLag({ meter }: Subscribing, { recordedAt }: { recordedAt: Date }): void {
  meter.delivered(Math.max(0, Date.now() - recordedAt.getTime()) / 1000);
}

/** The head is read first: should a failover come between the two, the feed finds that it has been lost. */
async function startOf(app: Subscribing, { workspace }: Viewer, cursor: string | null | undefined): Promise<Start> {
  const head = await app.store.log.head();
  return { after: cursor == null ? head.position : await positionOfCursor(app, workspace, cursor), head };
}

/** A generator that is waiting does not hear `return` until it next yields, so it is also given a signal. */
function endable<Message>(generate: (signal: AbortSignal) => AsyncGenerator<Message>): AsyncIterable<Message> {
  const ending = new AbortController();
  const generator = generate(ending.signal);
  const iterator: AsyncIterator<Message> = {
    next: () => generator.next(),
    return: () => {
      ending.abort();
      return generator.return(undefined);
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}
