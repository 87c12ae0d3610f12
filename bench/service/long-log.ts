import { isDeepStrictEqual } from "node:util";
import { Random } from "#dist/core/algorithms/random.js";
import { disagreement } from "../agreement.js";
import { sample } from "../cases/plausible-unknowns.js";
import { routeCase } from "../cases/road-cases.js";
import { type Finding, figure } from "../findings.js";
import { whole } from "../report/quantities.js";
import { type Settings, sizesOf } from "../settings.js";
import type { Client } from "./client.js";
import { createDatabase, type Database, withSql } from "./database.js";
import { interleave } from "./interleave.js";
import { Revealer } from "./revealer.js";
import { startServer } from "./server.js";

const SNAPSHOT = "version solution { objective } values { key value }";

/** Instantiations `copy 1` and so on, in which version v holds `snapshots[v - 1]`. */
interface FilledLog {
  readonly copies: number;
  readonly snapshots: readonly unknown[];
}

export async function measureLongLog(_: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const revealer = await Revealer.of("town", await routeCase(sizes.town));
  const [few, many] = sizes.events;
  await using short = await createDatabase(settings);
  await using long = await createDatabase(settings);
  const logs = [await fill(long, revealer, many, sizes.versions), await fill(short, revealer, few, sizes.versions)];

  // These servers are new, and each is asked for a snapshot only once, so no answer comes from their memory.
  await using onLong = await startServer(long);
  await using onShort = await startServer(short);
  const clients = [onLong.client, onShort.client];
  const readers = clients.map((client, index) => oldSnapshotReader(client, logs[index]));
  const reads = await interleave(readers, sizes);
  for (const client of clients) await revealer.check(client);
  const writers = clients.map((client) => () => revealer.reveal(client, "copy 1"));
  const reveals = await interleave(writers, sizes);
  const subject = `${whole(many)} / ${whole(few)} events`;
  return [figure("longLogReveal", subject, reveals[0], reveals[1]), figure("longLogRead", subject, reads[0], reads[1])];
}

/** A server records one instantiation. SQL then copies its events and checkpoints, as if many had been written in step. */
async function fill(database: Database, revealer: Revealer, events: number, versions: number): Promise<FilledLog> {
  const snapshots: unknown[] = [];
  {
    await using server = await startServer(database);
    await revealer.register(server.client);
    while (snapshots.length < versions) snapshots.push(await revealer.reveal(server.client, "original", SNAPSHOT));
  }
  const copies = Math.ceil(events / (2 * versions));
  await Promise.all([1, 2].map((first) => copyEvents(database, first, copies)));
  await withSql(database.env.DATABASE_URL, async (sql) => {
    await sql`
      insert into checkpoints (workspace, instance, stream, version, bytes)
      select workspace, instance, 'instantiation/copy ' || copy, version, bytes
      from checkpoints, generate_series(1, ${copies}::integer) copy
      where stream = 'instantiation/original' order by version, copy`;
    await sql`update log_head set position = (select max(position) from events)`;
    const [{ gaps }] = await sql`select (max(position) - count(*))::integer as gaps from events`;
    if (gaps !== 0) throw disagreement("Counting the gaps in the filled log", gaps, 0);
    // A log that grew over time would have had both already.
    await sql`vacuum analyze`;
    await sql`checkpoint`;
  });
  return { copies, snapshots };
}

/** Makes every second copy, so that two connections can share the work. */
function copyEvents({ env }: Database, first: number, copies: number): Promise<unknown> {
  return withSql(
    env.DATABASE_URL,
    (sql) => sql`
      insert into events (
        position, workspace, instance, stream, version, part, parts, type, format, actor, recorded_at, payload
      )
      select head.position + ((version - 1) * ${copies}::bigint + copy - 1) * parts + part, workspace, instance,
        'instantiation/copy ' || copy, version, part, parts, type, format, actor, head.recorded_at, payload
      from events, log_head head, generate_series(${first}::integer, ${copies}::integer, 2) copy
      where stream = 'instantiation/original' order by 1`,
  );
}

function oldSnapshotReader(client: Client, { copies, snapshots }: FilledLog): () => Promise<void> {
  const all = Array.from({ length: copies * snapshots.length }, (_, index) => index);
  const unread = sample(all, all.length, new Random(1));
  const query = `query($key: ID!, $version: Int) {
    instance(key: "town") { instantiation(key: $key) { at(version: $version) { ${SNAPSHOT} } } }
  }`;
  return async () => {
    const index = unread.pop();
    if (index === undefined) throw new Error("Every snapshot has been read once already");
    const [key, version] = [`copy ${1 + (index % copies)}`, 1 + Math.floor(index / copies)];
    const { at } = (await client.call<{ instantiation: { at: unknown } }>(query, { key, version })).instantiation;
    if (!isDeepStrictEqual(at, snapshots[version - 1]))
      throw disagreement("An old snapshot", at, snapshots[version - 1]);
  };
}
