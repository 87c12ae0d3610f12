import { decodeGlobalID } from "@pothos/plugin-relay";
import { findEvent, findInstantiation } from "../app/browsing.js";
import { typeNameOf } from "./audit/events.js";
import { builder } from "./builder.js";
import type { Context } from "./context.js";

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

async function findNode(typename: string, path: string[], { app, viewer }: Context): Promise<object | null> {
  const [key, instantiationKey, version] = path;
  const depth = { Instance: 1, Kernel: 1, Instantiation: 2, Snapshot: 3 }[typename];
  if (depth !== path.length) {
    const event = path.length === 1 ? await findEvent(app, viewer, key) : null;
    return event && typeNameOf(event.type) === typename ? event : null;
  }
  const instance = await app.instances.find(viewer.workspace, key);
  if (!instance || depth === 1) return instance && app.instances.current(instance);
  const instantiation = await findInstantiation(app, instance, instantiationKey);
  if (!instantiation || depth === 2) return instantiation;
  return /^[1-9]\d{0,8}$/.test(version) ? app.history.atVersion(instantiation, Number(version)) : null;
}
