import { SignJWT } from "jose";
import { badInput, quote } from "../core/model/refusal.js";
import { SCOPES, type Scope } from "../domain/viewer.js";
import { claimsOf, viewerOf } from "../server/auth/claims.js";
import { badSetting, readSettings } from "../server/settings.js";

interface TokenOptions {
  readonly sub: string;
  readonly workspace: string;
  readonly scope: readonly string[];
  readonly expires: string;
}

const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

export async function printToken({ sub, workspace, scope, expires }: TokenOptions): Promise<void> {
  const { credentials } = readSettings(process.env);
  if (!credentials?.secret) throw badSetting("FORESOLVE_JWT_SECRET", "must be set, to sign the token with");
  const { secret, issuer, audience, workspaceClaim } = credentials;
  const viewer = { actor: sub, workspace, scopes: checkScopes(scope) };
  const claims = { ...claimsOf(viewer, credentials), iss: issuer, aud: audience };
  // Refuses now what the server would refuse later.
  if (viewerOf(claims, credentials).workspace !== workspace.normalize()) {
    throw badInput(`--workspace must be the same as the claim "${workspaceClaim}", which names the workspace here`);
  }
  const token = new SignJWT(claims)
    .setProtectedHeader({ alg: "HS256", typ: "JWT" })
    .setIssuedAt()
    .setExpirationTime(Math.ceil(Date.now() / 1000) + secondsIn(expires));
  console.log(await token.sign(Buffer.from(secret)));
}

function checkScopes(given: readonly string[]): Scope[] {
  const scopes = given.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  const stray = scopes.find((scope) => !SCOPES.some((known) => known === scope));
  if (stray) throw badInput(`--scope: ${quote(stray)} is none of ${SCOPES.join(", ")}`);
  return scopes as Scope[];
}

function secondsIn(duration: string): number {
  const [, count, unit] = /^([1-9]\d{0,8})([smhd])$/.exec(duration) ?? [];
  if (!unit) throw badInput(`--expires: ${quote(duration)} is not a duration such as 90s, 15m, 12h or 30d`);
  return Number(count) * SECONDS[unit];
}
