import type { OpenOptions } from "../backend.js";
import { errorFields, explained, isTurnedAway } from "../database-errors.js";
import { askOnce } from "./connect-promptly.js";
import type { Endpoint, SessionSettings } from "./endpoint.js";

interface ServerFacts {
  readonly version: number;
  readonly synchronousCommit: string;
  readonly isolation: string;
  readonly fsync: string;
  readonly encoding: string;
}

interface Reached {
  readonly endpoint: Endpoint;
  readonly facts: ServerFacts;
}

/** What the driver needs to read times and write text. PgBouncer carries these from session to session. */
const PORTABLE_SETTINGS = { DateStyle: "ISO, MDY", TimeZone: "UTC", standard_conforming_strings: "on" };

/** Finds the way to a server, refuses one that is unfit, and gives its sessions the settings that we rely on. */
export async function checkServer(ways: readonly Endpoint[], { readOnly, logger }: OpenOptions): Promise<Endpoint> {
  const plain = await reachServer(ways).catch((error) => {
    throw explained("Cannot connect to PostgreSQL", error);
  });
  checkServerVersion(plain.facts.version);
  // SQL_ASCII keeps bytes as they come. Any other would refuse some keys, and change what the events' seals count.
  if (plain.facts.encoding !== "UTF8" && plain.facts.encoding !== "SQL_ASCII") {
    throw new Error(`The database's encoding is ${plain.facts.encoding}. Create one with ENCODING 'UTF8'.`);
  }
  // A pooler refuses or drops these, and then the server's own values have to do.
  const { endpoint, facts } = await reach(plain.endpoint, {
    ...PORTABLE_SETTINGS,
    extra_float_digits: "1",
    default_transaction_isolation: "read committed",
    // Every other level waits for the disk, and some for a standby too.
    ...(plain.facts.synchronousCommit === "off" && { synchronous_commit: "on" }),
    ...(readOnly && { default_transaction_read_only: "on" }),
  }).catch(() => plain);
  if (readOnly) return endpoint;
  if (facts.fsync === "off")
    logger.warn("PostgreSQL runs with fsync = off, so a power cut can lose acknowledged writes.");
  if (facts.synchronousCommit === "off") {
    throw cannotOverride("synchronous_commit", "off", "on", "can lose acknowledged writes");
  }
  if (facts.isolation === "repeatable read" || facts.isolation === "serializable") {
    throw cannotOverride("default_transaction_isolation", facts.isolation, "read committed", "fails concurrent writes");
  }
  return endpoint;
}

/** Takes the version as `server_version_num` gives it. */
export function checkServerVersion(version: number): void {
  const major = Math.floor(version / 10_000);
  if (major < 15) throw new Error(`Foresolve needs PostgreSQL 15 or later, but this server runs ${major}.`);
}

/** Only a refusal leads on to the next way, so that a passing outage cannot turn TLS off. */
export async function reachServer(ways: readonly Endpoint[]): Promise<Reached> {
  const failures: unknown[] = [];
  for (const way of ways) {
    try {
      return await reach(way, PORTABLE_SETTINGS);
    } catch (error) {
      if (!isTurnedAway(error)) throw error;
      failures.push(error);
    }
  }
  const tellsLittle = (error: unknown): boolean =>
    /SSL_NOT_SUPPORTED|no encryption/.test(String(errorFields(error).message));
  throw failures.find((error) => !tellsLittle(error)) ?? failures[0];
}

async function reach(way: Endpoint, settings: SessionSettings): Promise<Reached> {
  const endpoint = { ...way, settings };
  const facts = await askOnce<ServerFacts>(
    endpoint,
    `select current_setting('server_version_num')::int as version,
            current_setting('synchronous_commit') as "synchronousCommit",
            current_setting('default_transaction_isolation') as isolation,
            current_setting('server_encoding') as encoding,
            current_setting('fsync') as fsync`,
    { connect_timeout: 10, query_timeout: 15 },
  );
  return { endpoint, facts };
}

function cannotOverride(name: string, value: string, needed: string, harm: string): Error {
  return new Error(
    `PostgreSQL has ${name} = ${value}, which ${harm}, and this connection cannot override it. ` +
      `Run: ALTER ROLE CURRENT_USER SET ${name} = '${needed}'`,
  );
}
