import { reasonWithoutKernel, reducedInstance } from "../../app/revisions/read-kernel.js";
import { rebuildKernel } from "../../app/revisions/rebuild.js";
import type { ReducedInstance } from "../../core/model/problem.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { Payload } from "../../domain/payloads.js";
import { builder } from "../builder.js";
import { WHOLE_INSTANCE } from "../field-demands.js";
import { SizeType } from "../instances/items.js";
import { localId } from "../node.js";
import { KernelType } from "../refs.js";

const KernelStatusType = builder.enumType("KernelStatus", {
  description: "Whether reveals are solved on a kernel. Unless it is READY, they are solved in full.",
  values: {
    BUILDING: { description: "It is being built, or waits its turn." },
    READY: { description: "It is in use, unless `reason` says why not." },
    FAILED: { description: "Its build did not finish. `rebuildKernel` tries again." },
    NOT_APPLICABLE: { description: "The problem has been proved to have no small kernel in general." },
  },
});

const ReducedInstanceType = builder.objectRef<ReducedInstance>("ReducedInstance").implement({
  description:
    "A smaller instance of the same problem. Whatever is revealed, its optimum plus `offset` is the original's, to 1e-9 of " +
    "the larger of the two terms. Where the reduction uses chance, this is a single draw and `errorBound` does not apply.",
  fields: (t) => ({
    problem: t.expose("problem", { type: "JSON", description: "A `ProblemInput` that holds its data as lists." }),
    unknowns: t.expose("unknowns", {
      type: "JSON",
      description: "A list of `UnknownInput` with the same keys. Any that is missing cannot matter.",
    }),
    offset: t.exposeFloat("offset", { description: "The part of the objective that is the same for every reveal." }),
  }),
});

function built({ kernel }: Revision): Payload<"KERNEL_BUILT"> | undefined {
  return kernel.status === "READY" ? kernel : undefined;
}

builder.node(KernelType, {
  description: "All that is certain about an instance, reduced to what its unknowns can still affect.",
  id: { resolve: ({ instance, number }) => (number === 1 ? instance : localId(instance, number)) },
  fields: (t) => ({
    status: t.field({
      type: KernelStatusType,
      openTo: ["admin"],
      description: "Whether it is in use.",
      resolve: ({ kernel }) => kernel.status,
    }),
    size: t.field({
      type: SizeType,
      nullable: true,
      openTo: ["admin"],
      description:
        "With the unknown items. A matching's or cut's matrix counts rows plus columns, and non-zeros. Null unless READY.",
      resolve: (revision) => built(revision)?.size,
    }),
    errorBound: t.float({
      nullable: true,
      openTo: ["admin"],
      description:
        "The chance that an answer is wrong is proved to be no more than this: at most 1e-9, and 0 where no chance is used.",
      resolve: (revision) => built(revision)?.errorBound,
    }),
    reduced: t.field({
      type: ReducedInstanceType,
      nullable: true,
      openTo: ["admin"],
      cost: { each: WHOLE_INSTANCE },
      description:
        "The kernel for another solver. Null unless READY, and for a table between any vertices or with a zone as a place.",
      resolve: (revision, _, { app }) => reducedInstance(app, revision),
    }),
    buildMilliseconds: t.float({
      nullable: true,
      openTo: ["admin"],
      description: "How long the reduction took.",
      resolve: (revision) => built(revision)?.buildMilliseconds,
    }),
    solveMicroseconds: t.float({
      nullable: true,
      openTo: ["admin"],
      description: "How long a solve took just after the build, on made-up values.",
      resolve: (revision) => built(revision)?.solveMicroseconds,
    }),
    reason: t.string({
      nullable: true,
      openTo: ["admin"],
      description:
        "What stands behind FAILED or NOT_APPLICABLE, or why one that is READY is not used: solving in full is faster.",
      resolve: (revision, _, { app }) => reasonWithoutKernel(app, revision),
    }),
  }),
});

builder.mutationField("rebuildKernel", (t) =>
  t.field({
    type: KernelType,
    nullable: true,
    scope: "admin",
    description:
      "Builds the kernel of an instance's latest revision again, with another seed. Until that is done, reveals are solved in full.",
    args: { instance: t.arg.id({ required: true, description: "The instance's key." }) },
    resolve: (_, { instance }, { app, viewer }) => rebuildKernel(app, viewer, instance),
  }),
);
