import { Refusal } from "../core/model/refusal.js";

export const SCOPES = ["read", "reveal", "admin"] as const;
export type Scope = (typeof SCOPES)[number];

/** Whoever makes a request. */
export interface Viewer {
  readonly actor: string;
  readonly workspace: string;
  readonly scopes: readonly Scope[];
}

/** The viewer of a server that asks for no credentials. */
export const LOCAL_VIEWER: Viewer = { actor: "local", workspace: "default", scopes: SCOPES };

/** The actor of what the service does by itself, such as building kernels. */
export const SYSTEM_ACTOR = "foresolve";

export function requireScope({ scopes }: Viewer, scope: Scope): void {
  if (!scopes.includes(scope)) throw new Refusal("FORBIDDEN", `this needs a token with the scope "${scope}"`);
}
