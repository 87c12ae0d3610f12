import type { ObjectRef } from "@pothos/core";
import {
  type NamedGroupNews,
  revealedGroups,
  revealedSurprises,
  revealedValues,
} from "../../app/instantiations/revealed.js";
import { cursorAt } from "../../app/paging.js";
import type { RecordedEvent } from "../../domain/events.js";
import type { EventType as EventTypeName } from "../../domain/payloads.js";
import { builder, type SchemaTypes } from "../builder.js";
import { SizeType } from "../instances/items.js";
import { MethodType, SolutionStatusType } from "../instantiations/solution.js";
import { SurpriseType, ValueType } from "../instantiations/values.js";
import { enumValueOf, ProblemType } from "../problems/problem.js";
import { EventInterface, RevisionType, SnapshotType } from "../refs.js";
import { EVENT_DESCRIPTIONS, typeNameOf } from "./events.js";

function eventType<Type extends EventTypeName>(type: Type): ObjectRef<SchemaTypes, RecordedEvent<Type>> {
  const ref = builder.objectRef<RecordedEvent>(typeNameOf(type));
  ref.implement({
    ...EVENT_DESCRIPTIONS[type],
    openTo: ["reveal"],
    interfaces: [EventInterface, builder.nodeInterfaceRef()],
    fields: (t) => ({
      id: t.globalID({
        description: "A global id, for caches and for `node`.",
        resolve: (event, _, { app }) => ({ type: ref, id: cursorAt(app, event.workspace, event) }),
      }),
    }),
  });
  return ref as unknown as ObjectRef<SchemaTypes, RecordedEvent<Type>>;
}

builder.objectFields(eventType("INSTANCE_REGISTERED"), (t) => ({
  problem: t.field({
    type: ProblemType,
    description: "What is to be solved.",
    resolve: ({ payload }) => enumValueOf(payload.problem),
  }),
  size: t.field({ type: SizeType, description: "That of the whole instance.", resolve: ({ payload }) => payload.size }),
  unknownCount: t.int({ description: "How many unknowns it has.", resolve: ({ payload }) => payload.unknownCount }),
}));

builder.objectField(eventType("INSTANCE_REVISED"), "revision", (t) =>
  t.field({
    type: RevisionType,
    description: "The one that it made.",
    resolve: (event, _, { app }) =>
      app.instances.revision({ ...event, revision: event.payload.revision, revisionSeal: event.seal }),
  }),
);

eventType("INSTANCE_ARCHIVED");

builder.objectFields(eventType("KERNEL_BUILT"), (t) => ({
  sha256: t.string({
    description: "Names the kernel in the events of what it solved.",
    resolve: ({ payload }) => payload.kernel.sha256,
  }),
  size: t.field({ type: SizeType, description: "That of the kernel.", resolve: ({ payload }) => payload.size }),
  errorBound: t.float({ description: "As on `Kernel`.", resolve: ({ payload }) => payload.errorBound }),
  buildMilliseconds: t.float({
    description: "How long the reduction took.",
    resolve: ({ payload }) => payload.buildMilliseconds,
  }),
}));

builder.objectField(eventType("KERNEL_FAILED"), "reason", (t) =>
  t.string({ description: "What stopped it.", resolve: ({ payload }) => payload.reason }),
);

builder.objectField(eventType("KERNEL_REBUILD_REQUESTED"), "reason", (t) =>
  t.string({ description: "Why it was set aside.", resolve: ({ payload }) => payload.reason }),
);

const GroupNewsType = builder.objectRef<NamedGroupNews>("GroupNews").implement({
  description: "What one reveal said of a group.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "The group's key." }),
    available: t.exposeBoolean("available", { nullable: true, description: "Null where it was left as it was." }),
    factor: t.exposeFloat("factor", { nullable: true, description: "Likewise." }),
  }),
});

builder.objectFields(eventType("VALUES_REVEALED"), (t) => ({
  snapshot: t.field({
    type: SnapshotType,
    description: "The state that it left.",
    resolve: (event, _, { app }) => app.history.around(event),
  }),
  values: t.field({
    type: [ValueType],
    description: "As given, even where a newer reading prevails, and with any defaults that it filled in.",
    resolve: async (event, _, { app }) => (await revealedValues(app, event)).values,
  }),
  takenBack: t.idList({
    description: "The keys of the unknowns whose values it withdrew.",
    resolve: async (event, _, { app }) => (await revealedValues(app, event)).takenBack,
  }),
  surprises: t.field({
    type: [SurpriseType],
    description: "What it gave to items that were no unknowns. One that it restored has its listed weight.",
    resolve: (event, _, { app }) => revealedSurprises(app, event),
  }),
  groups: t.field({
    type: [GroupNewsType],
    description: "What it said of groups.",
    resolve: (event, _, { app }) => revealedGroups(app, event),
  }),
}));

builder.objectFields(eventType("REVEAL_RETRACTED"), (t) => ({
  snapshot: t.field({
    type: SnapshotType,
    description: "The state that it left.",
    resolve: (event, _, { app }) => app.history.around(event),
  }),
  version: t.int({ description: "That of the reveal.", resolve: ({ payload }) => payload.version }),
}));

builder.objectField(eventType("PLAN_ADOPTED"), "snapshot", (t) =>
  t.field({
    type: SnapshotType,
    description: "The state that it left, with the plan.",
    resolve: (event, _, { app }) => app.history.around(event),
  }),
);

builder.objectFields(eventType("INSTANTIATION_SOLVED"), (t) => ({
  snapshot: t.field({
    type: SnapshotType,
    description: "The state that was solved.",
    resolve: (event, _, { app }) => app.history.around(event),
  }),
  status: t.field({
    type: SolutionStatusType,
    description: "Whether there was an optimum.",
    resolve: ({ payload }) => payload.status,
  }),
  objective: t.float({ nullable: true, description: "Its value.", resolve: ({ payload }) => payload.objective }),
  method: t.field({
    type: MethodType,
    description: "How it was found.",
    resolve: ({ payload }) => payload.method,
  }),
  kernelSha256: t.string({
    nullable: true,
    description: "Which kernel found it, if one did.",
    resolve: ({ payload }) => payload.kernel,
  }),
}));
