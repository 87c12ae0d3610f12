import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Environment, readSettings, unknownSettings } from "../../src/server/settings.js";
import { startServer } from "../../src/server/start-server.js";

test("the manual's tables have every setting and no other, with its default", () => {
  const rows = readFileSync("docs/running.md", "utf8").matchAll(/^\| `([A-Z_]+)` +\| (?:`(.*?)`)?/gm);
  // The number of threads follows the machine.
  const defaults = { ...Environment.parse({}), FORESOLVE_THREADS: undefined };
  expect(Object.fromEntries([...rows].map(([, name, byDefault]) => [name, byDefault]))).toStrictEqual(
    Object.fromEntries(Object.keys(Environment.shape).map((name) => [name, defaults[name]?.toString()])),
  );
});

test("the compose file names only settings that exist", () => {
  const names = readFileSync("docker-compose.yml", "utf8").match(/FORESOLVE_\w+/g);
  expect(
    unknownSettings(Object.fromEntries([...names, "FORESOLVE_TOKEN", "FORESOLVE_MAX_EDGE"].map((name) => [name, "1"]))),
  ).toEqual(["FORESOLVE_MAX_EDGE"]);
});

test.each([
  ["PORT", "eighty"],
  ["DATABASE_URL", "mysql://user:hidden@host"],
  ["FORESOLVE_LISTEN_URL", "postgres://user:hidden@host"],
  ["FORESOLVE_JWT_SECRET", "hidden"],
  ["FORESOLVE_JWKS_URL", "file:///hidden"],
  ["FORESOLVE_JWT_AUDIENCE", "hidden"],
  ["FORESOLVE_ALLOWED_ORIGINS", "*"],
  ["FORESOLVE_ALLOWED_ORIGINS", "null"],
  ["FORESOLVE_ALLOWED_ORIGINS", "https://maps.example.com/hidden"],
  ["FORESOLVE_MAX_COST", "-1"],
])("%s=%s is refused by its name, without its value", (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^the setting ${name}: (?!.*hidden)`));
});

test.each(["0.0.0.0", "::"])("with no credentials, the server will not listen on %s", async (HOST) => {
  await expect(startServer(readSettings({ HOST }))).rejects.toThrow("HOST: listening beyond loopback");
});
