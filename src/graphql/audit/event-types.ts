import type { ObjectRef } from "@pothos/core";
import { effectOfReveal } from "../../app/instantiations/snapshot-answers.js";
import { cursorAt } from "../../app/paging.js";
import { keyAt } from "../../core/model/keys.js";
import type { RecordedEvent } from "../../domain/events.js";
import type { EventType as EventTypeName } from "../../domain/payloads.js";
import { builder, type SchemaTypes } from "../builder.js";
import { SizeType } from "../instances/items.js";
import { MethodType, SolutionStatusType } from "../instantiations/solution.js";
import { ValueType, valueAt } from "../instantiations/values.js";
import { enumValueOf, ProblemType } from "../problems/problem.js";
import { EventType, SnapshotType } from "../refs.js";
import { EVENT_DESCRIPTIONS, typeNameOf } from "./events.js";

function eventType<Type extends EventTypeName>(type: Type): ObjectRef<SchemaTypes, RecordedEvent<Type>> {
  const ref = builder.objectRef<RecordedEvent>(typeNameOf(type));
  ref.implement({
    ...EVENT_DESCRIPTIONS[type],
    openTo: ["reveal"],
    interfaces: [EventType, builder.nodeInterfaceRef()],
    fields: (t) => ({
      id: t.globalID({
        description: "A global id, for caches and for `node`.",
        resolve: (event, _, { app }) => ({ type: ref, id: cursorAt(app, event) }),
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

builder.objectFields(eventType("VALUES_REVEALED"), (t) => ({
  snapshot: t.field({
    type: SnapshotType,
    description: "The state that it left.",
    resolve: (event, _, { app }) => app.history.around(event),
  }),
  values: t.field({
    type: [ValueType],
    description: "What this reveal set, with any defaults that it gave.",
    resolve: async (event, _, { app }) => {
      const { set, after } = await effectOfReveal(app, event);
      return set.map((unknown) => valueAt(after, unknown));
    },
  }),
  takenBack: t.idList({
    description: "The keys of the unknowns whose values it withdrew.",
    resolve: async (event, _, { app }) => {
      const { takenBack, after } = await effectOfReveal(app, event);
      return takenBack.map((unknown) => keyAt(after.unknowns.keys, unknown));
    },
  }),
}));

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
    resolve: ({ payload }) => (payload.kernel ? "KERNEL" : "FULL"),
  }),
  kernelSha256: t.string({
    nullable: true,
    description: "Which kernel found it, if one did.",
    resolve: ({ payload }) => payload.kernel,
  }),
}));
