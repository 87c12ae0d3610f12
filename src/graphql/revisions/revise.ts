import { previewRevision } from "../../app/revisions/compare-revisions.js";
import { revise } from "../../app/revisions/revise.js";
import { builder } from "../builder.js";
import { WHOLE_INSTANCE } from "../field-demands.js";
import { FileInput } from "../instances/file-input.js";
import { GroupInput } from "../instances/groups.js";
import { UnknownInput } from "../instances/register.js";
import { EdgeInput } from "../problems/graph-input.js";
import { ProblemInput } from "../problems/problem.js";
import { RevisionType } from "../refs.js";
import { RevisionDifferenceType } from "./difference.js";

const ReviseInstanceInput = builder.inputType("ReviseInstanceInput", {
  description:
    "Changes to an instance, applied in the order of these fields. Afterwards every unknown and group must still name items " +
    "that exist. An item stays the same where its key does; an edge whose key is only its row's number, where its ends do.",
  fields: (t) => ({
    instance: t.id({ required: true, description: "The instance's key." }),
    problem: t.field({
      type: ProblemInput,
      description:
        "Replaces the data: a newer export, other ends or places. It has the same type of solution. `sameAs` may name this instance.",
    }),
    removeEdges: t.idList({ required: true, defaultValue: [], description: "Their keys. Their vertices stay." }),
    setEdges: t.field({
      type: [EdgeInput],
      required: true,
      defaultValue: [],
      description: "Each adds an edge, or replaces the one with its key, which it must give.",
    }),
    removeGroups: t.idList({
      required: true,
      defaultValue: [],
      description: "Their keys. Unknowns that only they declared go too.",
    }),
    removeUnknowns: t.idList({
      required: true,
      defaultValue: [],
      description: "Their keys. Their values become surprises.",
    }),
    setUnknowns: t.field({
      type: [UnknownInput],
      required: true,
      defaultValue: [],
      description:
        "Each declares an unknown, or replaces the one with its key. In older instantiations a new one has its default.",
    }),
    unknownsFile: t.field({ type: FileInput, description: "A table of further unknowns to set." }),
    setGroups: t.field({
      type: [GroupInput],
      required: true,
      defaultValue: [],
      description: "Each declares a group, or replaces the one with its key.",
    }),
    expectedRevision: t.int({
      description: "Refuse with VERSION_CONFLICT unless this is the latest revision's number.",
    }),
    strict: t.boolean({ description: "Refuse, with all of them, what would draw warnings." }),
    idempotencyKey: t.string({
      description: "With it, sending the same request again gives the first revision and records nothing.",
    }),
    note: t.string({ description: "For the log: why." }),
    metadata: t.field({ type: "JSON", description: "For the log: anything of your own, up to 64 KB." }),
  }),
});

builder.mutationField("reviseInstance", (t) =>
  t.field({
    type: RevisionType,
    nullable: true,
    scope: "admin",
    cost: { each: WHOLE_INSTANCE },
    description:
      "Changes an instance under its key; its history, values and subscriptions go on. It adds no snapshot: each instantiation " +
      "moves to the new revision with its next one. Until its kernel is built, it is solved in full.",
    args: { input: t.arg({ type: ReviseInstanceInput, required: true, description: "The changes." }) },
    resolve: (_, { input }, { app, viewer }) => revise(app, viewer, input),
  }),
);

builder.queryField("previewRevision", (t) =>
  t.field({
    type: RevisionDifferenceType,
    nullable: true,
    scope: "admin",
    cost: { each: WHOLE_INSTANCE },
    description: "Checks changes as `reviseInstance` would, says what they would do, and keeps nothing of them.",
    args: { input: t.arg({ type: ReviseInstanceInput, required: true, description: "The changes." }) },
    resolve: (_, { input }, { app, viewer, signal }) => previewRevision(app, viewer, input, signal),
  }),
);
