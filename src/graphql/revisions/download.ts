import type { ObjectRef } from "@pothos/core";
import { type Download, instanceDownload, kernelDownload, urlOf } from "../../app/revisions/downloading.js";
import { builder, type SchemaTypes } from "../builder.js";
import { InstanceType, KernelType, RevisionType } from "../refs.js";
import { revisionOf } from "./revision.js";

function fileType(name: string, description: string): ObjectRef<SchemaTypes, Download> {
  return builder.objectRef<Download>(name).implement({
    description,
    fields: (t) => ({
      url: t.string({
        description: "Where to GET it, relative to this server. It takes the same credentials as the API.",
        resolve: urlOf,
      }),
      sha256: t.exposeString("sha256", { description: "The hash of the whole file, in hexadecimal." }),
      bytes: t.exposeFloat("bytes", { description: "Its length." }),
    }),
  });
}

const KernelFileType = fileType("KernelFile", "A kernel with its unknowns, for `loadKernel` in foresolve/core.");
const InstanceFileType = fileType("InstanceFile", "A whole instance, for `loadInstance` in foresolve/core.");

builder.objectField(KernelType, "download", (t) =>
  t.field({
    type: KernelFileType,
    nullable: true,
    description: "A file on which to solve with no server, in Node or a browser. Null unless READY.",
    resolve: (revision, _, { app }) => kernelDownload(app, revision),
  }),
);

for (const type of [InstanceType, RevisionType] as (typeof InstanceType)[]) {
  builder.objectField(type, "download", (t) =>
    t.field({
      type: InstanceFileType,
      nullable: true,
      description: "Its data and unknowns as one file. With it, a downloaded kernel can list a solution's items too.",
      resolve: async (source, _, context) => instanceDownload(context.app, await revisionOf(source, context)),
    }),
  );
}
