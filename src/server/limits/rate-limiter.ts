import { getOperationAST } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import type { Viewer } from "../../domain/viewer.js";
import type { Context } from "../../graphql/context.js";
import { TooManyRequests } from "../http/http-refusal.js";

interface Bucket {
  left: number;
  at: number;
}

/** A token bucket for each actor of each workspace, which holds a second's worth of requests and refills evenly. */
export class RateLimiter {
  readonly #perSecond: number;
  readonly #buckets = new LRUCache<string, Bucket>({ max: 50_000 });

  constructor(perSecond: number) {
    this.#perSecond = perSecond;
  }

  /** Counts one request, or refuses it. */
  charge(viewer: Viewer): void {
    const bucket = this.#refilled(viewer);
    if (bucket.left < 1) {
      const seconds = Math.ceil((1 - bucket.left) / this.#perSecond);
      throw new TooManyRequests(`requests are over the limit of ${this.#perSecond} a second`, seconds);
    }
    bucket.left--;
  }

  /** Counts work that has been done already. The bucket may go into debt, so a batch larger than it is still possible. */
  chargeAfter(viewer: Viewer, requests: number): void {
    this.#refilled(viewer).left -= requests;
  }

  #refilled({ workspace, actor }: Viewer): Bucket {
    const key = `${workspace}\n${actor}`;
    const now = performance.now();
    let bucket = this.#buckets.get(key);
    if (!bucket) {
      bucket = { left: this.#perSecond, at: now };
      this.#buckets.set(key, bucket);
    }
    bucket.left = Math.min(this.#perSecond, bucket.left + ((now - bucket.at) / 1000) * this.#perSecond);
    bucket.at = now;
    return bucket;
  }
}

/** A mutation that gives a list, as `revealMany` does, counts as a request for each entry. */
export function useBatchRates(limiter: RateLimiter): Plugin<Context> {
  return {
    onExecute: ({ args: { document, operationName }, context: { viewer } }) => ({
      onExecuteDone({ result }) {
        if (isAsyncIterable(result)) return;
        for (const field of Object.values(result.data ?? {})) {
          if (!Array.isArray(field) || getOperationAST(document, operationName)?.operation !== "mutation") continue;
          limiter.chargeAfter(viewer, Math.max(0, field.length - 1));
        }
      },
    }),
  };
}
