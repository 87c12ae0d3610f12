import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import { pack, unpack } from "../core/model/pack.js";
import type { Sql } from "./tables.js";

/** Names the items that a snapshot has shown: by its position, and "" or the piece of a larger solution. */
export interface ListingAddress {
  readonly position: number;
  readonly piece: string;
}

/** Undefined where none is stored yet. */
export async function readListing(sql: Sql, { position, piece }: ListingAddress): Promise<unknown> {
  const query = sql.selectFrom("listings").select("bytes").where("position", "=", position).where("piece", "=", piece);
  const row = await query.executeTakeFirst();
  return row && decodeListing(row.bytes);
}

/** All that one snapshot has shown, by piece. One that cannot be read is undefined. */
export async function readListings(sql: Sql, position: number): Promise<Map<string, unknown>> {
  const rows = await sql.selectFrom("listings").select(["piece", "bytes"]).where("position", "=", position).execute();
  const listings = new Map<string, unknown>();
  for (const { piece, bytes } of rows) listings.set(piece, await decodeListing(bytes).catch(() => undefined));
  return listings;
}

/** Gives the listing that stands: this one, unless another reader's came first. */
export async function fixListing(sql: Sql, address: ListingAddress, listing: unknown): Promise<unknown> {
  const inserted = await sql
    .insertInto("listings")
    .values({ ...address, bytes: await encodeListing(listing) })
    .onConflict((conflict) => conflict.doNothing())
    .returning("position")
    .executeTakeFirst();
  return inserted ? listing : readListing(sql, address);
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
