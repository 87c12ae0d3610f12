import { receiveFile } from "../../app/instances/received-file.js";
import { atIndex } from "../../app/instantiations/commit.js";
import { type RevealRequest, reveal, revealMany } from "../../app/instantiations/reveal.js";
import { latestRevision } from "../../domain/instance/instance.js";
import { builder } from "../builder.js";
import type { Context } from "../context.js";
import { SOLVE } from "../field-demands.js";
import { FileInput } from "../instances/file-input.js";
import { SnapshotType } from "../refs.js";
import { sentValues } from "./set-aside-values.js";
import { ValueInput } from "./values.js";

const RevealInput = builder.inputType("RevealInput", {
  description: "News of some unknowns, for one instantiation.",
  fields: (t) => ({
    instance: t.id({ required: true, description: "The instance's key." }),
    instantiation: t.id({
      required: true,
      description: "Any key, such as a date. A new one starts with every unknown pending.",
    }),
    values: t.field({
      type: [ValueInput],
      required: true,
      defaultValue: [],
      description: "They replace earlier ones; the rest stay.",
    }),
    valuesFile: t.field({ type: FileInput, description: "A table of further values." }),
    skipCertain: t.boolean({
      required: true,
      defaultValue: false,
      description: "Ignore the table's rows for items that are no unknowns.",
    }),
    useDefaults: t.boolean({
      required: true,
      defaultValue: false,
      description: "Afterwards, make what is still pending available at its listed weight, where it has one.",
    }),
    allowSurprises: t.boolean({
      required: true,
      defaultValue: false,
      description:
        "Take values for items that are no unknowns, and values that break a promise. They last until overwritten, and the answer is as exact.",
    }),
    observedAt: t.field({
      type: "DateTime",
      description:
        "When the values held. Reveals count in this order, so a late reading never undoes a newer one. By default it is now, " +
        "or the instantiation's latest such time if that is later. More than an hour ahead is refused.",
    }),
    expectedRevision: t.int({
      description:
        "Refuse with VERSION_CONFLICT unless this is the latest revision's number. Keys are always that one's.",
    }),
    expectedVersion: t.int({
      description: "Refuse with VERSION_CONFLICT unless the instantiation is at this version: 0 if it is new.",
    }),
    strict: t.boolean({ description: "Refuse, with all of them, what would draw warnings." }),
    idempotencyKey: t.string({
      description:
        "With it, sending the same request again gives the first snapshot and records nothing. The instance keeps it for ever.",
    }),
    note: t.string({ description: "For the log: why." }),
    metadata: t.field({ type: "JSON", description: "For the log: anything of your own, up to 64 KB." }),
  }),
});

async function requestOf(input: typeof RevealInput.$inferInput, context: Context): Promise<RevealRequest> {
  const valuesFile = input.valuesFile && (await receiveFile(input.valuesFile, "valuesFile"));
  return { ...input, values: sentValues(input.values, context), valuesFile };
}

builder.mutationFields((t) => ({
  reveal: t.field({
    type: SnapshotType,
    nullable: true,
    scope: "reveal",
    description: "Records values. If no unknown is then pending, the optimum is recorded in the same commit.",
    args: { input: t.arg({ type: RevealInput, required: true, description: "The values, and where they belong." }) },
    resolve: async (_, { input }, context) => reveal(context.app, context.viewer, await requestOf(input, context)),
  }),
  revealMany: t.field({
    type: [SnapshotType],
    nullable: true,
    scope: "reveal",
    cost: {
      each: SOLVE,
      per: "inputs",
      async mostInner({ inputs }, { app, viewer: { workspace } }) {
        const { length, 0: first } = inputs as RevealRequest[];
        const state = first && (await app.instances.find(workspace, first.instance));
        return { values: state ? length * latestRevision(state).facts.unknownCount : 0 };
      },
    },
    description:
      "Up to 1,000 reveals to one instance, in order, all or none. A refusal's `extensions.index` counts from 0. " +
      "One whose idempotency key is known gives its first snapshot.",
    args: { inputs: t.arg({ type: [RevealInput], required: true, description: "Each gets one snapshot." }) },
    resolve: async (_, { inputs }, context) => {
      const requests = inputs.map((input, index) =>
        requestOf(input, context).catch((error) => Promise.reject(atIndex(error, index))),
      );
      return revealMany(context.app, context.viewer, await Promise.all(requests));
    },
  }),
}));
