import { once } from "node:events";
import { createServer } from "node:http";
import { decodeJwt, exportJWK, generateKeyPair, UnsecuredJWT } from "jose";
import { pino } from "pino";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { printToken } from "../../src/cli/token.js";
import { setExpiryTimer } from "../../src/server/auth/expiry-timer.js";
import { Gate } from "../../src/server/auth/gate.js";
import { readSettings } from "../../src/server/settings.js";
import { SECRET, tokenFor } from "../support/tokens.js";

const WITH_SECRET = { FORESOLVE_JWT_SECRET: SECRET };
const NAMED = { ...WITH_SECRET, FORESOLVE_JWT_ISSUER: "us", FORESOLVE_JWT_AUDIENCE: "foresolve" };

function gateFor(env) {
  const gate = new Gate(readSettings(env), pino({ level: "silent" }));
  return async (token) => (await gate.identify(`Bearer ${await token}`)).viewer;
}

afterEach(() => {
  vi.unstubAllEnvs().useRealTimers().restoreAllMocks();
});

test("claims become a viewer, with keys in their one form", async () => {
  const viewer = await gateFor(WITH_SECRET)(tokenFor({ workspace: "cafe\u0301", scope: ["admin", "email"] }));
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
  await expect(gateFor(NAMED)(tokenFor({ iss: "us", aud: "foresolve", ...claims }))).rejects.toMatchObject({
    code: "UNAUTHENTICATED",
    message: expect.stringContaining(words),
  });
});

test("so is one that is unsigned, signed another way, or no token at all", async () => {
  const unsigned = new UnsecuredJWT(decodeJwt(await tokenFor())).encode();
  for (const token of [unsigned, tokenFor({}, Buffer.from(SECRET), { alg: "HS512" }), "a.b.c", ""]) {
    await expect(gateFor(WITH_SECRET)(token)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  }
});

test("a key set checks tokens, is fetched once, and is UNAVAILABLE while it cannot be", async () => {
  const [ours, theirs] = await Promise.all([generateKeyPair("ES256"), generateKeyPair("ES256")]);
  const key = { ...(await exportJWK(ours.publicKey)), kid: "one" };
  let fetches = 0;
  const issuer = createServer((_, response) =>
    response.writeHead(++fetches === 1 ? 500 : 200).end(JSON.stringify({ keys: [key] })),
  );
  await once(issuer.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void issuer.close());
  const env = { FORESOLVE_JWKS_URL: `http://127.0.0.1:${issuer.address().port}/keys` };
  const identify = gateFor(env);
  const signed = ({ privateKey }, kid) => tokenFor({}, privateKey, { alg: "ES256", kid });

  await expect(identify(signed(ours, "one"))).rejects.toMatchObject({ code: "UNAVAILABLE" });
  expect(await identify(signed(ours, "one"))).toMatchObject({ actor: "ada" });
  const keyAsSecret = () => tokenFor({}, Buffer.from(JSON.stringify(key)), { alg: "HS256", kid: "one" });
  for (const token of [signed(theirs, "one"), signed(theirs, "two"), tokenFor(), keyAsSecret()]) {
    await expect(identify(token)).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
  }
  expect(fetches).toBe(2);

  const either = gateFor({ ...env, ...WITH_SECRET });
  for (const token of [signed(ours, "one"), tokenFor()]) expect(await either(token)).toMatchObject({ actor: "ada" });
  await expect(either(keyAsSecret())).rejects.toMatchObject({ code: "UNAUTHENTICATED" });
});

test("`foresolve token` names the issuer and audience, and refuses what would not work", async () => {
  const options = { sub: "ada", workspace: "north", scope: ["read,reveal"], expires: "2h" };
  vi.stubEnv("FORESOLVE_JWT_SECRET", "");
  await expect(printToken(options)).rejects.toThrow("FORESOLVE_JWT_SECRET");
  for (const [name, value] of Object.entries(NAMED)) vi.stubEnv(name, value);
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  await printToken(options);
  const [[token]] = printed.mock.calls;
  expect(await gateFor(NAMED)(token)).toEqual({ actor: "ada", workspace: "north", scopes: ["read", "reveal"] });
  expect((decodeJwt(token).exp - decodeJwt(token).iat) / 3600).toBeCloseTo(2);
  await expect(printToken({ ...options, scope: ["write"] })).rejects.toThrow("--scope");
  await expect(printToken({ ...options, expires: "soon" })).rejects.toThrow("--expires");
  await expect(printToken({ ...options, workspace: "" })).rejects.toThrow("workspace");
});

test("a token may outlast the longest timer", () => {
  vi.useFakeTimers();
  const [ring, year] = [vi.fn(), 365 * 86_400_000];
  setExpiryTimer(Date.now() + year, ring);
  vi.advanceTimersByTime(year - 1);
  expect(ring).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(ring).toHaveBeenCalledOnce();
});
