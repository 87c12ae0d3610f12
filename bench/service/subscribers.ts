import { setTimeout as sleep } from "node:timers/promises";
import { routeCase } from "../cases/road-cases.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, sizesOf } from "../settings.js";
import { quantile } from "../timing.js";
import { createDatabase } from "./database.js";
import { type Revealed, Revealer } from "./revealer.js";
import { startServer } from "./server.js";

const MILLISECONDS_BETWEEN_REVEALS = 200;
const PATIENCE_MILLISECONDS = 10_000;
const SUBSCRIPTION = 'subscription { instantiationSolved(instance: "town") { version cursor solution { objective } } }';

interface Arrival extends Revealed {
  readonly time: number;
}

/** Lag runs from when a reveal was due, so it includes the commit, and a server that holds up the writer gains nothing. */
export async function measureSubscribers(_: string, settings: Settings): Promise<Finding[]> {
  const { town, subscribers, broadcasts } = sizesOf(settings);
  const revealer = await Revealer.of("town", await routeCase(town));
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  const { client } = server;
  await revealer.register(client);
  await revealer.check(client);

  const inboxes = Array.from({ length: subscribers }, (): Arrival[] => []);
  for (const inbox of inboxes) {
    await client.subscribe<Revealed>(SUBSCRIPTION, (snapshot) => inbox.push({ ...snapshot, time: performance.now() }));
  }
  const warmUp = Math.floor(broadcasts / 10);
  const started = performance.now();
  const dueAt = (version: number): number => started + (version - 1) * MILLISECONDS_BETWEEN_REVEALS;
  const sent: Revealed[] = [];
  for (let version = 1; version <= warmUp + broadcasts; version++) {
    await sleep(Math.max(0, dueAt(version) - performance.now()));
    sent.push(await revealer.reveal(client, "watched"));
  }
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  while (performance.now() < deadline && inboxes.some((inbox) => inbox.length < sent.length)) await sleep(20);

  const isServed = (inbox: readonly Arrival[]): boolean =>
    inbox.length === sent.length &&
    sent.every(
      ({ version, solution }, at) =>
        inbox[at].version === version && inbox[at].solution.objective === solution.objective,
    );
  // What never came is at least as late as the end of the wait.
  const lagsOf = (inbox: readonly Arrival[]): number[] =>
    sent.map(({ version }, at) => (inbox[at]?.time ?? deadline) - dueAt(version)).slice(warmUp);
  const subject = `${subscribers} subscribers`;
  return [
    figure("served", subject, inboxes.filter(isServed).length, subscribers),
    figure("lag", subject, quantile(inboxes.flatMap(lagsOf), 0.99)),
  ];
}
