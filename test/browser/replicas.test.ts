import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { connect, createServer } from "node:net";
import { exportJWK, generateKeyPair } from "jose";
import { expect, test } from "vitest";
import { startPostgres } from "../support/postgres-server.js";
import { spawnServer } from "../support/server-process.js";
import { bearer, tokenFor } from "../support/tokens.js";
import { settled } from "./browsers.js";
import { consoleUnderTest, signIn } from "./console-under-test.js";
import { walkThrough } from "./journey.js";

const ISSUER = "https://login.example.com/";
const { publicKey, privateKey } = await generateKeyPair("RS256");
const connections = [0, 0];

/** Two replicas on one PostgreSQL, behind a balancer that hands each new connection to the other. */
async function twoReplicas() {
  const keySet = JSON.stringify({ keys: [{ ...(await exportJWK(publicKey)), kid: "current" }] });
  const provider = createHttpServer((_, response) => response.end(keySet));
  const [postgres] = await Promise.all([startPostgres(), once(provider.listen(0, "127.0.0.1"), "listening")]);
  const env = {
    DATABASE_URL: postgres.url,
    FORESOLVE_JWKS_URL: `http://127.0.0.1:${provider.address().port}/keys`,
    FORESOLVE_JWT_ISSUER: ISSUER,
    FORESOLVE_JWT_AUDIENCE: "foresolve",
  };
  const replicas = await Promise.all([spawnServer(env), spawnServer(env)]);
  const balancer = createServer((near) => {
    const turn = (connections[0] + connections[1]) % 2;
    connections[turn]++;
    const far = connect(Number(new URL(replicas[turn].url).port), "127.0.0.1");
    near.on("error", () => far.destroy()).pipe(far);
    far.on("error", () => near.destroy()).pipe(near);
  });
  await once(balancer.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${balancer.address().port}/graphql`,
    async stop() {
      balancer.close();
      provider.close();
      await Promise.all(replicas.map((replica) => replica.stop()));
      await postgres.stop();
    },
  };
}

const { api, open } = consoleUnderTest({ serve: twoReplicas });

test("the journey works on two PostgreSQL replicas, with a token that a key set vouches for", async () => {
  const token = await tokenFor({ iss: ISSUER, aud: "foresolve" }, privateKey, { alg: "RS256", kid: "current" });
  api.headers = bearer(token);
  async function openSignedIn(path) {
    const page = await open(path, { expected: /status of 401/ });
    await signIn(page, token);
    return page;
  }
  await walkThrough({ api, open: openSignedIn, actor: "ada", check: settled });
  expect(Math.min(...connections)).toBeGreaterThan(2);
}, 240_000);
