import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from "jose";
import type { Logger } from "pino";
import { Refusal } from "../../core/model/refusal.js";
import type { Viewer } from "../../domain/viewer.js";
import type { Credentials } from "../settings.js";
import { viewerOf } from "./claims.js";

/** What a valid token grants. */
export interface Grant {
  readonly viewer: Viewer;
  /** In milliseconds, as `Date.now()` counts. */
  readonly expiresAt: number;
}

/** How far an issuer's clock may be ahead of ours. */
const CLOCK_TOLERANCE_SECONDS = 30;

const PUBLIC_KEY_ALGORITHMS = "RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 EdDSA Ed25519".split(" ");

/** The secret checks only HS256 and the key set never does, so that no public key can pass for a secret. */
export function tokenVerifier(credentials: Credentials, logger: Logger): (token: string) => Promise<Grant> {
  const { secret, jwksUrl, issuer, audience } = credentials;
  const algorithms = [...(secret ? ["HS256"] : []), ...(jwksUrl ? PUBLIC_KEY_ALGORITHMS : [])];
  const publicKey = jwksUrl ? remoteKeys(jwksUrl, logger) : undefined;
  const keyFor: JWTVerifyGetKey = (header, token) =>
    publicKey && header.alg !== "HS256" ? publicKey(header, token) : Buffer.from(secret as string);
  const checks = { algorithms, issuer, audience, requiredClaims: ["exp"], clockTolerance: CLOCK_TOLERANCE_SECONDS };
  if (jwksUrl && !issuer) {
    logger.warn(
      "FORESOLVE_JWKS_URL is set without FORESOLVE_JWT_ISSUER. If the provider signs for other tenants with these " +
        "keys, ANY OF THEM CAN ISSUE TOKENS FOR ANY WORKSPACE here. Set FORESOLVE_JWT_ISSUER.",
    );
  }
  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, keyFor, checks);
      const expiresAt = (payload.exp as number) * 1000;
      // The tolerance is for a token's start alone, but jose applies it to both ends.
      if (Date.now() >= expiresAt) throw new errors.JWTExpired("expired", payload);
      return { viewer: viewerOf(payload, credentials), expiresAt };
    } catch (error) {
      if (error instanceof errors.JWTExpired) throw tokenExpired();
      if (error instanceof Refusal && error.code === "UNAVAILABLE") throw error;
      const isExplained = error instanceof errors.JOSEError || error instanceof Refusal;
      throw new Refusal("UNAUTHENTICATED", `the token is not valid${isExplained ? `: ${error.message}` : ""}`);
    }
  };
}

export function tokenExpired(): Refusal {
  return new Refusal("UNAUTHENTICATED", "the token has expired");
}

/** A key set that cannot be fetched is no fault of the token's, and nor is one that was fetched too early to hold its key. */
function remoteKeys(url: string, logger: Logger): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(url));
  return (header, token) => {
    const mayFetch = !keys.coolingDown;
    return keys(header, token).catch((error: Error) => {
      if (error instanceof errors.JWKSNoMatchingKey && !mayFetch) {
        throw new Refusal("UNAVAILABLE", "the token's key is not in the key set as last fetched: try again in 30 s");
      }
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      // Other messages may repeat the URL, which may hold a secret.
      const reason = error instanceof errors.JOSEError ? error.message : "the request failed";
      logger.warn({ reason }, "The keys at FORESOLVE_JWKS_URL could not be fetched");
      throw new Refusal("UNAVAILABLE", "the keys that tokens are checked against are unavailable: try again");
    });
  };
}
