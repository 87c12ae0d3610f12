import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { expect, onTestFinished, test } from "vitest";
import { ApiClient } from "../support/api-client.js";
import { newFolder } from "../support/database.js";
import { spawnServer } from "../support/server-process.js";
import { bearer } from "../support/tokens.js";

const VIEWER = "{ viewer { workspace scopes } }";
const MANUAL = readFileSync("docs/running.md", "utf8");
const { publicKey, privateKey } = await generateKeyPair("RS256");
const keySet = JSON.stringify({ keys: [{ ...(await exportJWK(publicKey)), kid: "current", use: "sig" }] });

function exampleFor(provider) {
  const [, settings, claims] = new RegExp(`\\*\\*${provider}\\*\\*.*?\`\`\`sh\\n(.*?)\\n# (.*?)\\n`, "s").exec(MANUAL);
  return { env: Object.fromEntries(settings.split("\n").map((line) => line.split("="))), claims: JSON.parse(claims) };
}

/** Starts a server whose key set is published on loopback, at the path that the provider has it under. */
async function serverTrusting(env) {
  const { pathname } = new URL(env.FORESOLVE_JWKS_URL);
  const imitation = createServer(({ url }, response) => response.writeHead(url === pathname ? 200 : 404).end(keySet));
  await once(imitation.listen(0, "127.0.0.1"), "listening");
  const database = await newFolder();
  const FORESOLVE_JWKS_URL = `http://127.0.0.1:${imitation.address().port}${pathname}`;
  const server = await spawnServer({ ...database.env, ...env, FORESOLVE_JWKS_URL });
  onTestFinished(async () => {
    imitation.close();
    await server.stop();
    await database.drop();
  });
  return server;
}

async function clientWith({ url }, claims, kid = "current") {
  const token = new SignJWT(claims)
    .setProtectedHeader({ alg: "RS256", kid })
    .setNotBefore("20s")
    .setExpirationTime("1h");
  return new ApiClient(url, bearer(await token.sign(privateKey)));
}

test.each([
  ["Auth0", "org_north"],
  ["Keycloak", "north"],
  ["Microsoft Entra", "TENANT_ID"],
  ["Amazon Cognito", "4f2k9"],
])("the manual's settings for %s take its token, and not another tenant's", async (provider, workspace) => {
  const { env, claims } = exampleFor(provider);
  const server = await serverTrusting(env);
  const issuedBy = (iss) => clientWith(server, { ...claims, iss, aud: env.FORESOLVE_JWT_AUDIENCE });
  expect(await (await issuedBy(env.FORESOLVE_JWT_ISSUER)).call(VIEWER)).toEqual({
    viewer: { workspace, scopes: ["read", "reveal"] },
  });
  expect((await (await issuedBy("https://other.example.com/")).post(VIEWER)).status).toBe(401);
  expect(server.log()).not.toContain("FORESOLVE_JWT_ISSUER");
});

test("a key set without an issuer draws a warning, and a key newer than the last fetch is worth another try", async () => {
  const server = await serverTrusting({ FORESOLVE_JWKS_URL: "http://127.0.0.1/keys" });
  const api = await clientWith(server, { sub: "ada", workspace: "north" }, "next");
  expect([(await api.post(VIEWER)).status, (await api.post(VIEWER)).status]).toEqual([401, 503]);
  expect(server.log()).toMatch(/"level":40.*without FORESOLVE_JWT_ISSUER/);
});
