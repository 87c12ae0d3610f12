import { badInput, quote } from "../../core/model/refusal.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { SYSTEM_ACTOR, type Viewer } from "../../domain/viewer.js";
import type { App } from "../app.js";

/** At a user's wish. A build that is under way is left to finish. */
export async function rebuildKernel(app: App, { actor, workspace }: Viewer, key: string): Promise<InstanceState> {
  const instance = await app.instances.current(await app.instances.need({ workspace, instance: key }));
  if (instance.kernel.status === "NOT_APPLICABLE") {
    throw badInput(`instance ${quote(instance.instance)} is of a problem that has no kernel`, {
      key: instance.instance,
    });
  }
  return replaceKernel(app, instance, "a user asked for it", actor);
}

/** Has the kernel that `instance` names built again with another seed. Until then, reveals are solved in full. */
export async function replaceKernel(
  app: App,
  instance: InstanceState,
  reason: string,
  actor = SYSTEM_ACTOR,
): Promise<InstanceState> {
  const changed = await app.instances.change(
    instance,
    { type: "rebuild", attempt: instance.kernel.attempt, reason },
    { actor },
  );
  app.builder.wake();
  return changed;
}

export async function distrustKernel(app: App, instance: InstanceState, fault: string): Promise<void> {
  app.logger.error(
    { workspace: instance.workspace, instance: instance.instance, fault },
    "A kernel gave a wrong answer",
  );
  await replaceKernel(app, instance, fault);
}
