import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readMigrations } from "../../src/store/database/schema/migrate.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MIGRATIONS = join(ROOT, "db/migrations");
export const FROZEN = join(ROOT, "test/releases/frozen");

/** Where `npm run release:freeze` keeps each part of a release. */
export function releaseFiles(version: string) {
  const path = (name) => join(FROZEN, version, name);
  return {
    schema: path("schema.graphql"),
    log: path("log.jsonl.gz"),
    embedded: path("embedded.br"),
    /** The migrations' hashes, the log's cursor and digest, and requests with the answers that they had. */
    record: path("release.json"),
  };
}

export function frozenReleases() {
  return readdirSync(FROZEN).map((version) => {
    const files = releaseFiles(version);
    return { version, files, ...JSON.parse(readFileSync(files.record, "utf8")) };
  });
}

export async function migrationHashes(folder = MIGRATIONS): Promise<[name: string, sha256: string][]> {
  return (await readMigrations(folder)).map(({ name, statements }) => [
    name,
    // A checkout may have changed the line breaks.
    createHash("sha256").update(statements.replaceAll("\r\n", "\n")).digest("hex"),
  ]);
}

/** The released migrations that are not there unchanged, or no longer come first. */
export async function changedMigrations(released, folder = MIGRATIONS): Promise<string[]> {
  const present = await migrationHashes(folder);
  return released.filter((migration, i) => String(migration) !== String(present[i])).map(([name]) => name);
}
