import { extremeCase } from "../../app/analysis/what-ifs.js";
import { isRetracted } from "../../app/instantiations/retract.js";
import { fileReadingsOf, warningsOf } from "../../app/instantiations/revealed.js";
import { solutionOf, type Verification, verify } from "../../app/instantiations/snapshot-answers.js";
import {
  type GroupValue,
  groupValues,
  knownCount,
  knownValues,
  nameSurprises,
  pendingCount,
  pendingKeys,
  valuesOf,
} from "../../app/instantiations/snapshot-values.js";
import { cursorAt } from "../../app/paging.js";
import { builder } from "../builder.js";
import { SOLVE, WHOLE_INSTANCE } from "../field-demands.js";
import { FileReadingType, WarningType } from "../files/warning.js";
import { localId } from "../node.js";
import { EventInterface, InstantiationType, RevisionType, SnapshotType, SolutionType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";
import { SurpriseType, ValueType } from "./values.js";

const VerificationType = builder.objectRef<Verification>("Verification").implement({
  description: "The outcome of checking a snapshot.",
  fields: (t) => ({
    ok: t.exposeBoolean("ok", { description: "Whether the record holds." }),
    reason: t.exposeString("reason", { nullable: true, description: "What is wrong with it, if it does not." }),
  }),
});

const GroupValueType = builder.objectRef<GroupValue>("GroupValue").implement({
  description: "What is known of one group. It starts available, at the factor 1.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "The group's key." }),
    available: t.exposeBoolean("available", { description: "If not, none of its members is." }),
    factor: t.exposeFloat("factor", { description: "What its members' own values are multiplied by." }),
  }),
});

builder.node(SnapshotType, {
  description:
    "The state that one reveal, retraction or plan left. Its revision, its values, its solution and any items that it has listed stay the same for ever.",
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
      description: "Its place among the instantiation's snapshots, from 1.",
    }),
    cursor: t.string({
      openTo: ["reveal"],
      description: "Its place in the log. Pass it as `after` to go on from here.",
      resolve: (snapshot, _, { app }) => cursorAt(app, snapshot.workspace, snapshot),
    }),
    recordedAt: t.expose("recordedAt", {
      type: "DateTime",
      openTo: ["reveal"],
      description: "By the database's clock.",
    }),
    observedAt: t.field({
      type: "DateTime",
      openTo: ["reveal"],
      description: "When its reveal's values held. Any other snapshot is observed as a reveal is by default.",
      resolve: ({ observedAt }) => new Date(observedAt),
    }),
    revision: t.field({
      type: RevisionType,
      openTo: ["reveal"],
      description: "The one that was the latest at its place in the log. All that is asked of the snapshot goes by it.",
      resolve: (snapshot, _, { app }) => app.instances.revision(snapshot),
    }),
    retracted: t.boolean({
      openTo: ["reveal"],
      description: "Whether its reveal has been retracted since. Nothing else of it changes.",
      resolve: (snapshot, _, { app }) => isRetracted(app, snapshot),
    }),
    warnings: t.field({
      type: [WarningType],
      openTo: ["reveal"],
      description: "Of its reveal alone, such as how many rows `skipCertain` passed over.",
      resolve: (snapshot, _, { app }) => warningsOf(app, snapshot),
    }),
    readings: t.field({
      type: [FileReadingType],
      openTo: ["reveal"],
      description: "How its reveal's table of values was understood, if it had one.",
      resolve: (snapshot, _, { app }) => fileReadingsOf(app, snapshot),
    }),
    events: t.field({
      type: [EventInterface],
      openTo: ["reveal"],
      description: "What made it, and the solving if there was one.",
      resolve: (snapshot, _, { app }) => app.history.eventsOf(snapshot, snapshot.version),
    }),
    values: t.field({
      type: [ValueType],
      openTo: ["reveal"],
      cost: { length: (snapshot, { app }) => knownCount(app, snapshot) },
      description: "All that is known by now, from this reveal and earlier ones.",
      resolve: async (snapshot, _, { app }) => knownValues(await valuesOf(app, snapshot)),
    }),
    pending: t.idList({
      openTo: ["reveal"],
      cost: { length: (snapshot, { app }) => pendingCount(app, snapshot) },
      description: "The keys of the unknowns that have no value yet.",
      resolve: async (snapshot, _, { app }) => (snapshot.solved ? [] : pendingKeys(await valuesOf(app, snapshot))),
    }),
    surprises: t.field({
      type: [SurpriseType],
      nullable: true,
      openTo: ["reveal"],
      description: "Those on items that are no unknowns. A value that breaks a promise is among `values`.",
      args: sliceArgs(t.arg),
      resolve: async (snapshot, wanted, { app }) => {
        const { revision, surprises } = await valuesOf(app, snapshot);
        return nameSurprises(
          app,
          revision,
          slice(surprises.length, wanted, (at) => surprises[at]),
        );
      },
    }),
    groups: t.field({
      type: [GroupValueType],
      openTo: ["reveal"],
      description: "The settings of each of its revision's groups.",
      resolve: async (snapshot, _, { app }) => groupValues(await valuesOf(app, snapshot)),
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
