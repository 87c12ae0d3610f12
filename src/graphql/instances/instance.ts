import { evaluate } from "../../app/analysis/what-ifs.js";
import { findInstantiation, pageInstances, pageInstantiations } from "../../app/browsing.js";
import { loadUnknowns } from "../../app/revisions/materials.js";
import { awaitKernel } from "../../app/revisions/read-kernel.js";
import { builder } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { ScenarioInput } from "../instantiations/values.js";
import { enumValueOf, ProblemType } from "../problems/problem.js";
import { InstanceType, InstantiationType, KernelType, SolutionType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";
import { SizeType } from "./items.js";
import { UnknownType } from "./unknown.js";

builder.node(InstanceType, {
  description: "A problem with its data and its unknowns. It never changes.",
  id: { resolve: ({ instance }) => instance },
  fields: (t) => ({
    key: t.exposeID("instance", { openTo: ["reveal", "admin"], description: "The name that it was registered under." }),
    problem: t.field({
      type: ProblemType,
      openTo: ["admin"],
      description: "What is solved.",
      resolve: ({ registered }) => enumValueOf(registered.payload.problem),
    }),
    size: t.field({
      type: SizeType,
      openTo: ["admin"],
      description: "That of the whole instance.",
      resolve: ({ registered }) => registered.payload.size,
    }),
    registeredAt: t.field({
      type: "DateTime",
      openTo: ["admin"],
      description: "When it was registered.",
      resolve: ({ registered }) => registered.recordedAt,
    }),
    archived: t.boolean({
      openTo: ["admin"],
      description: "Whether it has stopped taking reveals.",
      resolve: async (instance, _, { app }) => instance.archived || (await app.instances.current(instance)).archived,
    }),
    definition: t.field({
      type: "JSON",
      openTo: ["admin"],
      description:
        "Its `ProblemInput` as registered. A file or a long list appears as its SHA-256 and size, with a file's name.",
      resolve: ({ registered }) => registered.payload.definition,
    }),
    unknownCount: t.int({
      openTo: ["admin"],
      description: "How many unknowns it has.",
      resolve: ({ registered }) => registered.payload.unknownCount,
    }),
    unknowns: t.field({
      type: [UnknownType],
      nullable: true,
      openTo: ["admin"],
      description: "In the order of their registration.",
      args: sliceArgs(t.arg),
      resolve: async (instance, wanted, { app }) => {
        const unknowns = await loadUnknowns(app, instance);
        return slice(unknowns.count, wanted, (unknown) => ({ instance, unknowns, unknown }));
      },
    }),
    kernel: t.field({
      type: KernelType,
      openTo: ["admin"],
      description: "What the instance was reduced to, or how far that has come.",
      args: {
        waitSeconds: t.arg.int({
          required: true,
          defaultValue: 0,
          description: "How long to wait for a build to end. Over 60 counts as 60.",
        }),
      },
      resolve: (instance, { waitSeconds }, { app, signal }) => awaitKernel(app, instance, waitSeconds, signal),
    }),
    instantiation: t.field({
      type: InstantiationType,
      nullable: true,
      description: "Null until something has been revealed under this key.",
      args: { key: t.arg.id({ required: true, description: "The instantiation's key." }) },
      resolve: (instance, { key }, { app }) => findInstantiation(app, instance, key),
    }),
    instantiations: t.connection(
      {
        type: InstantiationType,
        nullable: true,
        description: "In the order of their first reveals.",
        resolve: (instance, page, { app }) => pageInstantiations(app, instance, page),
      },
      { name: "InstantiationConnection" },
      { name: "InstantiationEdge" },
    ),
    evaluate: t.field({
      type: [SolutionType],
      nullable: true,
      cost: { each: SOLVE, per: "scenarios" },
      description:
        "Solves what-ifs, and records nothing. Unknowns that a scenario does not name take their defaults, and must have them.",
      args: {
        scenarios: t.arg({ type: [ScenarioInput], required: true, description: "Each gets one solution, in order." }),
      },
      resolve: (instance, { scenarios }, { app, signal }) => evaluate(app, instance, scenarios, { signal }),
    }),
  }),
});

builder.queryFields((t) => ({
  instance: t.field({
    type: InstanceType,
    nullable: true,
    description: "The instance with this key, archived or not; null where there is none.",
    args: { key: t.arg.id({ required: true, description: "The instance's key." }) },
    resolve: (_, { key }, { app, viewer }) => app.instances.find(viewer.workspace, key),
  }),
  instances: t.connection(
    {
      type: InstanceType,
      nullable: true,
      description: "The workspace's instances, in the order of their registration.",
      args: {
        archived: t.arg.boolean({
          required: true,
          defaultValue: false,
          description: "List the archived ones instead.",
        }),
      },
      resolve: (_, page, { app, viewer }) => pageInstances(app, viewer, page.archived, page),
    },
    { name: "InstanceConnection" },
    { name: "InstanceEdge" },
  ),
}));
