import { createRemoteJWKSet, errors, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from "jose";
import type { Logger } from "pino";
import { checkKey } from "../../core/model/key.js";
import { badInput, Refusal } from "../../core/model/refusal.js";
import { SCOPES, SYSTEM_ACTOR, type Viewer } from "../../domain/viewer.js";
import type { Credentials } from "../settings.js";

/** What a valid token grants. */
export interface Pass {
  readonly viewer: Viewer;
  /** In milliseconds, as `Date.now()` counts. */
  readonly expiresAt: number;
}

const PUBLIC_KEY_ALGORITHMS = "RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 EdDSA Ed25519".split(" ");

/** The secret checks only HS256 and the key set never does, so that no public key can pass for a secret. */
export function tokenVerifier(credentials: Credentials, logger: Logger): (token: string) => Promise<Pass> {
  const { secret, jwksUrl, issuer, audience } = credentials;
  const algorithms = [...(secret ? ["HS256"] : []), ...(jwksUrl ? PUBLIC_KEY_ALGORITHMS : [])];
  const publicKey = jwksUrl ? remoteKeys(jwksUrl, logger) : undefined;
  const keyFor: JWTVerifyGetKey = (header, token) =>
    publicKey && header.alg !== "HS256" ? publicKey(header, token) : Buffer.from(secret as string);
  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, keyFor, { algorithms, issuer, audience, requiredClaims: ["exp"] });
      return { viewer: viewerOf(payload), expiresAt: (payload.exp as number) * 1000 };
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

/** Scopes of other services, which a shared issuer may add, are ignored. */
export function viewerOf(claims: JWTPayload): Viewer {
  const actor = keyClaim(claims, "sub");
  if (actor === SYSTEM_ACTOR) throw badInput(`the subject "${actor}" is kept for what the service does by itself`);
  const granted = typeof claims.scope === "string" ? claims.scope.split(" ") : claims.scope;
  const scopes = SCOPES.filter((scope) => Array.isArray(granted) && granted.includes(scope));
  return { actor, workspace: keyClaim(claims, "workspace"), scopes };
}

function keyClaim(claims: JWTPayload, name: string): string {
  const claim = claims[name];
  if (typeof claim !== "string") throw badInput(`it needs the claim "${name}", as a string`);
  return checkKey(claim, `the claim ${name}`);
}

/** A key set that cannot be fetched is no fault of the token's. */
function remoteKeys(url: string, logger: Logger): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(url));
  return (header, token) =>
    keys(header, token).catch((error: Error) => {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      // Other messages may repeat the URL, which may hold a secret.
      const reason = error instanceof errors.JOSEError ? error.message : "the request failed";
      logger.warn({ reason }, "The keys at FORESOLVE_JWKS_URL could not be fetched");
      throw new Refusal("UNAVAILABLE", "the keys that tokens are checked against are unavailable: try again");
    });
}
