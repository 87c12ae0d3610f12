import { solutionAsOf, valuesAsOf } from "../../app/instantiations/hindsight.js";
import {
  knownValues,
  nameSurprises,
  pendingIn,
  pendingKeys,
  type SnapshotValues,
} from "../../app/instantiations/snapshot-values.js";
import { builder } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { InstantiationType, SolutionType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";
import { SurpriseType, ValueType } from "./values.js";

const HindsightType = builder.objectRef<SnapshotValues>("Hindsight").implement({
  description: "What held at one time, by all that is known now.",
  fields: (t) => ({
    pending: t.idList({
      cost: { length: pendingIn },
      description: "The keys of the unknowns that had no value yet.",
      resolve: pendingKeys,
    }),
    values: t.field({
      type: [ValueType],
      cost: { length: (held) => held.values.length - pendingIn(held) },
      description: "Those of the other unknowns.",
      resolve: knownValues,
    }),
    surprises: t.field({
      type: [SurpriseType],
      nullable: true,
      description: "Those on items that are no unknowns.",
      args: sliceArgs(t.arg),
      resolve: ({ revision, surprises }, wanted, { app }) =>
        nameSurprises(
          app,
          revision,
          slice(surprises.length, wanted, (at) => surprises[at]),
        ),
    }),
    solution: t.field({
      type: SolutionType,
      nullable: true,
      cost: { each: SOLVE },
      description: "The optimum then; null where an unknown was pending. It is not recorded.",
      resolve: (held, _, { app, signal }) => solutionAsOf(app, held, signal),
    }),
  }),
});

builder.objectField(InstantiationType, "asOf", (t) =>
  t.field({
    type: HindsightType,
    nullable: true,
    cost: { each: 10 * SOLVE },
    description:
      "What held at a time: the unretracted reveals that were observed up to it, on the latest snapshot's revision.",
    args: {
      time: t.arg({ type: "DateTime", required: true, description: "A reveal observed at this very time counts." }),
    },
    resolve: (instantiation, { time }, { app }) => valuesAsOf(app, instantiation, time),
  }),
);
