import { archive, register } from "../../app/instances/register.js";
import { builder } from "../builder.js";
import { ProblemInput } from "../problems/problem.js";
import { InstanceType } from "../refs.js";
import { FileInput } from "./file-input.js";
import { GroupInput } from "./groups.js";

const QuantityType = builder.enumType("Quantity", {
  description: "One of the two numbers of an edge in a transport.",
  values: {
    WEIGHT: { description: "Its cost for each unit." },
    CAPACITY: { description: "The most that it carries." },
  },
});

export const UnknownInput = builder.inputType("UnknownInput", {
  description: "Leaves one item open. Name it by exactly one selector, or by `from` and `to` together.",
  fields: (t) => ({
    key: t.id({ description: "Its name in reveals, unlike any other's. Without one: the item's key, or `from->to`." }),
    edge: t.id({ description: "An edge's key." }),
    from: t.id({
      description: "An edge's first end; either end, if the graph is undirected. Parallel edges need `edge`.",
    }),
    to: t.id({ description: "That edge's other end." }),
    vertex: t.id({ description: "A vertex's key." }),
    left: t.id({ description: "The key of a vertex on a matching's left side." }),
    right: t.id({ description: "The key of a vertex on a matching's right side." }),
    element: t.id({ description: "The key of a matroid's element." }),
    constraint: t.id({ description: "The name of a linear program's constraint." }),
    variable: t.id({ description: "The name of a linear program's variable." }),
    of: t.field({
      type: QuantityType,
      description:
        "Of an edge in a transport; by default its weight. To have both unknown, declare two with different keys.",
    }),
    min: t.float({
      description: "A promise that no value, nor the listed weight, is lower. Promises make kernels smaller.",
    }),
    max: t.float({ description: "A promise that no value, nor the listed weight, is higher." }),
    canBeUnavailable: t.boolean({
      required: true,
      defaultValue: true,
      description: "False promises that the item is always there.",
    }),
  }),
});

const RegisterInstanceInput = builder.inputType("RegisterInstanceInput", {
  description: "A new instance. `reviseInstance` changes it later.",
  fields: (t) => ({
    key: t.id({ required: true, description: "Its name: 1 to 200 characters, none of them a control character." }),
    problem: t.field({ type: ProblemInput, required: true, description: "What to solve, and on what." }),
    unknowns: t.field({
      type: [UnknownInput],
      required: true,
      defaultValue: [],
      description: "The items that are left open.",
    }),
    unknownsFile: t.field({ type: FileInput, description: "A table of further unknowns." }),
    groups: t.field({
      type: [GroupInput],
      required: true,
      defaultValue: [],
      description: "Keys for many unknowns each.",
    }),
    strict: t.boolean({ description: "Refuse, with all of them, what would draw warnings." }),
    idempotencyKey: t.string({
      description: "With it, sending the same request again gives the instance rather than ALREADY_EXISTS.",
    }),
    note: t.string({ description: "For the log: why." }),
    metadata: t.field({ type: "JSON", description: "For the log: anything of your own, up to 64 KB." }),
  }),
});

builder.mutationFields((t) => ({
  registerInstance: t.field({
    type: InstanceType,
    nullable: true,
    scope: "admin",
    description: "Records an instance. Its kernel is built in the background, and reveals need not wait for it.",
    args: { input: t.arg({ type: RegisterInstanceInput, required: true, description: "The instance." }) },
    resolve: (_, { input }, { app, viewer }) => register(app, viewer, input),
  }),
  archiveInstance: t.field({
    type: InstanceType,
    nullable: true,
    scope: "admin",
    description:
      "Closes an instance to reveals, revisions and plans, and takes it off the list. All that it recorded can still be read.",
    args: { key: t.arg.id({ required: true, description: "The instance's key." }) },
    resolve: (_, { key }, { app, viewer }) => archive(app, viewer, key),
  }),
}));
