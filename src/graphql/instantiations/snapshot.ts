import { extremeCase } from "../../app/analysis/what-ifs.js";
import {
  knownCount,
  pendingCount,
  solutionOf,
  type Verification,
  valuesOf,
  verify,
} from "../../app/instantiations/snapshot-answers.js";
import { cursorAt } from "../../app/paging.js";
import { keyAt } from "../../core/model/keys.js";
import { builder } from "../builder.js";
import { SOLVE, WHOLE_INSTANCE } from "../field-demands.js";
import { localId } from "../node.js";
import { EventType, InstantiationType, SnapshotType, SolutionType } from "../refs.js";
import { ValueType, valueAt } from "./values.js";

const VerificationType = builder.objectRef<Verification>("Verification").implement({
  description: "The outcome of checking a snapshot.",
  fields: (t) => ({
    ok: t.exposeBoolean("ok", { description: "Whether the record holds." }),
    reason: t.exposeString("reason", { nullable: true, description: "What is wrong with it, if it does not." }),
  }),
});

builder.node(SnapshotType, {
  description:
    "The state that one reveal left. Its values, its solution and any items that it has listed stay the same for ever.",
  id: { resolve: ({ instance, instantiation, version }) => localId(instance, instantiation, version) },
  fields: (t) => ({
    instantiation: t.field({
      type: InstantiationType,
      openTo: ["reveal"],
      description: "Where it belongs.",
      resolve: (snapshot) => snapshot,
    }),
    version: t.exposeInt("version", {
      openTo: ["reveal"],
      description: "How many reveals the instantiation had had, this one included.",
    }),
    cursor: t.string({
      openTo: ["reveal"],
      description: "Its place in the log. Pass it as `after` to go on from here.",
      resolve: (snapshot, _, { app }) => cursorAt(app, snapshot),
    }),
    recordedAt: t.expose("recordedAt", {
      type: "DateTime",
      openTo: ["reveal"],
      description: "By the database's clock.",
    }),
    events: t.field({
      type: [EventType],
      openTo: ["reveal"],
      description: "The reveal, and the solving if there was one.",
      resolve: (snapshot, _, { app }) => app.history.eventsOf(snapshot, snapshot.version),
    }),
    values: t.field({
      type: [ValueType],
      openTo: ["reveal"],
      cost: { length: (snapshot, { app }) => knownCount(app, snapshot) },
      description: "All that is known by now, from this reveal and earlier ones.",
      resolve: async (snapshot, _, { app }) => {
        const state = await valuesOf(app, snapshot);
        return [...state.values].flatMap((value, unknown) => (Number.isNaN(value) ? [] : [valueAt(state, unknown)]));
      },
    }),
    pending: t.idList({
      openTo: ["reveal"],
      cost: { length: (snapshot, { app }) => pendingCount(app, snapshot) },
      description: "The keys of the unknowns that have no value yet.",
      resolve: async (snapshot, _, { app }) => {
        if (snapshot.solved) return [];
        const { values, unknowns } = await valuesOf(app, snapshot);
        return [...values].flatMap((value, unknown) => (Number.isNaN(value) ? [keyAt(unknowns.keys, unknown)] : []));
      },
    }),
    solution: t.field({
      type: SolutionType,
      nullable: true,
      openTo: ["reveal"],
      description: "The recorded optimum; null as long as any unknown is pending.",
      resolve: (snapshot, _, { app }) => solutionOf(app, snapshot),
    }),
    bestCase: t.field({
      type: SolutionType,
      nullable: true,
      openTo: ["reveal"],
      cost: { each: SOLVE },
      description:
        "The optimum if all that is pending turns out well: for a short route, a large matching, cut or flow, or a forest or " +
        "basis with the most items and then the best weight. UNBOUNDED where no promise limits it. Null for a cover or a linear program.",
      resolve: (snapshot, _, { app, signal }) => extremeCase(app, snapshot, "best", signal),
    }),
    worstCase: t.field({
      type: SolutionType,
      nullable: true,
      openTo: ["reveal"],
      cost: { each: SOLVE },
      description:
        "The optimum if all that is pending turns out badly, and is unavailable where it may be. Otherwise as `bestCase`.",
      resolve: (snapshot, _, { app, signal }) => extremeCase(app, snapshot, "worst", signal),
    }),
    verify: t.field({
      type: VerificationType,
      nullable: true,
      cost: { each: WHOLE_INSTANCE },
      description:
        "Holds the recorded optimum and its items against a fresh solve of the whole instance. Null where none is recorded.",
      resolve: (snapshot, _, { app, signal }) => verify(app, snapshot, signal),
    }),
  }),
});
