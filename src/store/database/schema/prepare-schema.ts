import type { OpenOptions } from "../backend.js";
import type { Client } from "../connect.js";
import { migrate, unappliedIn } from "./migrate.js";

interface SearchPath {
  readonly database: string;
  /** As it is set. */
  readonly setting: string;
  /** The first that exists and that the role may use. */
  readonly schema: string | null;
  /** The first that the setting names, leaving out "$user", which is there by default. */
  readonly firstNamed: string | null;
  readonly isFirstNamedUsable: boolean;
  readonly laterWithLog: string | null;
}

/**
 * The log is in the search path's first schema. With all its tables there, no name in a statement can mean another
 * schema's. Migrates it unless it is opened read-only, and gives the names of the migrations that it still lacks.
 */
export async function prepareSchema(client: Client, opening: OpenOptions): Promise<string[]> {
  const { database, setting, schema, firstNamed, isFirstNamedUsable, laterWithLog } = await searchPathOf(client);
  if (schema === null) {
    throw new Error(`No schema of the search path (${setting}) exists and is open to this role. Create its first.`);
  }
  if (firstNamed !== null && !isFirstNamedUsable) {
    opening.logger.warn(
      `The search path begins with the schema ${firstNamed}, which does not exist or is closed to this role. ` +
        `The log in ${schema} is used instead.`,
    );
  }
  if (opening.readOnly) {
    const pending = await unappliedIn(client, schema, opening.migrations);
    if (pending !== null && pending.length < opening.migrations.length) return pending.map(({ name }) => name);
    const hint = laterWithLog === null ? "" : `, but there is one in ${laterWithLog}: put that first in search_path`;
    throw new Error(`there is no log in the schema ${schema} of the database ${database}${hint}`);
  }
  await migrate(client, schema, opening);
  if (laterWithLog !== null && (await client`select from log_head where position = 0`).length > 0) {
    opening.logger.warn(
      `USING AN EMPTY LOG in the schema ${schema}, the first of the search path, and NOT the log in the schema ` +
        `${laterWithLog}. To go on with that one, stop the server and put ${laterWithLog} first in search_path.`,
    );
  }
  return [];
}

async function searchPathOf(client: Client): Promise<SearchPath> {
  const [path] = await client.unsafe<SearchPath[]>(`
    with named as (
      select (
        select (parse_ident(match[1]))[1]
        from regexp_matches(current_setting('search_path'), '"(?:[^"]|"")+"|[[:alpha:]_][[:alnum:]_$]*', 'g') as match
        where match[1] not in ('"$user"', 'user') limit 1
      ) as first
    )
    select current_database() as database, current_setting('search_path') as setting, current_schema() as schema,
      first as "firstNamed", first = any(current_schemas(false)) as "isFirstNamedUsable", (
        select name from unnest(current_schemas(false)) with ordinality as path (name, place)
        where place > 1 and to_regclass(quote_ident(name) || '.log_head') is not null order by place limit 1
      ) as "laterWithLog"
    from named`);
  return path;
}
