import { pack } from "../../core/model/pack.js";
import { builder } from "../builder.js";
import { WHOLE_INSTANCE } from "../field-demands.js";
import { SolutionType } from "../refs.js";

builder.interfaceField(SolutionType, "packedListing", (t) =>
  t.string({
    nullable: true,
    cost: { each: WHOLE_INSTANCE },
    description:
      "For drawing: all the items by their numbers in its revision's `download`, in the core's packed form, in base64. " +
      "Null where there is no optimum, and for a table of routes.",
    resolve: async (answer) => {
      const listed = answer.optimum.objective === null ? null : await answer.list();
      return listed && Buffer.from(pack(listed.listing).buffer).toString("base64");
    },
  }),
);
