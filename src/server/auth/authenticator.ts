import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { Refusal } from "../../core/model/refusal.js";
import { LOCAL_VIEWER, type Viewer } from "../../domain/viewer.js";
import { TooMany } from "../http/http-refusal.js";
import type { Settings } from "../settings.js";
import { type Pass, tokenVerifier } from "./token-verifier.js";

const LOCAL_PASS: Pass = { viewer: LOCAL_VIEWER, expiresAt: Number.POSITIVE_INFINITY };

/** Decides who is asking, and whether they ask too often. Every transport goes through it. */
export class Gate {
  readonly #verify: ((token: string) => Promise<Pass>) | null;
  readonly #perSecond: number;
  readonly #passes = new LRUCache<string, Pass>({ maxSize: 2 ** 24, sizeCalculation: (_, key) => 512 + key.length });
  readonly #buckets = new LRUCache<string, { left: number; at: number }>({ max: 50_000 });

  constructor({ credentials, requestsPerSecond }: Settings, logger: Logger) {
    this.#verify = credentials && tokenVerifier(credentials, logger);
    this.#perSecond = requestsPerSecond;
  }

  /** A token's signature is checked once, and then remembered until the token expires. */
  identify(authorization: unknown): Pass | Promise<Pass> {
    if (!this.#verify) return LOCAL_PASS;
    const header = typeof authorization === "string" ? authorization : "";
    const known = this.#passes.get(header);
    if (known && Date.now() < known.expiresAt) return known;
    const token = bearerToken(header);
    if (!token) throw new Refusal("UNAUTHENTICATED", "this needs a token, sent as `authorization: Bearer <token>`");
    return this.#verify(token).then((pass) => {
      this.#passes.set(header, pass);
      return pass;
    });
  }

  /** Counts one request, in a bucket that holds a second's worth and refills evenly. */
  charge({ workspace, actor }: Viewer): void {
    const key = `${workspace}\n${actor}`;
    const now = performance.now();
    let bucket = this.#buckets.get(key);
    if (!bucket) {
      bucket = { left: this.#perSecond, at: now };
      this.#buckets.set(key, bucket);
    }
    bucket.left = Math.min(this.#perSecond, bucket.left + ((now - bucket.at) / 1000) * this.#perSecond);
    bucket.at = now;
    if (bucket.left < 1) throw new TooMany(`requests are over the limit of ${this.#perSecond} a second`);
    bucket.left--;
  }
}

export function bearerToken(authorization = ""): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization)?.[1];
}
