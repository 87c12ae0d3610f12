import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { Refusal } from "../../core/model/refusal.js";
import { LOCAL_VIEWER } from "../../domain/viewer.js";
import type { Credentials } from "../settings.js";
import { type Grant, tokenVerifier } from "./token-verifier.js";

const LOCAL_GRANT: Grant = { viewer: LOCAL_VIEWER, expiresAt: Number.POSITIVE_INFINITY };

/** Decides who is asking. Every transport goes through it. */
export class Authenticator {
  readonly #verify: ((token: string) => Promise<Grant>) | null;
  readonly #grants = new LRUCache<string, Grant>({ maxSize: 2 ** 24, sizeCalculation: (_, key) => 512 + key.length });

  constructor(credentials: Credentials | null, logger: Logger) {
    this.#verify = credentials && tokenVerifier(credentials, logger);
  }

  /** A token's signature is checked once, and then remembered until the token expires. */
  identify(authorization: unknown): Grant | Promise<Grant> {
    if (!this.#verify) return LOCAL_GRANT;
    const header = typeof authorization === "string" ? authorization : "";
    const known = this.#grants.get(header);
    if (known && Date.now() < known.expiresAt) return known;
    const token = bearerToken(header);
    if (!token) throw new Refusal("UNAUTHENTICATED", "this needs a token, sent as `authorization: Bearer <token>`");
    return this.#verify(token).then((grant) => {
      this.#grants.set(header, grant);
      return grant;
    });
  }
}

export function bearerToken(authorization = ""): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization)?.[1];
}
