import { compareWithEarlier } from "../../app/revisions/compare-revisions.js";
import { loadUnknowns } from "../../app/revisions/open-revision.js";
import { awaitKernel } from "../../app/revisions/read-kernel.js";
import type { InstanceAddress } from "../../domain/events.js";
import { type InstanceState, latestRevision, type Revision } from "../../domain/instance/instance.js";
import { builder } from "../builder.js";
import type { Context } from "../context.js";
import { WHOLE_INSTANCE } from "../field-demands.js";
import { FileReadingType, WarningType } from "../files/warning.js";
import { GroupType, groupsIn } from "../instances/groups.js";
import { SizeType } from "../instances/items.js";
import { UnknownType } from "../instances/unknown.js";
import { localId } from "../node.js";
import { InstanceType, KernelType, RevisionType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";
import { RevisionDifferenceType } from "./difference.js";

/** An instance that this request has read already is not read again. */
export async function stateOf(instance: InstanceAddress | InstanceState, { app }: Context): Promise<InstanceState> {
  return "revisions" in instance ? instance : app.instances.current(instance);
}

/** A revision is itself, and an instance goes by its latest. */
export async function revisionOf(source: InstanceAddress | Revision, context: Context): Promise<Revision> {
  return "facts" in source ? source : latestRevision(await stateOf(source, context));
}

builder.node(RevisionType, {
  description: "An instance's data, unknowns and groups at one time. It never changes. Registering makes number 1.",
  id: { resolve: ({ instance, number }) => localId(instance, number) },
  fields: (t) => ({
    number: t.exposeInt("number", {
      openTo: ["reveal", "admin"],
      description: "Its place among the instance's revisions, from 1.",
    }),
    instance: t.field({
      type: InstanceType,
      openTo: ["reveal", "admin"],
      description: "What it is a revision of.",
      resolve: ({ workspace, instance }) => ({ workspace, instance }),
    }),
    recordedAt: t.expose("recordedAt", {
      type: "DateTime",
      openTo: ["admin"],
      description: "By the database's clock.",
    }),
    difference: t.field({
      type: RevisionDifferenceType,
      nullable: true,
      openTo: ["admin"],
      cost: { each: WHOLE_INSTANCE },
      description: "How it differs from the revision before; null for the first.",
      resolve: (revision, _, { app, signal }) => compareWithEarlier(app, revision, signal),
    }),
  }),
});

for (const type of [InstanceType, RevisionType] as (typeof InstanceType)[]) {
  builder.objectFields(type, (t) => ({
    size: t.field({
      type: SizeType,
      openTo: ["admin"],
      description: "That of the whole instance.",
      resolve: async (source, _, context) => (await revisionOf(source, context)).facts.size,
    }),
    definition: t.field({
      type: "JSON",
      openTo: ["admin"],
      description:
        "Its `ProblemInput`. A file or a long list appears as its SHA-256 and size, with a file's name. A graph's `edits` are those made since.",
      resolve: async (source, _, context) => (await revisionOf(source, context)).facts.definition,
    }),
    unknownCount: t.int({
      openTo: ["admin"],
      description: "How many unknowns it has.",
      resolve: async (source, _, context) => (await revisionOf(source, context)).facts.unknownCount,
    }),
    unknowns: t.field({
      type: [UnknownType],
      nullable: true,
      openTo: ["admin"],
      description: "In the order of their declaration, with those that only a group declared last.",
      args: sliceArgs(t.arg),
      resolve: async (source, wanted, context) => {
        const revision = await revisionOf(source, context);
        const unknowns = await loadUnknowns(context.app, revision);
        return slice(unknowns.count, wanted, (unknown) => ({ revision, unknowns, unknown }));
      },
    }),
    groups: t.field({
      type: [GroupType],
      openTo: ["admin"],
      description: "In the order of their declaration.",
      resolve: async (source, _, context) =>
        groupsIn(await loadUnknowns(context.app, await revisionOf(source, context))),
    }),
    warnings: t.field({
      type: [WarningType],
      openTo: ["admin"],
      description: "Of what was read for this revision alone.",
      resolve: async (source, _, context) => (await revisionOf(source, context)).facts.warnings,
    }),
    readings: t.field({
      type: [FileReadingType],
      openTo: ["admin"],
      description: "How the files of this revision were understood. Empty for what 0.1.0 registered.",
      resolve: async (source, _, context) => (await revisionOf(source, context)).facts.readings,
    }),
    kernel: t.field({
      type: KernelType,
      openTo: ["admin"],
      description: "What it was reduced to, or how far that has come.",
      args: {
        waitSeconds: t.arg.int({
          required: true,
          defaultValue: 0,
          description: "How long to wait for a build to end. Over 60 counts as 60.",
        }),
      },
      resolve: async (source, { waitSeconds }, context) =>
        awaitKernel(context.app, await revisionOf(source, context), waitSeconds, context.signal),
    }),
  }));
}
