import { reductionOf } from "../../core/model/problem.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { Blob } from "../../store/blobs.js";
import type { Needs, Opening } from "../services.js";
import type { PackedRevision } from "../threads/packed-revision.js";
import { withinMemory } from "./memory-watch.js";
import { indexKeys, packRevision } from "./open-revision.js";

/** With less data than this, the thread that needs an index builds its own in a fraction of a second. */
const LEAST_BYTES_TO_SHARE = 2 ** 19;
/** An index that failed, or that the cache has no room for, is not built again sooner. */
const PAUSE_MILLISECONDS = 60_000;

/**
 * What a thread needs for the optima of some scenarios. The first that the kernel did not foresee starts a build of the
 * index for surprises, which is kept in memory only. No request waits for it: they are solved in full meanwhile.
 */
export async function packForScenarios(
  app: Opening & Needs<"threads" | "logger">,
  revision: Revision,
  kernel: Blob | null,
  areForeseen: boolean,
): Promise<PackedRevision> {
  if (areForeseen) return packRevision(app, revision, kernel, "optima");
  const packed = await packRevision(app, revision, kernel, "items");
  const hasIndex = reductionOf(problemNamed(packed.problem))?.surprises?.index !== undefined;
  if (!kernel || !hasIndex || packed.index || (packed.data as Blob).content.length < LEAST_BYTES_TO_SHARE)
    return packed;
  const keys = indexKeys(revision, kernel);
  if (performance.now() >= (app.memory.peek<number>(keys.nextBuild) ?? 0)) {
    const postpone = (until: number): number => app.memory.set(keys.nextBuild, { value: until, bytes: 0 });
    const { workspace, instance } = revision;
    postpone(Infinity);
    withinMemory(app.threads.limits.buildBytes, (signal) =>
      app.threads.run("buildIndex", { revision: packed }, { workspace, subject: instance, pool: "builds", signal }),
    )
      .then((index) => app.memory.set(keys.index, { value: index, bytes: index.content.length }))
      .catch((error: unknown) => app.logger.warn({ err: error, instance }, "The index for surprises was not built"))
      .finally(() => postpone(performance.now() + PAUSE_MILLISECONDS));
  }
  return { ...packed, index: null };
}
