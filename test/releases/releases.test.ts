import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { changedMigrations, frozenReleases, ROOT } from "./release.js";
import { schemaBreaks } from "./schema-breaks.js";
import { copyOfMigrations } from "./scratch-folders.js";

// A version that is not released yet may break these, and is then frozen again with `npm run release:freeze`.

const releases = frozenReleases();
const schemaNow = readFileSync(join(ROOT, "schema/schema.graphql"), "utf8");

describe.each(releases)("release $version", ({ files, migrations }) => {
  test("has nothing in its schema that this one breaks", () => {
    expect(schemaBreaks(readFileSync(files.schema, "utf8"), schemaNow)).toEqual([]);
  });

  test("has its migrations here, unchanged", async () => {
    expect(await changedMigrations(migrations)).toEqual([]);
  });
});

describe("the checks fail on", () => {
  const earlier = `
    type Query { search(text: String, first: Int = 10, by: Filter, one: Choice): [Hit!]! }
    type Hit { key: ID! kind: Kind }
    enum Kind { EDGE VERTEX }
    input Filter { directed: Boolean! = true, key: ID }
    input Choice @oneOf { edge: ID, vertex: ID }
    input Loose { edge: ID, vertex: ID }`;

  test.each([
    ["a field removed", "key: ID! kind", "kind", "Hit.key was removed"],
    ["a result that may now be null", "key: ID! kind", "key: ID kind", "Hit.key changed type"],
    ["an argument now required", "text: String", "text: String!", "text has changed type"],
    ["an enum value removed", "EDGE VERTEX", "EDGE", "VERTEX was removed"],
    [
      "an argument's default changed",
      "= 10",
      "= 20",
      "Query.search(first:) had the default 10, and now has the default 20",
    ],
    ["an input's default changed", "= true", "= false", "Filter.directed had the default true"],
    ["an input's default removed", " = true", "", "and now has no default"],
    ["@oneOf removed", " @oneOf", "", "Choice had @oneOf"],
    ["@oneOf added", "Loose", "Loose @oneOf", "Loose had no @oneOf"],
  ])("a schema with %s", (_, from, to, message) => {
    expect(schemaBreaks(earlier, earlier.replace(from, to))).toEqual([expect.stringContaining(message)]);
  });

  test("no schema that only grows", () => {
    const grown = earlier
      .replace("VERTEX", "VERTEX LEFT")
      .replace("kind: Kind", "kind(exact: Boolean! = false): Kind! note: String");
    expect(schemaBreaks(earlier, grown)).toEqual([]);
  });

  test("a released migration that is edited, or has another put before it, but not on a later one", async () => {
    const [{ migrations }] = releases;
    const [[first]] = migrations;
    const [edited, extended] = [copyOfMigrations(migrations), copyOfMigrations(migrations)];
    appendFileSync(join(edited, first), "\n");
    expect(await changedMigrations(migrations, edited)).toEqual([first]);
    writeFileSync(join(extended, "9999-later.sql"), "");
    expect(await changedMigrations(migrations, extended)).toEqual([]);
    writeFileSync(join(extended, "0000-earlier.sql"), "");
    expect(await changedMigrations(migrations, extended)).toContain(first);
  });
});
