import { decodeGlobalID } from "@pothos/plugin-relay";
import { findEvent, findInstantiation, type SnapshotName } from "../app/browsing.js";
import { asKey } from "../core/model/key.js";
import { typeNameOf } from "./audit/events.js";
import { builder } from "./builder.js";
import type { Context } from "./context.js";

const COUNT = /^[1-9]\d{0,8}$/;

/** What goes into a global id: keys, which hold no line break, and a version. All are looked up in the viewer's workspace. */
export function localId(...path: (string | number)[]): string {
  return path.join("\n");
}

builder.queryField("node", (t) =>
  t.field({
    type: builder.nodeInterfaceRef(),
    nullable: true,
    description: "Whatever has this id; null where nothing does.",
    args: { id: t.arg.id({ required: true, description: "An `id` that this API gave out." }) },
    resolve: async (_, { id }, context) => {
      const { typename, path } = parseId(id);
      const node = await findNode(typename, path, context);
      return node && { ...node, __typename: typename };
    },
  }),
);

function parseId(globalId: string): { typename: string; path: string[] } {
  try {
    const { typename, id } = decodeGlobalID(globalId);
    return { typename, path: id.split("\n") };
  } catch {
    return { typename: "", path: [""] };
  }
}

/** What an argument says that should be a snapshot's id. */
export function snapshotName(id: string | null | undefined): SnapshotName | null {
  if (id == null) return null;
  const { typename, path } = parseId(id);
  const [instance, instantiation, version] = path;
  const isSnapshot = typename === "Snapshot" && path.length === 3 && COUNT.test(version);
  const areKeys = isSnapshot && asKey(instance) === instance && asKey(instantiation) === instantiation;
  return { id, path: areKeys ? { instance, instantiation, version: Number(version) } : null };
}

async function findNode(typename: string, path: string[], { app, viewer }: Context): Promise<object | null> {
  const [key, second, version] = path;
  const depths = { Instance: [1], Kernel: [1, 2], Revision: [2], Instantiation: [2], Snapshot: [3] };
  if (!Object.hasOwn(depths, typename)) {
    const event = path.length === 1 ? await findEvent(app, viewer, key) : null;
    return event && typeNameOf(event.type) === typename ? event : null;
  }
  if (!depths[typename as keyof typeof depths].includes(path.length)) return null;
  const instance = await app.instances.find(viewer.workspace, key);
  if (!instance || typename === "Instance") return instance;
  if (typename === "Kernel" || typename === "Revision") {
    // The id of a first revision's kernel has no number, as in 0.1.0.
    return COUNT.test(second ?? "1") ? (instance.revisions[Number(second ?? 1) - 1] ?? null) : null;
  }
  const instantiation = await findInstantiation(app, instance, second);
  if (!instantiation || typename === "Instantiation") return instantiation;
  return COUNT.test(version) ? app.history.atVersion(instantiation, Number(version)) : null;
}
