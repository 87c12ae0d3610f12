import type { Logger } from "pino";
import type { Store } from "../store/store.js";
import type { Instances } from "./instances/instances.js";
import type { History } from "./instantiations/history.js";
import type { KeyedMutex } from "./keyed-mutex.js";
import type { ReadingProgress } from "./maps/reading-progress.js";
import type { Meter } from "./meter.js";
import type { AppSettings } from "./settings.js";
import type { SharedCache } from "./shared-cache.js";
import type { Feed } from "./subscriptions/feed.js";
import type { Threads } from "./threads/threads.js";

/** What the use cases share. Nothing in it is the only copy of anything: a process may be killed at any time. */
export interface Services {
  readonly settings: AppSettings;
  readonly logger: Logger;
  readonly meter: Meter;
  readonly store: Store;
  readonly memory: SharedCache;
  readonly threads: Threads;
  readonly instances: Instances;
  readonly history: History;
  readonly feed: Feed;
  readonly builder: { wake(): void };
  /** Keeps this process's writers to one stream from turning each other's commits down. */
  readonly writers: KeyedMutex;
  readonly progress: ReadingProgress;
}

/** A use case names the services that it takes. */
export type Needs<Name extends keyof Services> = Pick<Services, Name>;

/** To read a revision's blobs. */
export type Opening = Needs<"memory"> & { readonly store: Pick<Store, "sql"> };

/** To read a snapshot's values. */
export type Replaying = Needs<"store" | "memory" | "instances" | "history">;

/** To solve, which may find that a kernel must be built again. */
export type Solving = Replaying & Needs<"threads" | "builder" | "logger">;
