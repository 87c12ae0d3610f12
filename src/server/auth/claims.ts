import type { JWTPayload } from "jose";
import { checkKey } from "../../core/model/key.js";
import { badInput } from "../../core/model/refusal.js";
import { SCOPES, SYSTEM_ACTOR, type Viewer } from "../../domain/viewer.js";
import type { ClaimNames } from "../settings.js";

/** Scopes of other services, which a shared issuer may add, are ignored. */
export function viewerOf(claims: JWTPayload, { workspaceClaim, scopeClaim, scopePrefix }: ClaimNames): Viewer {
  const actor = keyClaim(claims, "sub");
  if (actor === SYSTEM_ACTOR) throw badInput(`the subject "${actor}" is kept for what the service does by itself`);
  const claimed = claimNamed(claims, scopeClaim);
  const granted = typeof claimed === "string" ? claimed.split(" ") : claimed;
  const scopes = SCOPES.filter((scope) => Array.isArray(granted) && granted.includes(scopePrefix + scope));
  return { actor, workspace: keyClaim(claims, workspaceClaim), scopes };
}

/** The claims that `viewerOf` reads as this viewer. */
export function claimsOf(viewer: Viewer, { workspaceClaim, scopeClaim, scopePrefix }: ClaimNames): JWTPayload {
  const scopes = viewer.scopes.map((scope) => scopePrefix + scope);
  return { [workspaceClaim]: viewer.workspace, [scopeClaim]: scopes.join(" "), sub: viewer.actor };
}

function keyClaim(claims: JWTPayload, name: string): string {
  const claim = claimNamed(claims, name);
  if (typeof claim !== "string") throw badInput(`it needs the claim "${name}", as a string`);
  return checkKey(claim, `the claim ${name}`);
}

/** The whole name goes before the dotted path, since some issuers name their claims by URLs. */
function claimNamed(claims: JWTPayload, name: string): unknown {
  return fieldOf(claims, name) ?? name.split(".").reduce(fieldOf, claims);
}

function fieldOf(holder: unknown, name: string): unknown {
  return holder instanceof Object && Object.hasOwn(holder, name) ? Reflect.get(holder, name) : undefined;
}
