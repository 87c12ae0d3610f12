import { retract } from "../../app/instantiations/retract.js";
import { builder } from "../builder.js";
import { SnapshotType } from "../refs.js";

const RetractRevealInput = builder.inputType("RetractRevealInput", {
  description: "A reveal that was wrong.",
  fields: (t) => ({
    instance: t.id({ required: true, description: "The instance's key." }),
    instantiation: t.id({ required: true, description: "The instantiation's key." }),
    version: t.int({ required: true, description: "That of the reveal's snapshot." }),
    idempotencyKey: t.string({
      description: "With it, sending the same request again gives the first snapshot and records nothing.",
    }),
    note: t.string({ description: "For the log: why." }),
    metadata: t.field({ type: "JSON", description: "For the log: anything of your own, up to 64 KB." }),
  }),
});

builder.mutationField("retractReveal", (t) =>
  t.field({
    type: SnapshotType,
    nullable: true,
    scope: "reveal",
    description:
      "Adds a snapshot as if that reveal had never been made. Earlier snapshots stay as they are. A version that is no reveal, or is retracted already, is refused.",
    args: { input: t.arg({ type: RetractRevealInput, required: true, description: "The reveal." }) },
    resolve: (_, { input }, { app, viewer }) => retract(app, viewer, input),
  }),
);
