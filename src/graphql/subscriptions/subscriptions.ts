import { subscribeToChanges, subscribeToEvents, subscribeToSolved } from "../../app/subscriptions/subscribe.js";
import { ConditionInput } from "../analysis/simulation.js";
import { EventTypeEnum } from "../audit/events.js";
import { builder } from "../builder.js";
import { EventInterface, InstantiationType, SnapshotType } from "../refs.js";

const PairInput = builder.inputType("PairInput", {
  description: "One entry of a route table.",
  fields: (t) => ({
    from: t.id({ required: true, description: "Its start." }),
    to: t.id({ required: true, description: "Its end." }),
  }),
});

const AlertInput = builder.inputType("AlertInput", {
  description:
    "Compares a solved snapshot with its instantiation's previous solved one, so resuming changes nothing. A first one counts " +
    "for the two that end in `Changes`, and for the others if its condition holds or its regret is above.",
  isOneOf: true,
  fields: (t) => ({
    solutionChanges: t.boolean({ description: "Must be true. Its status or its items differ." }),
    distanceChanges: t.field({ type: PairInput, description: "In a route table, this distance differs." }),
    crosses: t.field({ type: ConditionInput, description: "The condition has begun or ceased to hold." }),
    regretCrosses: t.float({
      description:
        "The plan's regret has risen above this or come back. An infeasible plan is above, and no plan is not.",
    }),
  }),
});

builder.subscriptionFields((t) => {
  const feedArgs = {
    instance: t.arg.id({ description: "Only those of the instance with this key." }),
    instantiation: t.arg.id({ description: "Only those of instantiations with this key." }),
    after: t.arg.string({
      description: "Start just after this cursor of this log, and not from now. To resume, give the last one seen.",
    }),
  };
  return {
    instantiationSolved: t.field({
      type: SnapshotType,
      description: "Each snapshot that has a solution, exactly once and in the log's order, from all replicas.",
      args: { ...feedArgs, only: t.arg({ type: AlertInput, description: "Only those that raise this alert." }) },
      subscribe: (_, request, { app, viewer }) => subscribeToSolved(app, viewer, request),
      resolve: (snapshot) => snapshot,
    }),
    events: t.field({
      type: EventInterface,
      description: "Each event, exactly once and in the log's order.",
      args: { ...feedArgs, types: t.arg({ type: [EventTypeEnum], description: "Only those of these types." }) },
      subscribe: (_, request, { app, viewer }) => subscribeToEvents(app, viewer, request),
      resolve: (event) => event,
    }),
    instantiationChanged: t.field({
      type: InstantiationType,
      description:
        "An instantiation as it is now, if it exists, and again when it changes. Whoever falls behind gets only the newest state.",
      args: {
        instance: t.arg.id({ required: true, description: "The instance's key." }),
        instantiation: t.arg.id({ required: true, description: "The instantiation's key." }),
      },
      subscribe: (_, request, { app, viewer }) => subscribeToChanges(app, viewer, request),
      resolve: (instantiation) => instantiation,
    }),
  };
});
