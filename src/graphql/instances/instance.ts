import { evaluate } from "../../app/analysis/what-ifs.js";
import { instanceDigest } from "../../app/audit/instance-digest.js";
import { findInstantiation, pageInstances, pageInstantiations } from "../../app/browsing.js";
import { frequentSurprises, type SurpriseCount } from "../../app/instances/frequent-surprises.js";
import { builder } from "../builder.js";
import { SOLVE, WHOLE_INSTANCE } from "../field-demands.js";
import { ScenarioInput } from "../instantiations/values.js";
import { enumValueOf, ProblemType } from "../problems/problem.js";
import { InstanceType, InstantiationType, RevisionType, SolutionType } from "../refs.js";
import { revisionOf, stateOf } from "../revisions/revision.js";
import { ItemType } from "./items.js";

const SurpriseCountType = builder.objectRef<SurpriseCount>("SurpriseCount").implement({
  description: "How often an item has surprised.",
  fields: (t) => ({
    item: t.expose("item", { type: ItemType, description: "As the latest revision has it." }),
    reveals: t.exposeInt("reveals", { description: "How many unretracted reveals gave it a surprise." }),
  }),
});

builder.node(InstanceType, {
  description:
    "A problem with its data and its unknowns, under one key for as long as it lives. Its fields go by its latest revision.",
  id: { resolve: ({ instance }) => instance },
  fields: (t) => ({
    key: t.exposeID("instance", { openTo: ["reveal", "admin"], description: "The name that it was registered under." }),
    problem: t.field({
      type: ProblemType,
      openTo: ["admin"],
      description: "What is solved.",
      resolve: async (instance, _, context) =>
        enumValueOf((await stateOf(instance, context)).registered.payload.problem),
    }),
    registeredAt: t.field({
      type: "DateTime",
      openTo: ["admin"],
      description: "When it was registered.",
      resolve: async (instance, _, context) => (await stateOf(instance, context)).registered.recordedAt,
    }),
    archived: t.boolean({
      openTo: ["admin"],
      description: "Whether it has stopped taking reveals.",
      resolve: async (instance, _, context) => (await stateOf(instance, context)).archived,
    }),
    revision: t.field({
      type: RevisionType,
      nullable: true,
      openTo: ["admin"],
      description: "Null where there is none of that number.",
      args: { number: t.arg.int({ description: "By default, that of the latest." }) },
      resolve: async (instance, { number }, context) => {
        const { revisions } = await stateOf(instance, context);
        return revisions[(number ?? revisions.length) - 1];
      },
    }),
    frequentSurprises: t.field({
      type: [SurpriseCountType],
      nullable: true,
      cost: { once: () => WHOLE_INSTANCE / 10 },
      description:
        "The items that are no unknowns and were given a surprise by the most unretracted reveals: those worth declaring.",
      args: { first: t.arg.int({ required: true, defaultValue: 20, description: "How many to list at most." }) },
      resolve: async (instance, { first }, context) =>
        frequentSurprises(context.app, await revisionOf(instance, context), first),
    }),
    digest: t.string({
      nullable: true,
      cost: { each: WHOLE_INSTANCE },
      description:
        "A SHA-256, in hexadecimal, over this instance's events, worked out anew from what they hold and the same in every release. " +
        "Whoever keeps it can tell later whether that history was altered.",
      args: { until: t.arg.string({ required: true, description: "A cursor. Its event is the last that counts." }) },
      resolve: (instance, { until }, { app, signal }) => instanceDigest(app, instance, until, signal),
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
      resolve: async (instance, { scenarios }, context) =>
        evaluate(context.app, await revisionOf(instance, context), scenarios, { signal: context.signal }),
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
