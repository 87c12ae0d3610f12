import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { eventually } from "./cluster.js";

const SNAPSHOT = "cursor version instantiation { key } solution { objective }";
const SOLVED = `subscription($after: String) { instantiationSolved(after: $after) { ${SNAPSHOT} } }`;
const LOG = `query($after: String) {
  events(types: [INSTANTIATION_SOLVED], first: 500, after: $after) {
    pageInfo { hasNextPage endCursor }
    nodes { note ... on InstantiationSolved { snapshot { ${SNAPSHOT} } } }
  }
}`;

/** A refusal has a code. What has none is a lost connection. */
export const mayBeRetried = (error) => error.code === undefined || error.code === "UNAVAILABLE";

/**
 * Writers and a subscriber of the instance "town", which behave as the manual tells clients to: after a failure they
 * try another replica, with the same idempotency key or the last cursor. `replicas` may be changed meanwhile.
 */
export class Traffic {
  /** Snapshots, by the idempotency key that is also each reveal's note. */
  acknowledged = new Map();
  followed = [];
  retries = 0;
  subscriptions = 0;
  #replicas;
  #writers = [];
  #failure = null;
  #isWriting = true;
  #isOver = false;

  static async start(replicas, writers = 6) {
    const traffic = new Traffic();
    const failed = (error) => {
      traffic.#failure ??= error;
    };
    onTestFinished(() => {
      traffic.#isOver = true;
    });
    traffic.#replicas = replicas;
    traffic.#follow((await replicas[0].call("{ cursor }")).cursor).catch(failed);
    traffic.#writers = Array.from({ length: writers }, (_, writer) => traffic.#write(writer).catch(failed));
    await traffic.goesOn();
    return traffic;
  }

  /** Waits for more reveals than can have been under way to be acknowledged, and to reach the subscriber. */
  async goesOn() {
    const wanted = this.acknowledged.size + 3 * this.#writers.length;
    const least = () => (this.#failure ? wanted : Math.min(this.acknowledged.size, this.followed.length));
    await eventually(() => expect(least()).toBeGreaterThanOrEqual(wanted));
    if (this.#failure) throw this.#failure;
  }

  /** Lets each writer finish its reveal. Then the log, what was acknowledged and what was followed must be the same. */
  async expectExactLog() {
    this.#isWriting = false;
    await Promise.all(this.#writers);
    if (this.#failure) throw this.#failure;
    const log = [];
    for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
      const { events } = await this.#replicas[0].call(LOG, { after: page.endCursor });
      log.push(...events.nodes);
      page = events.pageInfo;
    }
    expect(log.length).toBe(this.acknowledged.size);
    expect(new Map(log.map(({ note, snapshot }) => [note, snapshot]))).toEqual(this.acknowledged);
    await eventually(() => expect(this.followed.length).toBeGreaterThanOrEqual(log.length));
    expect(this.followed).toEqual(log.map(({ snapshot }) => snapshot));
  }

  /** Writers share instantiations, so that replicas race for versions. */
  async #write(writer) {
    for (let count = 0; this.#isWriting && !this.#isOver; count++) {
      const key = `${writer}-${count}`;
      const [bridge, ferry] = [6 + (count % 23), 5 + ((count + writer) % 16)];
      const options = { instantiation: `day-${writer % 3}`, idempotencyKey: key, note: key, select: SNAPSHOT };
      const snapshot = await this.#retrying(writer + count, (replica) =>
        replica.reveal("town", { bridge, ferry }, options),
      );
      expect(snapshot.solution.objective).toBe(Math.min(25, 4 + bridge, 7 + ferry));
      this.acknowledged.set(key, snapshot);
      await sleep(10);
    }
  }

  #follow(start) {
    return this.#retrying(0, async (replica) => {
      const subscription = await replica.subscribe(SOLVED, { after: this.followed.at(-1)?.cursor ?? start });
      this.subscriptions++;
      for (;;) this.followed.push(...(await subscription.take(1)));
    });
  }

  async #retrying(first, request) {
    for (let attempt = first; ; attempt++) {
      try {
        return await request(this.#replicas[attempt % this.#replicas.length]);
      } catch (error) {
        if (!mayBeRetried(error) || this.#isOver) throw error;
        this.retries++;
        await sleep(50);
      }
    }
  }
}
