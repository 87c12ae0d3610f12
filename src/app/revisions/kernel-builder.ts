import { LRUCache } from "lru-cache";
import { Refusal } from "../../core/model/refusal.js";
import type { InstanceAddress, NewEvent } from "../../domain/events.js";
import type { Revision } from "../../domain/instance/instance.js";
import { SYSTEM_ACTOR } from "../../domain/viewer.js";
import { referenceTo } from "../../store/blobs.js";
import { isUnavailable } from "../../store/database/database-errors.js";
import { writeKernel } from "../../store/stored-kernels.js";
import { addressKey } from "../address-key.js";
import { secondsSince } from "../meter.js";
import { Routine } from "../routine.js";
import type { Needs } from "../services.js";
import type { BuiltKernel } from "../threads/building-tasks.js";
import { withinMemory } from "./memory-watch.js";
import { packRevision } from "./open-revision.js";

type Building = Needs<"store" | "memory" | "instances" | "threads" | "settings" | "logger" | "meter">;

const POLL_MILLISECONDS = 1000;
const QUEUE_PAGE = 100;

/**
 * The log is the queue: a kernel is wanted until an event says that it was built or failed. So a build that a
 * killed process leaves undone is simply found again. A lock that ends with its connection spares replicas the
 * same work, and the stream's version lets only one result in even where that lock is lost.
 */
export class KernelBuilder {
  readonly #app: Building;
  readonly #running = new Map<string, Promise<void>>();
  /** When each workspace last had a build started. The one that has gone longest without is next. */
  readonly #lastServed = new LRUCache<string, number>({ max: 10_000 });
  readonly #closing = new AbortController();
  readonly #routine: Routine;

  constructor(app: Building) {
    this.#app = app;
    this.#routine = new Routine(
      () => this.#startBuilds(),
      POLL_MILLISECONDS,
      (error) => this.#report(error),
    );
    this.wake();
  }

  wake(): void {
    this.#routine.wake();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#routine.stop();
    await Promise.all(this.#running.values());
  }

  async #startBuilds(): Promise<void> {
    const { store, settings } = this.#app;
    const isFull = (): boolean => this.#running.size >= settings.builders || this.#closing.signal.aborted;
    const wanted = isFull() ? [] : await store.projections.needingKernels(QUEUE_PAGE);
    const lastServed = ({ workspace }: InstanceAddress): number => this.#lastServed.get(workspace) ?? 0;
    while (wanted.length > 0 && !isFull()) {
      const address = wanted.sort((a, b) => lastServed(a) - lastServed(b)).shift() as InstanceAddress;
      const key = addressKey(address);
      const lock = this.#running.has(key) ? null : await store.database.tryLock(`kernel ${key}`);
      if (!lock) continue;
      this.#lastServed.set(address.workspace, performance.now());
      const build = this.#build(address)
        .finally(() => lock.release())
        .then(
          () => this.wake(),
          (error: unknown) => this.#report(error),
        )
        .finally(() => this.#running.delete(key));
      this.#running.set(key, build);
    }
  }

  async #build(address: InstanceAddress): Promise<void> {
    const { instances, logger, meter } = this.#app;
    // The latest revision goes first, as that is the one which reveals are waiting for.
    const revision = (await instances.current(address)).revisions.findLast(
      ({ kernel }) => kernel.status === "BUILDING",
    );
    if (!revision) return;
    const start = performance.now();
    const outcome = await this.#outcomeOf(revision);
    meter.built(outcome.type === "KERNEL_BUILT" ? "built" : "failed", secondsSince(start));
    await instances.change(address, { type: "finishBuild", revision, outcome }, { actor: SYSTEM_ACTOR });
    logger.info(
      { ...address, ...outcome.payload },
      outcome.type === "KERNEL_BUILT" ? "Built a kernel" : "A build failed",
    );
  }

  async #outcomeOf(revision: Revision): Promise<NewEvent<"KERNEL_BUILT" | "KERNEL_FAILED">> {
    const { attempt } = revision.kernel;
    try {
      const built = await this.#reduce(revision);
      await writeKernel(this.#app.store.sql, revision.position, attempt, built.kernel);
      return {
        type: "KERNEL_BUILT",
        payload: { ...built, revision: revision.number, kernel: referenceTo(built.kernel) },
      };
    } catch (error) {
      if (this.#closing.signal.aborted || isUnavailable(error)) throw error;
      if (!(error instanceof Refusal)) this.#report(error);
      return { type: "KERNEL_FAILED", payload: { revision: revision.number, attempt, reason: reasonFor(error) } };
    }
  }

  async #reduce(revision: Revision): Promise<BuiltKernel> {
    const { threads, settings } = this.#app;
    const task = { revision: await packRevision(this.#app, revision), attempt: revision.kernel.attempt };
    return withinMemory(settings.limits.buildBytes, (tooLarge) =>
      threads.run("buildKernel", task, {
        workspace: revision.workspace,
        pool: "builds",
        signal: AbortSignal.any([tooLarge, this.#closing.signal]),
      }),
    );
  }

  #report(error: unknown): void {
    if (this.#closing.signal.aborted || isUnavailable(error)) return;
    this.#app.logger.error({ err: error }, "A kernel could not be built");
  }
}

function reasonFor(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const ranOut = error instanceof Error && /memory|allocation failed/i.test(error.message);
  return ranOut ? "the build ran out of memory" : "the build met an internal error, which is in the server's log";
}
