import { type RawBuilder, sql } from "kysely";
import type { InstanceAddress } from "../domain/events.js";
import { type Readings, readingsOf, valueOfRecorded } from "../domain/instantiation/readings.js";
import type { InstantiationAddress } from "../domain/instantiation/snapshot.js";
import { instantiationOf, streamOf } from "./event-row.js";
import type { Sql } from "./tables.js";

/** An instantiation as far as one version. What was appended after it plays no part. */
export interface StreamUpTo extends InstantiationAddress {
  readonly version: number;
}

export interface Retraction extends StreamUpTo {
  readonly seal: string;
  /** The version of the reveal. */
  readonly retracted: number;
}

/** Those of some versions whose reveals have been retracted. */
export async function retractedAmong(
  database: Sql,
  stream: StreamUpTo,
  versions: readonly number[],
): Promise<Set<number>> {
  if (versions.length === 0) return new Set();
  const { rows } = await sql<{ wanted: number }>`
    select wanted from unnest(${asArray(versions)}::integer[]) as wanted
    where ${isRetracted(stream, sql`${streamOf(stream.instantiation)}`, sql`wanted`, stream.version)}`.execute(
    database,
  );
  return new Set(rows.map(({ wanted }) => wanted));
}

/** An instance's retractions up to a position of the log, in its order. */
export async function retractionsOf(
  database: Sql,
  { workspace, instance }: InstanceAddress,
  until: number,
): Promise<Retraction[]> {
  const { rows } = await sql<{ stream: string; version: number; seal: string; retracted: number }>`
    with own as materialized (
      select position, stream, version, encode(seal, 'hex') as seal, (payload ->> 'version')::integer as retracted
      from events where workspace = ${workspace} and instance = ${instance} and type = 'REVEAL_RETRACTED'
    )
    select stream, version, seal, retracted from own where position <= ${until} order by position`.execute(database);
  return rows.map(({ stream, ...row }) => ({
    workspace,
    instance,
    instantiation: instantiationOf(stream) as string,
    ...row,
  }));
}

/** The last version by which nothing had been observed after a time. */
export async function lastVersionObservedBy(database: Sql, stream: StreamUpTo, time: number): Promise<number> {
  const { workspace, instance, instantiation, version } = stream;
  const { rows } = await sql<{ version: number }>`
    select last_version_observed_by(${workspace}, ${instance}, ${streamOf(instantiation)}, ${version}, ${time}) as version
  `.execute(database);
  return rows[0].version;
}

/** For each subject, the latest of its late or surprising readings up to a time that is neither retracted nor `without`. */
export async function latestUnusual(
  database: Sql,
  stream: StreamUpTo,
  subjects: Int32Array,
  { time, without }: { readonly time: number; readonly without: number },
): Promise<Readings> {
  const { rows } = await sql<{ subject: number; observed_at: number; version: number; value: string }>`
    select latest.* from unnest(${asArray(subjects)}::integer[]) as wanted, lateral (
      select subject, observed_at, version, value from unusual_readings as reading
      where workspace = ${stream.workspace} and instance = ${stream.instance} and stream = ${streamOf(stream.instantiation)}
        and subject = wanted and observed_at <= ${time} and version <= ${stream.version} and version <> ${without}
        and not ${isRetracted(stream, sql`reading.stream`, sql`reading.version`, stream.version)}
      order by observed_at desc, version desc limit 1
    ) as latest`.execute(database);
  return readingsOf(rows.map((row) => ({ ...row, value: valueOfRecorded(row.value), observedAt: row.observed_at })));
}

/** For each subject that has had any, how many unretracted reveals gave it a surprise, the most first. */
export async function surpriseCounts(
  database: Sql,
  address: InstanceAddress,
): Promise<{ subject: number; reveals: number }[]> {
  const { rows } = await sql<{ subject: number; reveals: number }>`
    select subject, count(*)::integer as reveals from unusual_readings as reading
    where workspace = ${address.workspace} and instance = ${address.instance} and is_surprise
      and not ${isRetracted(address, sql`reading.stream`, sql`reading.version`, 2 ** 31 - 1)}
    group by subject order by reveals desc, subject`.execute(database);
  return rows;
}

/** A subquery of one value is run for each row, and so always takes the index of retractions. */
function isRetracted(
  { workspace, instance }: InstanceAddress,
  stream: RawBuilder<unknown>,
  version: RawBuilder<unknown>,
  upTo: number,
): RawBuilder<boolean> {
  return sql<boolean>`coalesce((
    select retraction.version <= ${upTo} from events as retraction
    where retraction.workspace = ${workspace} and retraction.instance = ${instance} and retraction.stream = ${stream}
      and retraction.type = 'REVEAL_RETRACTED' and (retraction.payload ->> 'version')::integer = ${version}
  ), false)`;
}

function asArray(numbers: readonly number[] | Int32Array): RawBuilder<unknown> {
  return sql`${`{${numbers.join()}}`}::text`;
}
