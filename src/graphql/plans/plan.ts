import type { FieldRef } from "@pothos/core";
import { adoptPlan } from "../../app/plans/adopt.js";
import { type Plan, planOf, planRegret, planSwitch, replan } from "../../app/plans/plan.js";
import { itemsOnlyIn } from "../../app/revisions/item-sets.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { builder, type SchemaTypes } from "../builder.js";
import { SOLVE } from "../field-demands.js";
import { ItemType } from "../instances/items.js";
import { snapshotName } from "../node.js";
import { SnapshotType, SolutionType } from "../refs.js";
import { slice, sliceArgs } from "../slices.js";

const PlanType = builder.objectRef<Plan>("Plan").implement({
  description: "What was decided, and how it fares under one snapshot's values.",
  fields: (t) => {
    const switching = (side: "added" | "removed", description: string): FieldRef<SchemaTypes> =>
      t.field({
        type: [ItemType],
        nullable: true,
        description: `${description} Null with values pending.`,
        args: sliceArgs(t.arg),
        resolve: async (plan, wanted, { app }) => {
          const items = await planSwitch(app, plan, side);
          return items && slice(items.length, wanted, items.at);
        },
      });
    return {
      adoptedIn: t.field({
        type: SnapshotType,
        openTo: [],
        description: "The snapshot that adopted it. Its first event says who did, and why.",
        resolve: ({ snapshot, adoptedIn }, _, { app }) =>
          app.history.atVersion(snapshot, adoptedIn) as Promise<Snapshot>,
      }),
      items: t.field({
        type: [ItemType],
        nullable: true,
        description: "As they were adopted, even those that a revision has removed since.",
        args: sliceArgs(t.arg),
        resolve: async (plan, wanted, { app }) => {
          const items = await itemsOnlyIn(app, plan.items, null);
          return slice(items.length, wanted, items.at);
        },
      }),
      feasible: t.boolean({
        nullable: true,
        description:
          "Whether its items are still a solution: all there and available, within the capacities, and as many as the optimum " +
          "has, or for a route exactly one path between the ends. Null with values pending.",
        resolve: async (plan, _, { app }) => plan.solution && (await planRegret(app, plan)) !== null,
      }),
      regret: t.float({
        nullable: true,
        description: "How much worse than the optimum it is. Null unless it is feasible.",
        resolve: (plan, _, { app }) => planRegret(app, plan),
      }),
      added: switching("added", "The items of the listed solution that it lacks."),
      removed: switching("removed", "Its items that the listed solution lacks."),
    };
  },
});

builder.objectFields(SnapshotType, (t) => ({
  plan: t.field({
    type: PlanType,
    nullable: true,
    openTo: ["reveal"],
    cost: { each: 4 * SOLVE },
    description:
      "The instantiation's last plan up to here. With one, `solution` lists the plan itself while that is optimal, and a matching " +
      "or an assignment always keeps as many of its edges as an optimum can.",
    resolve: (snapshot, _, { app }) => planOf(app, snapshot),
  }),
  replan: t.field({
    type: SolutionType,
    nullable: true,
    cost: { each: 10 * SOLVE },
    description:
      "For a matching or an assignment with a plan: the most pairs that hold all pins, and then the best weight after penalties. " +
      "Its `objective` leaves the penalties out. Nothing is recorded. Null with values pending.",
    args: {
      movePenalty: t.arg.float({
        required: true,
        defaultValue: 0,
        description: "Charged for each edge of the plan that it lacks.",
      }),
      pin: t.arg.idList({
        required: true,
        defaultValue: [],
        description: "Edges that it must have. Pins that cannot all hold are refused.",
      }),
    },
    resolve: (snapshot, wanted, { app, signal }) => replan(app, snapshot, wanted, signal),
  }),
}));

const AdoptPlanInput = builder.inputType("AdoptPlanInput", {
  description:
    "What was decided. By default it is the solution of the instantiation's latest snapshot, which must be OPTIMAL.",
  fields: (t) => ({
    instance: t.id({ required: true, description: "The instance's key." }),
    instantiation: t.id({ required: true, description: "The key of an instantiation that exists." }),
    snapshot: t.id({ description: "In place of the latest: the id of any solved snapshot of the instance." }),
    items: t.idList({ description: "Or one's own edges or elements. They must exist, and need not be feasible." }),
    expectedVersion: t.int({
      description: "Refuse with VERSION_CONFLICT unless the instantiation is at this version.",
    }),
    idempotencyKey: t.string({
      description: "With it, sending the same request again gives the first snapshot and records nothing.",
    }),
    note: t.string({ description: "For the log: why." }),
    metadata: t.field({ type: "JSON", description: "For the log: anything of your own, up to 64 KB." }),
  }),
});

builder.mutationField("adoptPlan", (t) =>
  t.field({
    type: SnapshotType,
    nullable: true,
    scope: "reveal",
    description:
      "Records what was decided, items included, and adds a snapshot with the same values. For a route, forest, basis, bipartite matching or assignment.",
    args: { input: t.arg({ type: AdoptPlanInput, required: true, description: "The plan, and where it belongs." }) },
    resolve: (_, { input }, { app, viewer }) =>
      adoptPlan(app, viewer, { ...input, snapshot: snapshotName(input.snapshot) }),
  }),
);
