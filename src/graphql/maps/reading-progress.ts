import { builder } from "../builder.js";

builder.queryField("readingProgress", (t) =>
  t.float({
    nullable: true,
    scope: "admin",
    description:
      "While this server reads files to register or revise an instance: the share of its map that is read, from 0 to 1. Else null.",
    args: { instance: t.arg.id({ required: true, description: "The instance's key." }) },
    resolve: (_, { instance }, { app, viewer: { workspace } }) => app.progress.shareOf({ workspace, instance }),
  }),
);
