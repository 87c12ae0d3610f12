import type { InstanceState } from "../../domain/instance/instance.js";
import type { Viewer } from "../../domain/viewer.js";
import type { App } from "../app.js";

export async function archive(app: App, { actor, workspace }: Viewer, key: string): Promise<InstanceState> {
  return app.instances.change(await app.instances.need({ workspace, instance: key }), { type: "archive" }, { actor });
}
