import type { Viewer } from "../domain/viewer.js";
import { builder } from "./builder.js";

export const ActorType = builder.objectRef<string>("Actor").implement({
  description: "A person or program that makes requests.",
  fields: (t) => ({
    key: t.id({
      description: "A token's subject; `local` on a server without credentials, and `foresolve` for its own doings.",
      resolve: (actor) => actor,
    }),
  }),
});

const ViewerType = builder.objectRef<Viewer>("Viewer").implement({
  description: "The sender of this request, as the server sees them.",
  fields: (t) => ({
    actor: t.expose("actor", { type: ActorType, description: "Whom the log will name." }),
    workspace: t.exposeString("workspace", { description: "No other workspace can see this one's keys or events." }),
    scopes: t.exposeStringList("scopes", { description: "What they may do: any of `read`, `reveal` and `admin`." }),
  }),
});

builder.queryField("viewer", (t) =>
  t.field({ type: ViewerType, scope: "none", description: "Who is asking.", resolve: (_, __, { viewer }) => viewer }),
);
