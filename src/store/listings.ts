import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import { sql } from "kysely";
import { pack, unpack } from "../core/model/pack.js";
import type { Sql } from "./tables.js";

/** Names the items that a snapshot has shown: by its last event, and "" or the piece of a larger solution. */
export interface ListingAddress {
  readonly position: number;
  readonly seal: string;
  readonly piece: string;
}

/** Undefined where none is stored yet. */
export async function readListing(database: Sql, { position, seal, piece }: ListingAddress): Promise<unknown> {
  const { rows } = await sql<{ bytes: Uint8Array }>`
    select bytes from listings join events using (position)
    where position = ${position} and piece = ${piece} and encode(seal, 'hex') = ${seal}`.execute(database);
  return rows[0] && decodeListing(rows[0].bytes);
}

/** All that one snapshot has shown, by piece. One that cannot be read is undefined. */
export async function readListings(database: Sql, position: number): Promise<Map<string, unknown>> {
  const rows = await database
    .selectFrom("listings")
    .select(["piece", "bytes"])
    .where("position", "=", position)
    .execute();
  const listings = new Map<string, unknown>();
  for (const { piece, bytes } of rows) listings.set(piece, await decodeListing(bytes).catch(() => undefined));
  return listings;
}

/** Gives the listing that stands: this one, unless another reader's came first. None is stored for a lost snapshot. */
export async function fixListing(database: Sql, address: ListingAddress, listing: unknown): Promise<unknown> {
  const { rows } = await sql`
    insert into listings (position, piece, bytes)
    select position, ${address.piece}, ${await encodeListing(listing)}::bytea from events
    where position = ${address.position} and encode(seal, 'hex') = ${address.seal}
    on conflict do nothing returning position`.execute(database);
  return rows.length > 0 ? listing : ((await readListing(database, address)) ?? listing);
}

/** Items' numbers mostly ascend in small steps, and the steps deflate to a few bits each. */
function encodeListing(listing: unknown): Promise<Uint8Array> {
  return promisify(deflateRaw)(pack(mapItemLists(listing, differences)), { level: 3 });
}

async function decodeListing(bytes: Uint8Array): Promise<unknown> {
  return mapItemLists(unpack(await promisify(inflateRaw)(bytes)), runningSums);
}

function mapItemLists(value: unknown, change: (list: Int32Array) => Int32Array): unknown {
  if (value instanceof Int32Array) return change(value);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, mapItemLists(inner, change)]));
}

function differences(list: Int32Array): Int32Array {
  const steps = new Int32Array(list);
  for (let i = 1; i < list.length; i++) steps[i] -= list[i - 1];
  return steps;
}

function runningSums(steps: Int32Array): Int32Array {
  const list = new Int32Array(steps);
  for (let i = 1; i < list.length; i++) list[i] += list[i - 1];
  return list;
}
