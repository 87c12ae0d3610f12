import { badInput, quote } from "../../core/model/refusal.js";
import { addressOf, latestRevision, type Revision, revisionAt } from "../../domain/instance/instance.js";
import { SYSTEM_ACTOR, type Viewer } from "../../domain/viewer.js";
import type { Needs } from "../services.js";

type Rebuilding = Needs<"instances" | "builder">;

/** That of the latest revision, at a user's wish. A build that is under way is left to finish. */
export async function rebuildKernel(app: Rebuilding, { actor, workspace }: Viewer, key: string): Promise<Revision> {
  const revision = latestRevision(await app.instances.current({ workspace, instance: key }));
  if (revision.kernel.status === "NOT_APPLICABLE") {
    throw badInput(`instance ${quote(revision.instance)} is of a problem that has no kernel`, {
      key: revision.instance,
    });
  }
  return replaceKernel(app, revision, "a user asked for it", actor);
}

/** Has the kernel that `revision` names built again with another seed. Until then, reveals are solved in full. */
export async function replaceKernel(
  app: Rebuilding,
  revision: Revision,
  reason: string,
  actor = SYSTEM_ACTOR,
): Promise<Revision> {
  const changed = await app.instances.change(revision, { type: "rebuild", revision, reason }, { actor });
  app.builder.wake();
  return revisionAt(changed, addressOf(revision)) ?? revision;
}

/** `sha256` names the kernel that was at fault, which another may have replaced by now. */
export async function distrustKernel(
  app: Rebuilding & Needs<"logger">,
  revision: Revision,
  sha256: string | undefined,
  fault: string,
): Promise<void> {
  const { workspace, instance, number } = revision;
  app.logger.error({ workspace, instance, revision: number, fault }, "A kernel gave a wrong answer");
  const current = await app.instances.currentRevision(addressOf(revision));
  if (current.kernel.status === "READY" && current.kernel.kernel.sha256 === sha256)
    await replaceKernel(app, current, fault);
}
