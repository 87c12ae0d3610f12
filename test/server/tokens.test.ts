import { once } from "node:events";
import { createServer } from "node:http";
import { decodeJwt, exportJWK, generateKeyPair, UnsecuredJWT } from "jose";
import { pino } from "pino";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { printToken } from "../../src/cli/token.js";
import { Authenticator } from "../../src/server/auth/authenticator.js";
import { setExpiryTimer } from "../../src/server/auth/expiry-timer.js";
import { readSettings } from "../../src/server/settings.js";
import { SECRET, tokenFor } from "../support/tokens.js";

const WITH_SECRET = { FORESOLVE_JWT_SECRET: SECRET };
const NAMED = { ...WITH_SECRET, FORESOLVE_JWT_ISSUER: "us", FORESOLVE_JWT_AUDIENCE: "foresolve" };

const RENAMED = {
  FORESOLVE_JWT_WORKSPACE_CLAIM: "acme.io/team",
  FORESOLVE_JWT_SCOPE_CLAIM: "roles",
  FORESOLVE_JWT_SCOPE_PREFIX: "fs:",
};

function identifierFor(env) {
  const authenticator = new Authenticator(readSettings(env).credentials, pino({ level: "silent" }));
  return async (token) => (await authenticator.identify(`Bearer ${await token}`)).viewer;
}

afterEach(() => {
  vi.unstubAllEnvs().useRealTimers().restoreAllMocks();
});

test("claims become a viewer, with keys in their one form", async () => {
  const viewer = await identifierFor(WITH_SECRET)(tokenFor({ workspace: "cafe\u0301", scope: ["admin", "email"] }));
  expect(viewer).toEqual({ actor: "ada", workspace: "caf\u00e9", scopes: ["admin"] });
});

test.each([
  [{ sub: undefined }, "sub"],
  [{ sub: "foresolve" }, "kept for"],
  [{ workspace: undefined }, "workspace"],
  [{ workspace: 7 }, "workspace"],
  [{ workspace: "" }, "is empty"],
  [{ workspace: "north\ntown" }, "control character"],
  [{ exp: undefined }, "exp"],
  [{ exp: 1 }, "expired"],
  [{ nbf: 2 ** 40 }, "nbf"],
  [{ iss: "them" }, "iss"],
  [{ aud: undefined }, "aud"],
])("a token with %j is refused", async (claims, words) => {
  await expect(identifierFor(NAMED)(tokenFor({ iss: "us", aud: "foresolve", ...claims }))).rejects.toMatchObject({
    code: "UNAUTHENTICATED",
    message: expect.stringContaining(words),
  });
});

test("a token may start up to 30 s ahead of our clock, but ends on time", async () => {
  const now = 2_000_000_000;
  vi.useFakeTimers({ toFake: ["Date"], now: now * 1000 });
  const identify = identifierFor(WITH_SECRET);
  expect(await identify(tokenFor({ nbf: now + 30, exp: now + 31 }))).toMatchObject({ actor: "ada" });
  await expect(identify(tokenFor({ nbf: now + 31 }))).rejects.toThrow("nbf");
  await expect(identify(tokenFor({ exp: now }))).rejects.toThrow("the token has expired");
});

test.each([
  [{ "acme.io/team": "whole", acme: { "io/team": "path" }, roles: "fs:read admin" }, "whole", ["read"]],
  [{ acme: { "io/team": "path" }, roles: ["fs:admin", "read", "fs:fs:reveal"] }, "path", ["admin"]],
  [{ "acme.io/team": "none" }, "none", []],
])("with claims named by settings, %j opens %s with %j", async (claims, workspace, scopes) => {
  const identify = identifierFor({ ...WITH_SECRET, ...RENAMED });
  expect(await identify(tokenFor(claims))).toEqual({ actor: "ada", workspace, scopes });
  await expect(identify(tokenFor({ acme: "text" }))).rejects.toThrow('needs the claim "acme.io/team"');
});

test("no token is taken that is unsigned, signed another way, or no token at all", async () => {
  const unsigned = new UnsecuredJWT(decodeJwt(await tokenFor())).encode();
  for (const token of [unsigned, tokenFor({}, Buffer.from(SECRET), { alg: "HS512" }), "a.b.c", ""]) {
    await expect(identifierFor(WITH_SECRET)(token)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  }
});

test("a key set checks tokens, is fetched again for a new key, and is UNAVAILABLE while it cannot be", async () => {
  const [ours, theirs] = await Promise.all([generateKeyPair("ES256"), generateKeyPair("ES256")]);
  const key = { ...(await exportJWK(ours.publicKey)), kid: "one" };
  const keys = [key];
  let fetches = 0;
  vi.useFakeTimers({ toFake: ["Date"] });
  const issuer = createServer((_, response) =>
    response.writeHead(++fetches === 1 ? 500 : 200).end(JSON.stringify({ keys })),
  );
  await once(issuer.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void issuer.close());
  const env = { FORESOLVE_JWKS_URL: `http://127.0.0.1:${issuer.address().port}/keys` };
  const identify = identifierFor(env);
  const signed = ({ privateKey }, kid) => tokenFor({}, privateKey, { alg: "ES256", kid });

  await expect(identify(signed(ours, "one"))).rejects.toMatchObject({ code: "UNAVAILABLE" });
  expect(await identify(signed(ours, "one"))).toMatchObject({ actor: "ada" });
  const keyAsSecret = () => tokenFor({}, Buffer.from(JSON.stringify(key)), { alg: "HS256", kid: "one" });
  for (const token of [signed(theirs, "one"), tokenFor(), keyAsSecret()]) {
    await expect(identify(token)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  }
  expect(fetches).toBe(2);

  keys.push({ ...(await exportJWK(theirs.publicKey)), kid: "two" });
  await expect(identify(signed(theirs, "two"))).rejects.toMatchObject({ code: "UNAVAILABLE" });
  vi.advanceTimersByTime(30_000);
  expect(await identify(signed(theirs, "two"))).toMatchObject({ actor: "ada" });
  vi.advanceTimersByTime(30_000);
  await expect(identify(signed(theirs, "three"))).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  expect(fetches).toBe(4);

  const either = identifierFor({ ...env, ...WITH_SECRET });
  for (const token of [signed(ours, "one"), tokenFor()]) expect(await either(token)).toMatchObject({ actor: "ada" });
  await expect(either(keyAsSecret())).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
});

test("`foresolve token` follows the settings for tokens, and refuses what would not work", async () => {
  const options = { sub: "ada", workspace: "north", scope: ["read,reveal"], expires: "2h" };
  vi.stubEnv("FORESOLVE_JWT_SECRET", "");
  await expect(printToken(options)).rejects.toThrow("FORESOLVE_JWT_SECRET");
  for (const [name, value] of Object.entries({ ...NAMED, ...RENAMED })) vi.stubEnv(name, value);
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  await printToken(options);
  const [[token]] = printed.mock.calls;
  expect(await identifierFor({ ...NAMED, ...RENAMED })(token)).toEqual({
    actor: "ada",
    workspace: "north",
    scopes: ["read", "reveal"],
  });
  expect((decodeJwt(token).exp - decodeJwt(token).iat) / 3600).toBeCloseTo(2);
  await expect(printToken({ ...options, scope: ["write"] })).rejects.toThrow("--scope");
  await expect(printToken({ ...options, expires: "soon" })).rejects.toThrow("--expires");
  await expect(printToken({ ...options, workspace: "" })).rejects.toThrow("is empty");
});

test("a token may outlast the longest timer", () => {
  vi.useFakeTimers();
  const [expire, year] = [vi.fn(), 365 * 86_400_000];
  setExpiryTimer(Date.now() + year, expire);
  vi.advanceTimersByTime(year - 1);
  expect(expire).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(expire).toHaveBeenCalledOnce();
});
