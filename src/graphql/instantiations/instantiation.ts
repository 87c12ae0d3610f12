import { findSnapshot, pageSnapshots } from "../../app/browsing.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { builder } from "../builder.js";
import { localId } from "../node.js";
import { InstanceType, InstantiationType, SnapshotType } from "../refs.js";

builder.node(InstantiationType, {
  description:
    "One occasion on which an instance's unknowns get values, such as a day or a shift, with all its reveals.",
  id: { resolve: ({ instance, instantiation }) => localId(instance, instantiation) },
  fields: (t) => ({
    key: t.exposeID("instantiation", { openTo: ["reveal"], description: "Its name within the instance." }),
    instance: t.field({
      type: InstanceType,
      openTo: ["reveal"],
      description: "What it instantiates.",
      resolve: ({ workspace, instance }) => ({ workspace, instance }),
    }),
    latest: t.field({
      type: SnapshotType,
      description: "Its last snapshot.",
      resolve: (instantiation, _, { app }) =>
        instantiation.latest ?? (app.history.latest(instantiation) as Promise<Snapshot>),
    }),
    at: t.field({
      type: SnapshotType,
      nullable: true,
      description: "An earlier state, by exactly one of `version` and `time`; null where there was none.",
      args: {
        version: t.arg.int({ description: "The snapshot's version." }),
        time: t.arg({ type: "DateTime", description: "Gives the last snapshot that was not recorded after this." }),
      },
      resolve: (instantiation, when, { app }) => findSnapshot(app, instantiation, when),
    }),
    snapshots: t.connection(
      {
        type: SnapshotType,
        nullable: true,
        description: "One for each reveal, retraction and plan.",
        resolve: (instantiation, page, { app }) => pageSnapshots(app, instantiation, page),
      },
      { name: "SnapshotConnection" },
      { name: "SnapshotEdge" },
    ),
  }),
});
