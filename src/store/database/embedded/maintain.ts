import type { Client } from "../connect.js";

/**
 * Stands in for the background processes that PGlite lacks. The checkpoint bounds the write-ahead log and the time of
 * recovery. Queries wait meanwhile, so only tables that grew by a fifth are vacuumed and analysed.
 */
export async function maintain(client: Client): Promise<void> {
  const grown = await client`
    select oid::regclass::text as quoted from pg_class
    where relkind = 'r' and relnamespace = 'public'::regnamespace
      and pg_relation_size(oid) / current_setting('block_size')::int > relpages * 1.2 + 16`;
  for (const { quoted } of grown) await client.unsafe(`vacuum (analyze) ${quoted}`);
  await client.unsafe("checkpoint");
}
