import type { Logger } from "pino";
import { openStore, type Store } from "../store/store.js";
import { Instances } from "./instances/instances.js";
import { History } from "./instantiations/history.js";
import { KeyedMutex } from "./keyed-mutex.js";
import { ReadingProgress } from "./maps/reading-progress.js";
import { type Meter, NO_METER } from "./meter.js";
import { KernelBuilder } from "./revisions/kernel-builder.js";
import type { Services } from "./services.js";
import type { AppSettings } from "./settings.js";
import { SharedCache } from "./shared-cache.js";
import { Feed } from "./subscriptions/feed.js";
import { Threads } from "./threads/threads.js";

/** Opens the services of one process, and closes them. */
export class App implements Services {
  readonly settings: AppSettings;
  readonly logger: Logger;
  readonly meter: Meter;
  readonly store: Store;
  readonly memory: SharedCache;
  readonly threads: Threads;
  readonly instances: Instances;
  readonly history: History;
  readonly feed: Feed;
  readonly builder: KernelBuilder;
  readonly writers = new KeyedMutex();
  readonly progress = new ReadingProgress();

  static async open(settings: AppSettings, logger: Logger, meter: Meter = NO_METER): Promise<App> {
    return new App(settings, logger, meter, await openStore({ ...settings.database, logger }));
  }

  private constructor(settings: AppSettings, logger: Logger, meter: Meter, store: Store) {
    this.settings = settings;
    this.logger = logger;
    this.meter = meter;
    this.store = store;
    this.memory = new SharedCache(settings.cacheBytes);
    this.threads = new Threads(settings, logger);
    this.instances = new Instances(store);
    this.history = new History(store);
    this.feed = new Feed(store, logger);
    this.builder = new KernelBuilder(this);
  }

  async close(): Promise<void> {
    this.feed.close();
    await this.builder.close();
    await this.threads.close();
    await this.store.database.close();
  }
}
