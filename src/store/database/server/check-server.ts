import { explained } from "../database-errors.js";
import { connectPromptly } from "./connect-promptly.js";

type SessionSettings = Record<string, string>;

export interface ServerFacts {
  readonly version: number;
  readonly synchronousCommit: string;
  readonly fsync: string;
  readonly encoding: string;
}

const HOST = String.raw`(\[[^\]@]*\]|[^:/?@,]*)(:\d*)?`;
const WELL_FORMED = new RegExp(`^postgres(ql)?://([^/?]*@)?${HOST}(,${HOST})*([/?][^@]*)?$`);

/** In a malformed URL the driver would take part of the password for a host or a database, and quote it in errors. */
export function checkUrl(url: string, subject: string): void {
  if (WELL_FORMED.test(url)) return;
  throw new Error(
    `${subject} must have the form postgres://user:password@host:port/database, ` +
      "with any /, ? or @ inside a part percent-encoded.",
  );
}

/** Refuses a server that is unfit, and returns the settings that a session needs for its commits to be synchronous. */
export async function checkServer(url: string): Promise<SessionSettings> {
  const facts = await factsOf(url, {}).catch((error) => {
    throw explained("Cannot connect to PostgreSQL", error);
  });
  checkVersion(facts.version);
  // SQL_ASCII keeps bytes as they come. Any other would refuse some keys, and change what the events' seals count.
  if (facts.encoding !== "UTF8" && facts.encoding !== "SQL_ASCII") {
    throw new Error(`The database's encoding is ${facts.encoding}. Create one with ENCODING 'UTF8'.`);
  }
  if (facts.fsync === "off") {
    process.emitWarning("PostgreSQL runs with fsync = off, so a power cut can lose acknowledged writes.");
  }
  // Every other level waits for the disk. PgBouncer refuses or drops the setting, so it is sent only where needed.
  if (facts.synchronousCommit !== "off") return {};
  const settings = { synchronous_commit: "on" };
  const overridden = await factsOf(url, settings).catch(() => facts);
  if (overridden.synchronousCommit !== "off") return settings;
  throw new Error(
    "PostgreSQL has synchronous_commit = off, which can lose acknowledged writes, and this connection cannot " +
      "override it. Run: ALTER ROLE CURRENT_USER SET synchronous_commit = on",
  );
}

/** Takes the version as `server_version_num` gives it. */
export function checkVersion(version: number): void {
  const major = Math.floor(version / 10_000);
  if (major < 15) throw new Error(`Foresolve needs PostgreSQL 15 or later, but this server runs ${major}.`);
}

async function factsOf(url: string, connection: SessionSettings): Promise<ServerFacts> {
  const client = connectPromptly(url, { connection, connect_timeout: 10, query_timeout: 15 });
  try {
    const [facts] = await client.unsafe<ServerFacts[]>(`
      select current_setting('server_version_num')::int as version,
             current_setting('synchronous_commit') as "synchronousCommit",
             current_setting('server_encoding') as encoding,
             current_setting('fsync') as fsync`);
    return facts;
  } finally {
    await client.end({ timeout: 0 });
  }
}
