import type { ReadLimits } from "../formats/read-limits.js";
import type { DatabaseSettings } from "../store/database/open-database.js";

export interface AppSettings {
  readonly database: DatabaseSettings;
  /** For kernels, instances and listed solutions together. */
  readonly cacheBytes: number;
  /** For each kind of work but builds. */
  readonly threads: number;
  /** How many kernels this process builds at once. With 0 it leaves them to other replicas. */
  readonly builders: number;
  readonly limits: Limits;
}

export interface Limits extends ReadLimits {
  readonly unknowns: number;
  readonly scenarios: number;
  readonly revealsInBatch: number;
  /** In one commit, where news of a group counts for each of its members. */
  readonly values: number;
  /** Of all of an instance's groups together. */
  readonly groupMembers: number;
  readonly samples: number;
  readonly contingencySolves: number;
  readonly buildSeconds: number;
  readonly buildBytes: number;
  /** For any other piece of work in a thread: reading a file, solving in full, a batch of what-ifs. */
  readonly workSeconds: number;
}
